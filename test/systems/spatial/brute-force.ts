import { mat4, vec3 } from 'gl-matrix'
import { Ray, Triangle, Vector3 } from 'three'

export const nameOf = ({ entity, placement }) => `${entity}:${placement}`

export function namesIn({ count, entities, placements }) {
  return Array.from({ length: count }, (_, index) => `${entities[index]}:${placements[index]}`)
}

/** The documented bounds: the geometry's sphere, grown by a bound on the matrix's stretch that is exact without shear. */
export function sphereOf({ geometry, matrix }) {
  const axes = [0, 4, 8].map((start) => matrix.slice(start, start + 3))
  const stretches = axes.map((axis) => axes.reduce((sum, other) => sum + Math.abs(vec3.dot(axis, other)), 0))
  const center = vec3.transformMat4([], geometry.bounds.center, matrix)
  return { center, radius: geometry.bounds.radius * Math.sqrt(Math.max(...stretches)) }
}

/** The nearest hit on an instance, by testing each of its triangles in the world with three.js. */
export function exactHit({ geometry, matrix }, { origin, direction }, faces = 'both') {
  if (geometry.topology !== 'triangles') return null
  const ray = new Ray(new Vector3(...origin), new Vector3(...direction).normalize())
  const { positions, indices } = geometry
  const corner = (at) =>
    new Vector3(...vec3.transformMat4([], positions.subarray(indices[at] * 3, indices[at] * 3 + 3), matrix))
  let nearest = null
  for (let at = 0; at < indices.length; at += 3) {
    const triangle = new Triangle(corner(at), corner(at + 1), corner(at + 2))
    const point = ray.intersectTriangle(triangle.a, triangle.b, triangle.c, false, new Vector3())
    if (!point) continue
    // A mirror reverses the corners, but the front stays on the outside.
    const normal = triangle.getNormal(new Vector3()).multiplyScalar(Math.sign(mat4.determinant(matrix)))
    const backFace = normal.dot(ray.direction) > 0
    const distance = point.distanceTo(ray.origin)
    if (faces === (backFace ? 'front' : 'back') || distance >= nearest?.distance) continue
    const barycentrics = triangle.getBarycoord(point, new Vector3()).toArray()
    nearest = { distance, point: point.toArray(), normal: normal.toArray(), triangle: at / 3, barycentrics, backFace }
  }
  return nearest
}

/** Where a ray enters an instance's sphere, by the quadratic formula. */
export function boundsHit(instance, { origin, direction }) {
  const { center, radius } = sphereOf(instance)
  const unit = vec3.normalize([], direction)
  const from = vec3.subtract([], origin, center)
  const b = vec3.dot(from, unit)
  const root = Math.sqrt(b * b - vec3.dot(from, from) + radius * radius)
  if (!(root - b >= 0)) return null
  const distance = Math.max(0, -b - root)
  const point = vec3.scaleAndAdd([], origin, unit, distance)
  const normal = distance === 0 ? vec3.negate([], unit) : vec3.normalize([], vec3.subtract([], point, center))
  return { distance, point, normal, triangle: -1, barycentrics: [0, 0, 0], backFace: distance === 0 }
}
