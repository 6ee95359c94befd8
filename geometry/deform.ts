import { mat3, mat4, vec3 } from 'gl-matrix'
import { Geometry } from './geometry.ts'
import type { Level } from './levels.ts'

/** A geometry with what it takes to skin and morph it. */
export interface DeformableMesh {
  /** Before any morph or skin. */
  readonly geometry: Geometry
  /** Four for each vertex: indexes into the skin's `joints`. */
  readonly joints?: Uint16Array
  /** Four for each vertex. They need not add up to 1. */
  readonly weights?: Float32Array
  readonly morphTargets?: readonly MorphTarget[]
  /** From the finest to the coarsest. They replace any that the geometry has. */
  readonly levels?: readonly MeshLevel[]
}

/** A level of detail with its own joints and weights, for its mesh's skin, and its own offsets for each morph target. */
export interface MeshLevel extends Level, Pick<DeformableMesh, 'joints' | 'weights' | 'morphTargets'> {}

/** Offsets, x, y, z for each vertex. */
export interface MorphTarget {
  readonly name?: string
  readonly positions?: Float32Array
  readonly normals?: Float32Array
}

/** The furthest that morph targets can move any vertex, with weights from -1 to 1. */
export function morphReach({ geometry, morphTargets = [] }: DeformableMesh): number {
  let furthest = 0
  for (let at = 0; morphTargets.length > 0 && at < geometry.positions.length; at += 3) {
    let sum = 0
    for (const { positions } of morphTargets)
      sum += positions ? Math.hypot(positions[at], positions[at + 1], positions[at + 2]) : 0
    furthest = Math.max(furthest, sum)
  }
  return furthest
}

/** A mesh with its morph targets mixed in and then, given a matrix for each joint, skinned. */
export function deform(
  mesh: DeformableMesh,
  morphWeights: readonly number[],
  palette: readonly mat4[] | null,
): Geometry {
  const { uvs, uvs2, colors, indices, topology } = mesh.geometry
  const positions = mesh.geometry.positions.slice()
  const normals = mesh.geometry.normals?.slice() ?? null
  const tangents = mesh.geometry.tangents?.slice() ?? null
  mesh.morphTargets?.forEach((target, index) => {
    addScaled(positions, target.positions, morphWeights[index])
    addScaled(normals, target.normals, morphWeights[index])
  })

  const matrix = new Float64Array(16)
  const normalMatrix = new Float64Array(9)
  const linear = new Float64Array(9)
  const vector = new Float64Array(3)
  for (let vertex = 0; palette && vertex < mesh.geometry.vertexCount; vertex++) {
    blendJoints(matrix, mesh, vertex, palette)
    mat3.fromMat4(linear, matrix)
    write(positions, vertex * 3, vec3.transformMat4(vector, read(vector, positions, vertex * 3), matrix))
    if (tangents)
      write(
        tangents,
        vertex * 4,
        vec3.normalize(vector, vec3.transformMat3(vector, read(vector, tangents, vertex * 4), linear)),
      )
    if (normals && mat3.normalFromMat4(normalMatrix, matrix)) {
      write(
        normals,
        vertex * 3,
        vec3.normalize(vector, vec3.transformMat3(vector, read(vector, normals, vertex * 3), normalMatrix)),
      )
    }
  }
  return new Geometry({ positions, normals, tangents, uvs, uvs2, colors, indices, topology })
}

/** Weights are normalised. A vertex with none follows its first joint. */
function blendJoints(out: mat4, { joints, weights }: DeformableMesh, vertex: number, palette: readonly mat4[]): void {
  const first = vertex * 4
  let sum = 0
  for (let slot = first; weights && slot < first + 4; slot++) sum += Math.abs(weights[slot])
  if (sum === 0 || !joints || !weights) {
    mat4.copy(out, palette[joints?.[first] ?? 0] ?? mat4.create())
    return
  }
  for (let entry = 0; entry < 16; entry++) out[entry] = 0
  for (let slot = first; slot < first + 4; slot++) {
    if (weights[slot] !== 0) mat4.multiplyScalarAndAdd(out, out, palette[joints[slot]], weights[slot] / sum)
  }
}

function addScaled(values: Float32Array | null, offsets: Float32Array | undefined, weight = 0): void {
  if (!values || !offsets || weight === 0) return
  for (let index = 0; index < values.length; index++) values[index] += offsets[index] * weight
}

function read(out: vec3, values: Float32Array, at: number): vec3 {
  return vec3.set(out, values[at], values[at + 1], values[at + 2])
}

function write(values: Float32Array, at: number, vector: vec3): void {
  for (let axis = 0; axis < 3; axis++) values[at + axis] = vector[axis]
}
