// @inline
export function leastLane(lanes: v128): f32 {
  const pairs = f32x4.pmin(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1))
  return f32x4.extract_lane(f32x4.pmin(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2)), 0)
}

// @inline
export function greatestLane(lanes: v128): f32 {
  return -leastLane(f32x4.neg(lanes))
}
