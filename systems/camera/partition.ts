import type { Entity } from '../../ecs/schema.ts'

/** The fog of a frame, as in `Surroundings`. */
export interface Fog {
  fog: number
  readonly fogColor: Float32Array
  readonly fogShape: Float32Array
}

/** What sectors tell other features about the camera's view, without those having to load them. */
export interface Partition {
  /** Whether anything is being left out. If not, the answers below are all yes. */
  readonly culls: boolean
  /** Whether a sphere, x, y, z and radius, that belongs to an entity may be seen. */
  shows(entity: Entity, sphere: Float64Array): boolean
  /** Whether an entity's light, whose record starts at `records[at]`, may reach what is seen. */
  shines(entity: Entity, records: Float32Array, at: number): boolean
  /** Whether an entity's Occluder counts. */
  occludes(entity: Entity): boolean
  /** Replaces the world's fog with that around the camera. */
  befog(fog: Fog): void
}
