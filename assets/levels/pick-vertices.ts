import type { DeformableMesh } from '../../geometry/deform.ts'
import { Geometry } from '../../geometry/geometry.ts'
import { gather } from '../model/gather.ts'

/** A mesh of the `kept` vertices, with all that they carry. `indices` and `ownNormals` go by their new order. */
export function pickVertices(
  { geometry, joints, weights, morphTargets }: DeformableMesh,
  kept: Uint32Array,
  indices: Geometry['indices'],
  ownNormals?: Float32Array | null,
): DeformableMesh {
  const pick = (values: Float32Array | null | undefined, size: number) =>
    values ? gather(values, size, kept) : undefined
  return {
    geometry: new Geometry({
      indices,
      positions: gather(geometry.positions, 3, kept),
      normals: ownNormals ?? pick(geometry.normals, 3),
      tangents: pick(geometry.tangents, 4),
      uvs: pick(geometry.uvs, 2),
      uvs2: pick(geometry.uvs2, 2),
      colors: pick(geometry.colors, 4),
    }),
    joints: joints && new Uint16Array(gather(joints, 4, kept)),
    weights: pick(weights, 4),
    morphTargets: morphTargets?.map(({ name, positions, normals }) => ({
      name,
      positions: pick(positions, 3),
      normals: pick(normals, 3),
    })),
  }
}
