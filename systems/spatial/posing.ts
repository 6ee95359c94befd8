import type { AnyComponent } from '../../ecs/component.ts'
import type { Resource } from '../../ecs/resource.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { Edits } from './edits.ts'

/** A mesh's vertices in some pose. */
export interface PosedVertices {
  readonly positions: Float32Array
  /** No other positions have had this number. */
  readonly version: number
}

/** What queries need to know of meshes that change shape. Spheres and positions are in each mesh's own space. */
export interface Poses {
  /** The component that such meshes have. */
  readonly marker: AnyComponent
  /** From now on, notes each character whose reach a checked edit may have changed. */
  reportTo(edits: Edits): void
  /** Writes a loose sphere, which is quick to find. False if the mesh just has the shape of its geometry. */
  reachOf(mesh: Entity, sphere: Float32Array): boolean
  /** The same, but works out the pose as of now, for a tight one. */
  pose(mesh: Entity, sphere: Float32Array): boolean
  /** The vertices of the mesh that was posed last. */
  vertices(): PosedVertices
}

/** Supplied by the animation plugin, so that a game without it carries none of its code. */
export const Posing: Resource<Poses | null> = { name: 'Posing', create: () => null, saved: false }
