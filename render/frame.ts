import type { ReadonlyMat4, ReadonlyVec3 } from 'gl-matrix'
import type { DrawList } from './draw-list.ts'
import type { Material } from './material.ts'

export const MOST_DIRECTIONAL_LIGHTS = 4

/** Where the picture is seen from. */
export interface Eye {
  readonly viewProjection: ReadonlyMat4
  readonly position: ReadonlyVec3
}

export interface Lighting {
  /** Linear r, g, b, -. */
  readonly background: Float32Array
  /** Linear r, g, b, -. */
  readonly ambient: Float32Array
  /** For each light: the direction towards it x, y, z, -; then its illuminance r, g, b, -. */
  readonly directional: Float32Array
  directionalCount: number
}

/** All that the renderer is told about a frame. */
export interface Frame {
  readonly eye: Eye
  readonly lighting: Lighting
  readonly drawList: DrawList
  /** By the material ids in the instances' rows. */
  readonly materials: readonly (Material | null)[]
}
