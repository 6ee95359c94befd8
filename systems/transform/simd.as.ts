// Small helpers for kernels that work on four entities at once, one in each lane.

/** The address of element `index` in a column of 4-byte values. */
// @inline
export function at(column: usize, index: u32): usize {
  return column + (index << 2)
}

// @inline
export function gather(column: usize, a: u32, b: u32, c: u32, d: u32): v128 {
  let lanes = v128.load_zero<f32>(at(column, a))
  lanes = v128.load_lane<f32>(at(column, b), lanes, 1)
  lanes = v128.load_lane<f32>(at(column, c), lanes, 2)
  return v128.load_lane<f32>(at(column, d), lanes, 3)
}

/** Turns four vectors of lanes into one (x, y, z, w) for each lane, and stores those at `a`, `b`, `c` and `d`. */
// @inline
export function scatter(x: v128, y: v128, z: v128, w: v128, a: usize, b: usize, c: usize, d: usize): void {
  const xyLow = f32x4.shuffle(x, y, 0, 4, 1, 5)
  const zwLow = f32x4.shuffle(z, w, 0, 4, 1, 5)
  const xyHigh = f32x4.shuffle(x, y, 2, 6, 3, 7)
  const zwHigh = f32x4.shuffle(z, w, 2, 6, 3, 7)
  v128.store(a, f32x4.shuffle(xyLow, zwLow, 0, 1, 4, 5))
  v128.store(b, f32x4.shuffle(xyLow, zwLow, 2, 3, 6, 7))
  v128.store(c, f32x4.shuffle(xyHigh, zwHigh, 0, 1, 4, 5))
  v128.store(d, f32x4.shuffle(xyHigh, zwHigh, 2, 3, 6, 7))
}

// @inline
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b)
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b)
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b)
}

// @inline
export function mix(a: v128, b: v128, t: v128): v128 {
  return add(b, mul(sub(a, b), sub(f32x4.splat(1), t)))
}

// @inline
export function dot3(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add(add(mul(ax, bx), mul(ay, by)), mul(az, bz))
}
