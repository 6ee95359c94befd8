import type { DeformableMesh, MeshLevel } from './deform.ts'
import type { Geometry } from './geometry.ts'

/** A simpler shape that stands in for a geometry while that looks small. */
export interface Level {
  /** With `null`, nothing is drawn. */
  readonly geometry: Geometry | null
  /** It takes over when the bounding sphere is fewer than this many CSS pixels across. */
  readonly below: number
}

export const MOST_LEVELS = 7

const NONE: readonly Level[] = []

/** The levels of detail that a geometry was given, from the finest to the coarsest. */
export function levelsOf(geometry: Geometry): readonly Level[] {
  return (geometry as { levels?: readonly Level[] }).levels ?? NONE
}

export function levelsOfMesh(mesh: DeformableMesh): readonly MeshLevel[] {
  return mesh.levels ?? levelsOf(mesh.geometry)
}

/** All that may be drawn for a mesh: itself, and then its levels. */
export function shapesOf(mesh: DeformableMesh): DeformableMesh[] {
  return [mesh, ...levelsOfMesh(mesh).filter(isDrawn)]
}

export function isDrawn(level: MeshLevel): level is MeshLevel & DeformableMesh {
  return level.geometry !== null
}
