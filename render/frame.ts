import type { ReadonlyMat4, ReadonlyVec3 } from 'gl-matrix'
import type { DrawList } from './draw-list.ts'
import type { LightList } from './lights/light-list.ts'
import type { Material } from './materials/material.ts'
import type { Sky } from './sky/sky.ts'

export const TONE_MAPPINGS = ['faithful', 'neutral', 'aces', 'none'] as const
export const FOG_KINDS = ['none', 'linear', 'exponential', 'exponential-squared'] as const

/** Where the picture is seen from, and how it is developed. */
export interface Eye {
  readonly viewMatrix: ReadonlyMat4
  readonly projection: ReadonlyMat4
  readonly viewProjection: ReadonlyMat4
  readonly position: ReadonlyVec3
  readonly forward: ReadonlyVec3
  readonly near: number
  readonly far: number
  /** In CSS pixels. */
  readonly width: number
  readonly exposure: number
  /** An index into `TONE_MAPPINGS`. */
  readonly toneMapping: number
}

/** Colours are linear r, g, b. */
export interface Surroundings {
  readonly background: Float32Array
  readonly ambient: Float32Array
  readonly sky: Sky | null
  readonly showSky: boolean
  readonly skyIntensity: number
  readonly skyRotation: number
  readonly skyBlur: number
  /** An index into `FOG_KINDS`. */
  readonly fog: number
  readonly fogColor: Float32Array
  /** Near, far and density. */
  readonly fogShape: Float32Array
}

/** All that the renderer is told about a frame. */
export interface Frame {
  /** Game time, in seconds. */
  time: number
  readonly eye: Eye
  readonly surroundings: Surroundings
  readonly suns: LightList
  /** The point, spot and area lights that reach into view. */
  readonly lamps: LightList
  readonly drawList: DrawList
  /** By the material ids in the instances' rows. */
  readonly materials: readonly (Material | null)[]
  /** The meshes inside six planes that cast shadows. It overwrites the rows of `drawList` and of its last result. */
  casters(planes: Float32Array): DrawList
}
