import {
  Attachment,
  createGeometryBuilder,
  cylinder,
  definePrefab,
  lookRotation,
  Mesh,
  type Prefab,
  standardMaterial,
  type Vec3,
} from 'colonnade'
import { mat4, quat, vec3 } from 'gl-matrix'

/** The right antler's main stem, from the head's joint. */
const BEAM: Vec3[] = [
  [0.04, 0.11, -0.05],
  [0.1, 0.27, -0.01],
  [0.24, 0.42, 0.08],
  [0.3, 0.6, 0.1],
  [0.25, 0.79, 0.04],
]

/** Each grows from a point of the beam to its tip. */
const TINES: [from: number, tip: Vec3][] = [
  [1, [0.12, 0.36, -0.2]],
  [2, [0.26, 0.56, -0.13]],
  [3, [0.43, 0.73, 0.12]],
  [3, [0.17, 0.7, 0.17]],
]

const radiusAt = (point: number) => 0.026 * Math.sqrt(1 - point / (BEAM.length - 1))

/** Spawn it as a child of a deer, to make a stag. */
export function createAntlers(): Prefab {
  const builder = createGeometryBuilder()
  function branch(from: Vec3, to: Vec3, radius: number, topRadius: number): void {
    const height = vec3.distance(from, to)
    const rotation = lookRotation(quat.create(), vec3.subtract(vec3.create(), to, from))
    builder.push().transform(mat4.fromRotationTranslation(mat4.create(), rotation, from))
    builder.rotate(-Math.PI / 2, [1, 0, 0]).translate([0, height / 2, 0])
    builder.add(cylinder({ radius, topRadius, height, segments: 4, caps: false })).pop()
  }
  for (const side of [1, -1]) {
    builder.push().scale([side, 1, 1])
    for (let point = 1; point < BEAM.length; point++)
      branch(BEAM[point - 1], BEAM[point], radiusAt(point - 1), radiusAt(point))
    for (const [from, tip] of TINES) branch(BEAM[from], tip, radiusAt(from), 0)
    builder.pop()
  }
  const material = standardMaterial({ color: '#e6d5b4', roughness: 0.8, flatShading: true })
  return definePrefab({ components: [Attachment({ joint: 'Head' }), Mesh({ geometry: builder.build(), material })] })
}
