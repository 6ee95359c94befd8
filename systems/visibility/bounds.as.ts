import { greatestStretch, transformPoint } from '../transform/matrix.as'
import * as pose from '../transform/pose.as'
import { add, at, gather, mul, sub } from '../transform/simd.as'
import { centerX, centerY, centerZ, moversFrom, radius } from './spheres.as'

// Columns of Mesh.
declare const geometryIds: usize
declare const isVisible: usize

/** By geometry id: centre x, y, z and radius, 16 bytes. Id 0, no geometry, has a radius of minus infinity. */
declare const geometrySpheres: usize
declare const placed: usize

/** Writes the spheres of the movers below `end`, and then mends those of the first `placedCount` placed ones. */
export function updateSpheres(end: u32, placedCount: u32): void {
  for (let block: u32 = 0; block < end; block += 32) {
    for (let first = block, bits = moversFrom(block); bits !== 0; first += 4, bits >>= 4) {
      if (bits & 15) fromPoses(first)
    }
  }
  for (let i: u32 = 0; i < placedCount; i++) fromMatrix(load<u32>(at(placed, i)))
}

/** Four neighbouring entities, taking each one's Transform for its world pose. */
// @inline
function fromPoses(first: u32): void {
  const ids = at(geometryIds, first)
  const a = load<u32>(ids) << 2
  const b = load<u32>(ids, 4) << 2
  const c = load<u32>(ids, 8) << 2
  const d = load<u32>(ids, 12) << 2
  const sphereA = v128.load(at(geometrySpheres, a))
  const sphereB = v128.load(at(geometrySpheres, b))
  const sphereC = v128.load(at(geometrySpheres, c))
  const sphereD = v128.load(at(geometrySpheres, d))

  const sx = v128.load(at(pose.scaleX, first))
  const sy = v128.load(at(pose.scaleY, first))
  const sz = v128.load(at(pose.scaleZ, first))
  const stretch = f32x4.pmax(f32x4.pmax(f32x4.abs(sx), f32x4.abs(sy)), f32x4.abs(sz))
  const tailsAB = f32x4.shuffle(sphereA, sphereB, 2, 6, 3, 7)
  const tailsCD = f32x4.shuffle(sphereC, sphereD, 2, 6, 3, 7)
  const radii = mul(f32x4.shuffle(tailsAB, tailsCD, 2, 3, 6, 7), stretch)
  const flags = i32x4.extend_low_i16x8_u(v128.load8x8_u(isVisible + first))
  const hidden = i32x4.eq(flags, i32x4.splat(0))
  v128.store(at(radius, first), v128.bitselect(f32x4.splat(-Infinity), radii, hidden))

  let px = v128.load(at(pose.positionX, first))
  let py = v128.load(at(pose.positionY, first))
  let pz = v128.load(at(pose.positionZ, first))
  // Most spheres are about their mesh's origin, and then the rotation need not even be read.
  const anyOfThem = v128.or(v128.or(sphereA, sphereB), v128.or(sphereC, sphereD))
  if (v128.any_true(v128.and(anyOfThem, i32x4(-1, -1, -1, 0)))) {
    const vx = mul(gather(geometrySpheres, a, b, c, d), sx)
    const vy = mul(gather(geometrySpheres + 4, a, b, c, d), sy)
    const vz = mul(gather(geometrySpheres + 8, a, b, c, d), sz)
    const x = v128.load(at(pose.rotationX, first))
    const y = v128.load(at(pose.rotationY, first))
    const z = v128.load(at(pose.rotationZ, first))
    const w = v128.load(at(pose.rotationW, first))
    // v + w t + q × t, where t = 2 q × v
    const two = pose.twoOverNorm(x, y, z, w)
    const tx = mul(two, sub(mul(y, vz), mul(z, vy)))
    const ty = mul(two, sub(mul(z, vx), mul(x, vz)))
    const tz = mul(two, sub(mul(x, vy), mul(y, vx)))
    px = add(px, add(add(vx, mul(w, tx)), sub(mul(y, tz), mul(z, ty))))
    py = add(py, add(add(vy, mul(w, ty)), sub(mul(z, tx), mul(x, tz))))
    pz = add(pz, add(add(vz, mul(w, tz)), sub(mul(x, ty), mul(y, tx))))
  }
  v128.store(at(centerX, first), px)
  v128.store(at(centerY, first), py)
  v128.store(at(centerZ, first), pz)
}

// @inline
function fromMatrix(entity: u32): void {
  const id = load<u32>(at(geometryIds, entity))
  if (id === 0 || load<u8>(isVisible + entity) === 0) return
  const sphere = v128.load(at(geometrySpheres, id << 2))
  const matrix = pose.matrixOf(entity)
  const center = transformPoint(matrix, sphere)
  store<f32>(at(centerX, entity), f32x4.extract_lane(center, 0))
  store<f32>(at(centerY, entity), f32x4.extract_lane(center, 1))
  store<f32>(at(centerZ, entity), f32x4.extract_lane(center, 2))
  store<f32>(at(radius, entity), f32x4.extract_lane(sphere, 3) * greatestStretch(matrix))
}
