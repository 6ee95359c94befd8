import { vec3 } from 'gl-matrix'
import type { DeformableMesh, MorphTarget } from '../../geometry/deform.ts'
import type { Geometry } from '../../geometry/geometry.ts'

/** Something that vertices have besides a position, and that a level should keep. */
export interface Trait {
  /** The same count of numbers for each vertex. */
  readonly values: Float32Array
  /** In a level of so many triangles, a change of `1 / weight` over some distance is as bad as moving that far. */
  weight(triangles: number): number
  /** Whether values that differ at one position must never be blended, as at the edge of a texture's island. */
  readonly hasSeams?: boolean
}

/** Any number of joints or morph targets share a few lanes, in which each has a direction: its number times these. */
const TURNS = [2.39996, 1]

export function traitsOf({ geometry, joints, weights, morphTargets }: DeformableMesh, keepsNormals: boolean): Trait[] {
  const { normals, tangents, colors, uvs, uvs2, positions, indices, vertexCount } = geometry
  const traits: Trait[] = []
  if (normals && keepsNormals) traits.push({ values: normals, weight: () => 0.5 })
  if (colors) traits.push({ values: colors, weight: () => 1 })
  if (tangents) traits.push({ values: tangents.filter((_, at) => at % 4 === 3), weight: () => 0, hasSeams: true })
  for (const values of [uvs, uvs2]) {
    if (values) traits.push({ values, weight: perTriangleSide(areaOf(values, 2, indices)), hasSeams: true })
  }
  if (joints && weights) traits.push({ values: influences(joints, weights), weight: () => 1, hasSeams: true })
  if (morphTargets?.length) {
    traits.push({
      values: mixedOffsets(morphTargets, vertexCount),
      weight: perTriangleSide(areaOf(positions, 3, indices)),
    })
  }
  return traits
}

/** The weight at which a texture that slides, or a morph that falls short, costs about the metres that it is out by. */
function perTriangleSide(area: number): Trait['weight'] {
  return (triangles) => (area > 0 ? Math.sqrt(triangles / area) : 0)
}

/** Of all triangles, in a space of two or three dimensions. */
function areaOf(values: Float32Array, size: number, indices: Geometry['indices']): number {
  const [first, second] = [vec3.create(), vec3.create()]
  let area = 0
  for (let corner = 0; corner < indices.length; corner += 3) {
    for (let axis = 0; axis < size; axis++) {
      const origin = values[indices[corner] * size + axis]
      first[axis] = values[indices[corner + 1] * size + axis] - origin
      second[axis] = values[indices[corner + 2] * size + axis] - origin
    }
    area += vec3.length(vec3.cross(first, first, second)) / 2
    first[2] = 0
  }
  return area
}

/** Weights are squared: an even blend from one joint to the next bends into a curve, which needs its vertices. */
function influences(joints: Uint16Array, weights: Float32Array): Float32Array {
  const lanes = new Float32Array(joints.length)
  for (let first = 0; first < joints.length; first += 4) {
    const sum = weights.subarray(first, first + 4).reduce((total, weight) => total + Math.abs(weight), 0)
    for (let slot = first; slot < first + 4; slot++) {
      const share = sum > 0 ? weights[slot] / sum : Number(slot === first)
      TURNS.forEach((turn, pair) => {
        lanes[first + pair * 2] += share ** 2 * Math.cos(joints[slot] * turn)
        lanes[first + pair * 2 + 1] += share ** 2 * Math.sin(joints[slot] * turn)
      })
    }
  }
  return lanes
}

function mixedOffsets(targets: readonly MorphTarget[], vertexCount: number): Float32Array {
  const lanes = new Float32Array(vertexCount * 6)
  targets.forEach(({ positions }, target) => {
    const [cosine, sine] = [Math.cos(target * TURNS[0]), Math.sin(target * TURNS[0])]
    positions?.forEach((offset, at) => {
      lanes[at * 2] += offset * cosine
      lanes[at * 2 + 1] += offset * sine
    })
  })
  return lanes
}
