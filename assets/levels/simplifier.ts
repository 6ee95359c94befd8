import type { MeshoptSimplifier, SimplifierFlags } from 'meshoptimizer/simplifier'
import type { DeformableMesh } from '../../geometry/deform.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { weld } from '../../geometry/weld.ts'
import { pickVertices } from './pick-vertices.ts'
import { withOwnNormals } from './shading.ts'
import { type Trait, traitsOf } from './traits.ts'

export type Meshopt = typeof MeshoptSimplifier

export async function loadMeshopt(): Promise<Meshopt> {
  const { MeshoptSimplifier } = await import('meshoptimizer/simplifier')
  await MeshoptSimplifier.ready
  return MeshoptSimplifier
}

/** meshoptimizer's mark for a vertex that may move along its seam, but not across. */
const PROTECTED = 2
/** As a share of the mesh's radius. Beyond it, nothing of the shape is left. */
const MOST_ERROR = 0.5

/** Makes simpler versions of one mesh, from a choice of its vertices. */
export class Simplifier {
  private readonly meshopt: Meshopt
  private readonly mesh: DeformableMesh
  private readonly creaseAngle: number | null
  private readonly traits: Trait[]
  private readonly sizes: number[]
  /** The traits, side by side for each vertex. */
  private readonly attributes: Float32Array
  private readonly indices: Uint32Array
  private readonly seams: Uint8Array
  private readonly flags: SimplifierFlags[]

  /** With a `creaseAngle`, the mesh's normals do not count, and each result gets those of its own triangles. */
  constructor(meshopt: Meshopt, mesh: DeformableMesh, lockBorders: boolean, creaseAngle: number | null) {
    const { positions, indices, vertexCount } = mesh.geometry
    this.meshopt = meshopt
    this.mesh = mesh
    this.creaseAngle = creaseAngle
    this.traits = traitsOf(mesh, creaseAngle === null)
    this.sizes = this.traits.map(({ values }) => values.length / vertexCount)
    this.attributes = interleave(this.traits, this.sizes, vertexCount)
    const firsts = weld(vertexCount, [positions, this.attributes])
    this.indices = new Uint32Array(indices).map((vertex) => firsts[vertex])
    this.seams = findSeams(mesh.geometry, this.traits)
    // Permissive lets creases go once they are small. Pruning drops small loose parts, whatever is locked in them.
    this.flags = ['ErrorAbsolute', 'ErrorClamped', 'Permissive', lockBorders ? 'LockBorder' : 'Prune']
  }

  /** As near to so many triangles as it can get, with an estimate of the error in metres; `null` if none are left. */
  simplify(triangles: number): { shape: DeformableMesh; estimate: number } | null {
    const { positions, bounds } = this.mesh.geometry
    const weights = this.traits.flatMap((trait, at) => Array(this.sizes[at]).fill(trait.weight(triangles)))
    const [indices, estimate] = this.meshopt.simplifyWithAttributes(
      this.indices,
      positions,
      3,
      this.attributes,
      weights.length,
      weights,
      this.seams,
      triangles * 3,
      bounds.radius * MOST_ERROR,
      this.flags,
    )
    if (indices.length === 0) return null
    const shape = this.compact(indices)
    return { shape: this.creaseAngle === null ? shape : withOwnNormals(shape, this.creaseAngle), estimate }
  }

  private compact(indices: Uint32Array): DeformableMesh {
    const [places, count] = this.meshopt.compactMesh(indices)
    const kept = new Uint32Array(count)
    places.forEach((place, vertex) => {
      if (place < count) kept[place] = vertex
    })
    return pickVertices(this.mesh, kept, indices)
  }
}

function interleave(traits: readonly Trait[], sizes: readonly number[], vertexCount: number): Float32Array {
  const all = new Float32Array(traits.reduce((sum, { values }) => sum + values.length, 0))
  for (let vertex = 0, at = 0; vertex < vertexCount; vertex++) {
    for (let trait = 0; trait < traits.length; trait++) {
      for (let lane = 0; lane < sizes[trait]; lane++) all[at++] = traits[trait].values[vertex * sizes[trait] + lane]
    }
  }
  return all
}

function findSeams({ positions, vertexCount }: Geometry, traits: readonly Trait[]): Uint8Array {
  const byPlace = weld(vertexCount, [positions])
  const bySide = weld(vertexCount, [positions, ...traits.flatMap(({ values, hasSeams }) => (hasSeams ? [values] : []))])
  const isSplit = new Uint8Array(vertexCount)
  byPlace.forEach((place, vertex) => {
    if (bySide[vertex] !== place) isSplit[place] = 1
  })
  return isSplit.map((_, vertex) => isSplit[byPlace[vertex]] * PROTECTED)
}
