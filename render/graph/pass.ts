import type { Geometry } from '../../geometry/geometry.ts'
import type { Quality } from '../quality.ts'
import type { MaterialKind } from './material-kind.ts'
import type { MeshStyle } from './mesh-style.ts'
import type { ScreenShader } from './screen-shader.ts'
import type { TriangleShader } from './triangle-shader.ts'

export const TARGET_FORMATS = [
  'r8',
  'rgba8',
  'srgba8',
  'r16f',
  'rgba16f',
  'rgba32f',
  'r32ui',
  'rg32ui',
  'rgba32ui',
] as const

/** How a target stores a pixel, by GL's names: `f` is floats, `ui` is whole numbers, and the rest go from 0 to 1. */
export type TargetFormat = (typeof TARGET_FORMATS)[number]

/** An image that passes draw into. It lasts from its first use in a view to its last. */
export interface TargetOptions {
  /** Default `'rgba16f'`. */
  readonly format?: TargetFormat
  /** Its share of the view along each side, up to 1, which is the default. */
  readonly scale?: number
  /** What it holds at first. Default zeros. */
  readonly clear?: readonly [number, number, number, number]
  /** Whether readers get mips. Default false. */
  readonly mips?: boolean
}

/** Picks the meshes that a pass draws, by their kind of material and their geometry. */
export type MeshFilter = (material: MaterialKind, geometry: Geometry) => boolean

/** One step in the drawing of a view. */
export interface Pass {
  readonly name: string
  /** Names of passes. One that ends in `?` need not be there. */
  readonly before?: readonly string[]
  readonly after?: readonly string[]
  /** The targets that its shaders sample. */
  readonly reads?: readonly string[]
  /** The targets that it draws into, in the order of its shaders' outputs; and `'depth'`, to test or write that. */
  readonly writes?: readonly string[]
  /** The targets that it brings, for itself or for later passes. */
  readonly targets?: Readonly<Record<string, TargetOptions>>
  /** The meshes that it draws in place of `'opaque'` or `'blended'`. With none of them in view, it is skipped. */
  readonly takes?: MeshFilter
  /** Asked once for each view, before any pass runs. */
  runIf?(quality: Quality): boolean
  /** Asked after `runIf`, of each of its `reads`. One that it does not need in this view is not made for its sake. */
  needs?(target: string): boolean
  /** Called once it is sure to run, before anything of the view is drawn, shadow maps included. */
  prepare?(plan: Pick<PassFrame, 'isRead'>): void
  run(frame: PassFrame): void
}

/** What a running pass can do. Its `writes` are bound when it starts. */
export interface PassFrame {
  /** The view's size, in pixels. */
  readonly width: number
  readonly height: number
  readonly quality: Quality
  /** Change any state through it. The engine recovers at the next call on the frame, and when the pass ends. */
  readonly gl: WebGL2RenderingContext
  /** Goes up when the context has been lost, and with it all that was made through `gl`. */
  readonly generation: number
  /** Covers what is bound with a shader. `source` names the target that it sees as `sourceTarget`. */
  fill(shader: ScreenShader, source?: string): void
  /** Draws the meshes that the pass has taken; or with a `filter`, those in view that meet it, whoever has them. */
  drawMeshes(style?: MeshStyle, filter?: MeshFilter): void
  /** Binds some of the pass's `writes` or `targets`, with any `'depth'` last; or with no name, all its `writes` again. */
  drawInto(targets?: string | readonly string[]): void
  /** Draws `count` triangles in one call. The shader sees `table` as a texture, with four floats to a texel. */
  drawTriangles(shader: TriangleShader, count: number, table?: Float32Array): void
  /** One of the pass's `reads` or `targets`, for use through `gl` until the pass ends. */
  textureOf(target: string): WebGLTexture
  /** Whether any pass or material of this view reads the target. */
  isRead(target: string): boolean
}
