import { ColonnadeError } from '../../ecs/errors.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { BOX, CAPSULE, CYLINDER, HULL, SPHERE } from './fields.ts'
import type { Rapier } from './rapier.ts'
import { COLLIDER } from './rows.ts'
import type { RawShape } from './solver.ts'

/** The shape that a collider's row describes. The caller frees it. */
export function createShape(rapier: Rapier, row: Float64Array, geometry: Geometry | null): RawShape {
  const extents = row.subarray(COLLIDER.extents, COLLIDER.extents + 3)
  const [x, y, z] = extents
  const shape = row[COLLIDER.shape]
  if (shape === BOX) return new rapier.Cuboid(x, y, z).intoRaw()
  if (shape === SPHERE || (shape === CAPSULE && y <= x)) return new rapier.Ball(x).intoRaw()
  if (shape === CAPSULE) return new rapier.Capsule(y - x, x).intoRaw()
  if (shape === CYLINDER) return new rapier.Cylinder(y, x).intoRaw()

  const { positions, indices } = geometry as Geometry
  const scaled = positions.map((value, at) => value * extents[at % 3])
  // Without the first, things that slide over a flat mesh trip on the edges between its triangles.
  const flags = rapier.TriMeshFlags.FIX_INTERNAL_EDGES_TWO_SIDED | rapier.TriMeshFlags.DELETE_DEGENERATE_TRIANGLES
  const made =
    shape === HULL ? new rapier.ConvexPolyhedron(scaled) : new rapier.TriMesh(scaled, Uint32Array.from(indices), flags)
  const raw: RawShape | undefined = made.intoRaw()
  if (raw) return raw
  throw new ColonnadeError('INVALID_GEOMETRY', "At this scale, its collider's geometry is too flat to make a shape of.")
}

/** The farthest that such a shape extends from its own origin. */
export function reachOf(row: Float64Array, geometry: Geometry | null): number {
  const [x, y, z] = row.subarray(COLLIDER.extents, COLLIDER.extents + 3)
  if (!geometry) return Math.sqrt(x * x + y * y + z * z)
  const { center, radius } = geometry.bounds
  const offCenter = Math.abs(center[0]) + Math.abs(center[1]) + Math.abs(center[2])
  return (offCenter + radius) * Math.max(Math.abs(x), Math.abs(y), Math.abs(z))
}

/** A number that stands for an array's content, in any run: it tells whether a saved shape is still the right one. */
export function digestOf(numbers: Float32Array | Uint16Array | Uint32Array, seed = 0): number {
  const words =
    numbers instanceof Float32Array ? new Int32Array(numbers.buffer, numbers.byteOffset, numbers.length) : numbers
  let digest = seed
  for (let at = 0; at < words.length; at++) digest = Math.imul(digest ^ (digest >>> 15) ^ words[at], 0x9e3779b1)
  return digest >> 2
}
