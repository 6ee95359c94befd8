import { AlphaMask, isSolid } from './alpha.as'
import { CORNER, edgeProduct, NUMBERS, PACKET_AXIS, usedLanes } from './layout.as'
import { laneOf, longestAxis } from './range.as'
import { BACK, FRONT, Hit, Ray } from './ray.as'

// Woop, Benthin and Wald, "Watertight Ray/Triangle Intersection", 2013. Corners are sheared into a frame where the ray
// is the z axis. A vertex lands on the same point for every triangle that has it, so rounding opens no gap.

/** Sets the ray's frame. Returns false if it has no direction to speak of. */
// @inline
export function setFrame(ray: Ray): bool {
  const z = longestAxis(f32x4.abs(ray.direction))
  const along = load<f32>(changetype<usize>(ray) + z * 4, offsetof<Ray>('direction'))
  // Looking down an axis the other way would mirror the triangles, so x and y change places.
  const x = (z + 1 + u32(along < 0)) % 3
  const y = 3 - x - z
  ray.offsetX = x * PACKET_AXIS
  ray.offsetY = y * PACKET_AXIS
  ray.offsetZ = z * PACKET_AXIS
  ray.originX = load<f32>(changetype<usize>(ray) + x * 4, offsetof<Ray>('origin'))
  ray.originY = load<f32>(changetype<usize>(ray) + y * 4, offsetof<Ray>('origin'))
  ray.originZ = load<f32>(changetype<usize>(ray) + z * 4, offsetof<Ray>('origin'))
  ray.shearX = load<f32>(changetype<usize>(ray) + x * 4, offsetof<Ray>('direction')) / along
  ray.shearY = load<f32>(changetype<usize>(ray) + y * 4, offsetof<Ray>('direction')) / along
  ray.directionZ = along
  return abs(along) >= 1e-18
}

/**
 * A bit for each triangle of a packet that the ray's line may pass through. Rounding can turn an edge's sign to zero
 * but never flip it, so none is wrongly left out.
 */
// @inline
export function candidatesIn(packet: usize, ray: Ray): i32 {
  const az = relative(packet + ray.offsetZ, ray.originZ)
  const bz = relative(packet + ray.offsetZ + CORNER, ray.originZ)
  const cz = relative(packet + ray.offsetZ + 2 * CORNER, ray.originZ)
  const ax = sheared(packet + ray.offsetX, ray.originX, ray.shearX, az)
  const bx = sheared(packet + ray.offsetX + CORNER, ray.originX, ray.shearX, bz)
  const cx = sheared(packet + ray.offsetX + 2 * CORNER, ray.originX, ray.shearX, cz)
  const ay = sheared(packet + ray.offsetY, ray.originY, ray.shearY, az)
  const by = sheared(packet + ray.offsetY + CORNER, ray.originY, ray.shearY, bz)
  const cy = sheared(packet + ray.offsetY + 2 * CORNER, ray.originY, ray.shearY, cz)
  const a = f32x4.sub(f32x4.mul(cx, by), f32x4.mul(cy, bx))
  const b = f32x4.sub(f32x4.mul(ax, cy), f32x4.mul(ay, cx))
  const c = f32x4.sub(f32x4.mul(bx, ay), f32x4.mul(by, ax))
  const anyBelow = f32x4.lt(f32x4.pmin(f32x4.pmin(a, b), c), f32x4.splat(0))
  const anyAbove = f32x4.gt(f32x4.pmax(f32x4.pmax(a, b), c), f32x4.splat(0))
  return usedLanes(packet) & ~i32x4.bitmask(v128.and(anyBelow, anyAbove))
}

// @inline
function relative(lanes: usize, origin: f32): v128 {
  return f32x4.sub(v128.load(lanes), f32x4.splat(origin))
}

// @inline
function sheared(lanes: usize, origin: f32, shear: f32, z: v128): v128 {
  return f32x4.sub(relative(lanes, origin), f32x4.mul(f32x4.splat(shear), z))
}

/**
 * Settles one candidate, and records it if it beats `hit`. The corners are rounded just as above, but their products
 * are taken in 64 bits, where they are exact.
 */
export function hitTriangle(corners: usize, ray: Ray, hit: Hit): bool {
  const az = load<f32>(corners + ray.offsetZ) - ray.originZ
  const bz = load<f32>(corners + ray.offsetZ, CORNER) - ray.originZ
  const cz = load<f32>(corners + ray.offsetZ, 2 * CORNER) - ray.originZ
  const ax = shearedOne(corners + ray.offsetX, ray.originX, ray.shearX, az)
  const bx = shearedOne(corners + ray.offsetX + CORNER, ray.originX, ray.shearX, bz)
  const cx = shearedOne(corners + ray.offsetX + 2 * CORNER, ray.originX, ray.shearX, cz)
  const ay = shearedOne(corners + ray.offsetY, ray.originY, ray.shearY, az)
  const by = shearedOne(corners + ray.offsetY + CORNER, ray.originY, ray.shearY, bz)
  const cy = shearedOne(corners + ray.offsetY + 2 * CORNER, ray.originY, ray.shearY, cz)
  const a = cx * by - cy * bx
  const b = ax * cy - ay * cx
  const c = bx * ay - by * ax
  const sum = a + b + c
  const face = sum > 0 ? FRONT : BACK
  if (sum === 0 || a * sum < 0 || b * sum < 0 || c * sum < 0 || !(ray.faces & face)) return false

  const distance = f32((a * az + b * bz + c * cz) / (sum * ray.directionZ))
  if (distance < ray.near || distance > hit.distance) return false
  // The lower number wins a tie, so that the answer does not depend on the tree's shape. A miss, unsigned, is highest.
  const triangle = load<u32>(corners, NUMBERS)
  if (distance === hit.distance && triangle > u32(hit.triangle)) return false
  const u = abs(b / sum)
  const v = abs(c / sum)
  if (ray.mask !== 0 && !isSolid(changetype<AlphaMask>(ray.mask), triangle, u, v)) return false
  hit.triangle = triangle
  hit.distance = distance
  hit.u = f32(u)
  hit.v = f32(v)
  hit.face = face
  hit.corners = corners
  return true
}

// @inline
function shearedOne(address: usize, origin: f32, shear: f32, z: f32): f64 {
  const rounded: f32 = load<f32>(address) - origin - shear * z
  return rounded
}

/** Sets the unit normal of the front of the triangle that was hit. */
export function findNormal(ray: Ray, hit: Hit): void {
  const corners = hit.corners
  let x = edgeProduct(corners, 1, 2)
  let y = edgeProduct(corners, 2, 0)
  let z = edgeProduct(corners, 0, 1)
  // Three corners on a line can be hit, where they seal a seam. Such a triangle is taken to be square to the ray.
  if (x === 0 && y === 0 && z === 0) {
    const outwards = hit.face === FRONT ? f32x4.neg(ray.direction) : ray.direction
    x = laneOf(outwards, 0)
    y = laneOf(outwards, 1)
    z = laneOf(outwards, 2)
  }
  const scale = 1 / sqrt(x * x + y * y + z * z)
  hit.normalX = f32(x * scale)
  hit.normalY = f32(y * scale)
  hit.normalZ = f32(z * scale)
}
