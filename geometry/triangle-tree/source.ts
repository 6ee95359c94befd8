import { ColonnadeError, checkOptions } from '../../ecs/errors.ts'
import { checkTriangles } from '../checks.ts'
import { Geometry, type GeometryData } from '../geometry.ts'
import { checkCoordinates } from './coordinates.ts'

/** Bare arrays to make a triangle tree from. Only an alpha mask needs `uvs`. */
export type TriangleData = Pick<GeometryData, 'positions' | 'indices' | 'uvs'>

export type CheckedTriangles = Pick<Geometry, 'positions' | 'indices' | 'uvs'>

const OWNER = 'createTriangleTree'
const MOST_TRIANGLES = 2 ** 23

export function checkSource(source: Geometry | TriangleData): CheckedTriangles {
  if (source instanceof Geometry) checkTriangles(OWNER, source)
  else checkOptions(OWNER, source, ['positions', 'indices', 'uvs'])
  const count = source.indices ? source.indices.length / 3 : source.positions?.length / 9
  if (count > MOST_TRIANGLES) {
    throw new ColonnadeError(
      'LIMIT_EXCEEDED',
      `A triangle tree holds at most ${MOST_TRIANGLES} triangles; got ${count}. Split the mesh.`,
    )
  }
  // As points, the arrays are checked without any normals being worked out.
  const checked = source instanceof Geometry ? source : new Geometry({ ...source, topology: 'points' })
  if (!Number.isInteger(count)) {
    throw new ColonnadeError(
      'INVALID_GEOMETRY',
      `${OWNER}: ${checked.indices.length} corners do not make whole triangles.`,
    )
  }
  checkCoordinates(`${OWNER}: positions`, checked.positions, 0, checked.positions.length)
  return checked
}
