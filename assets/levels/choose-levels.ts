import type { DeformableMesh, MeshLevel } from '../../geometry/deform.ts'
import { createTriangleTree } from '../../geometry/triangle-tree/triangle-tree.ts'
import { deviation } from './deviation.ts'
import { driftOf, isFlatShaded } from './shading.ts'
import { type Meshopt, Simplifier } from './simplifier.ts'

/** How levels of detail are generated. */
export interface LevelOptions {
  /** The most CSS pixels by which a level may differ from the full shape while it is shown. Default 1. */
  pixelError?: number
  /** The most simpler shapes to make: up to 7, or 6 with `dropBelow`. Default 6. */
  levels?: number
  /** The share of its triangles that each level hands on: up to 0.75. Default: what ends near 32, but at most 0.5. */
  ratio?: number
  /** Ends with a level that draws nothing, below this many CSS pixels across. Default 0, for none. */
  dropBelow?: number
  /** Keeps every vertex of an open edge, so that pieces still meet. Default: only for meshes that share a node. */
  lockBorders?: boolean
}

/** A mesh of so few is drawn by vertex pulling, and costs next to nothing. */
const FEW_TRIANGLES = 32
/** A level that keeps more of the triangles before it is not worth its memory and its draw. */
const MOST_KEPT = 0.8
/** As a share of the mesh's size. A level with no error at all, as of a flat floor, counts as having this. */
const LEAST_ERROR = 1e-6
/** The drift of normals up to which they follow their surface, and from which they belong to relief that is gone. */
const DRIFT = { faithful: 0.03, stale: 0.08 }
/** In radians: a prism of seven sides is still round. */
const CREASE_ANGLE = 1

/** Simplifies a mesh ever further, and finds the size on screen below which each result can pass for it. */
export function chooseLevels(meshopt: Meshopt, mesh: DeformableMesh, options: LevelOptions): MeshLevel[] {
  const { dropBelow = 0 } = options
  const { topology, indices, bounds } = mesh.geometry
  const hasSurface = topology === 'triangles' && indices.length > 0 && bounds.radius > 0
  const levels = hasSurface ? simplerShapes(meshopt, mesh, options) : []
  return dropBelow > 0 ? [...levels, { geometry: null, below: dropBelow }] : levels
}

function simplerShapes(meshopt: Meshopt, mesh: DeformableMesh, options: LevelOptions): MeshLevel[] {
  const { geometry } = mesh
  const { pixelError = 1, levels: most = 6, dropBelow = 0, lockBorders = false } = options
  let triangles = geometry.indices.length / 3
  const ratio = options.ratio ?? Math.min(0.5, (FEW_TRIANGLES / triangles) ** (1 / most))
  const diameter = 2 * geometry.bounds.radius
  const tree = createTriangleTree(geometry, { strategy: 'midpoint' })
  const simplify = createSimplify(meshopt, mesh, lockBorders)
  let levels: MeshLevel[] = []
  for (let step = 0; step < most && triangles > FEW_TRIANGLES / 2; step++) {
    const simpler = simplify(Math.ceil(triangles * ratio))
    if (!simpler || simpler.shape.geometry.indices.length / 3 > triangles * MOST_KEPT) break
    const { shape, estimate } = simpler
    // The estimate knows of shading and textures, but it is a mean, which the worst place on the surface can exceed.
    const error = deviation(geometry, tree, shape.geometry, Math.max(estimate, diameter * LEAST_ERROR))
    const below = Math.min((pixelError * diameter) / error, 1e9)
    if (below <= dropBelow) break
    // A finer level that is no better has no use.
    levels = [...levels.filter((finer) => finer.below > below), { ...shape, below }]
    triangles = shape.geometry.indices.length / 3
  }
  tree.dispose()
  return levels
}

/**
 * Levels keep the mesh's normals until those are stale, when they would only streak and sparkle. Normals that never
 * followed the surface, as on foliage, are kept throughout.
 */
function createSimplify(meshopt: Meshopt, mesh: DeformableMesh, lockBorders: boolean): Simplifier['simplify'] {
  const isFlat = isFlatShaded(mesh.geometry)
  let mayGoStale = !isFlat && driftOf(mesh.geometry) < DRIFT.faithful
  let simplifier = new Simplifier(meshopt, mesh, lockBorders, isFlat ? 0 : null)
  return (triangles) => {
    const simpler = simplifier.simplify(triangles)
    if (!simpler || !mayGoStale || driftOf(simpler.shape.geometry) < DRIFT.stale) return simpler
    mayGoStale = false
    simplifier = new Simplifier(meshopt, mesh, lockBorders, CREASE_ANGLE)
    return simplifier.simplify(triangles)
  }
}
