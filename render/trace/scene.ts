import type { TextureWrap } from '../gl/texture.ts'

// A world as the tracers take it: plain data, which can be posted to a worker. Colours are linear.

/** Triangles in their own space. The arrays are as in a `Geometry`. */
export interface TraceShape {
  readonly positions: Float32Array
  readonly indices: Uint32Array
  readonly normals?: Float32Array
  readonly tangents?: Float32Array
  readonly uvs?: Float32Array
  readonly uvs2?: Float32Array
  /** r, g, b, a. */
  readonly colors?: Float32Array
}

/** r, g, b, a for each texel, in rows from the top. */
export interface TraceImage {
  readonly width: number
  readonly height: number
  readonly texels: Uint8Array | Float32Array
  /** Of the r, g and b of bytes. */
  readonly isSrgb: boolean
  readonly isNearest: boolean
  readonly wrap: readonly [TextureWrap, TextureWrap]
}

export interface TraceMap {
  /** An index into the scene's images. */
  readonly image: number
  readonly uvSet: 0 | 1
  /** A 2x2 matrix by columns, and then an offset. */
  readonly transform: readonly number[]
}

export const TRACE_MAPS = [
  'colorMap',
  'emissiveMap',
  'metalRoughMap',
  'normalMap',
  'transmissionMap',
  'clearcoatMap',
  'clearcoatRoughnessMap',
] as const

/** The values mean what those of `physicalMaterial` do. */
export interface TraceMaterial {
  readonly lit: boolean
  /** With alpha. */
  readonly color: readonly number[]
  /** Times its strength. */
  readonly emissive: readonly number[]
  readonly alpha: 'opaque' | 'test' | 'blend'
  readonly alphaCutoff: number
  readonly doubleSided: boolean
  readonly flatShading: boolean
  readonly metallic: number
  readonly roughness: number
  readonly normalScale: number
  readonly transmission: number
  readonly ior: number
  /** Whether it has a thickness, and so an inside that bends and absorbs. */
  readonly hasVolume: boolean
  readonly attenuationColor: readonly number[]
  readonly attenuationDistance: number
  readonly clearcoat: number
  readonly clearcoatRoughness: number
  readonly maps: Partial<Record<(typeof TRACE_MAPS)[number], TraceMap>>
}

/** Shapes placed in the world, as columns. */
export interface TraceInstances {
  readonly count: number
  /** 12 for each: the rows of the world matrix. */
  readonly matrices: Float32Array
  /** Indexes into the scene's lists. */
  readonly shapes: Uint32Array
  readonly materials: Uint32Array
  /** r, g, b, a for each, which multiply the material's. */
  readonly colors: Float32Array
  /** 1 where it stands in the way of lights. */
  readonly castsShadow: Uint8Array
}

export const LIGHT_ROLES = { both: 0, direct: 1, indirect: 2 } as const

export interface TraceLights {
  readonly count: number
  /** The records of lights/light-list.ts. */
  readonly records: Float32Array
  /** One of `LIGHT_ROLES` for each. */
  readonly roles: Uint8Array
}

export interface TraceSurroundings {
  /** Light from all sides, unless there is a sky. */
  readonly ambient: readonly number[]
  /** What the camera sees where there is nothing; `null` for the sky. */
  readonly background: readonly number[] | null
  /** A panorama in floats whose middle is -Z and whose top is +Y, with intensity and rotation applied. */
  readonly sky: TraceImage | null
  /** An index into `FOG_KINDS`. Fog veils what the camera sees, and changes no lighting. */
  readonly fog: number
  readonly fogColor: readonly number[]
  /** Near, far and density. */
  readonly fogShape: readonly number[]
}

export interface TraceScene {
  readonly shapes: readonly TraceShape[]
  readonly images: readonly TraceImage[]
  readonly materials: readonly TraceMaterial[]
  readonly instances: TraceInstances
  readonly lights: TraceLights
  readonly surroundings: TraceSurroundings
}

export interface TraceCamera {
  /** Of 16 numbers, by columns. */
  readonly viewMatrix: ArrayLike<number>
  readonly projection: ArrayLike<number>
}

/** Some samples of a rectangle of a picture. Pixels count from the top left. */
export interface Tile {
  readonly mode: 'ray' | 'path'
  readonly camera: TraceCamera
  readonly pictureWidth: number
  readonly pictureHeight: number
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
  readonly firstSample: number
  readonly sampleCount: number
  readonly bounces: number
  /** The most light that a path gathers at once after it has scattered. With none, or 0, there is no limit. */
  readonly clamp?: number
  readonly seed: number
}
