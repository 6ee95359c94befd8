import type { ColorInput } from '../../ecs/color.ts'
import type { Texture } from '../texture.ts'
import type { Blend, DepthMode } from './blending.ts'

/** As glTF's KHR_texture_transform: uv is scaled, then rotated, then offset. */
export interface UvTransform {
  offset?: readonly [number, number]
  scale?: readonly [number, number]
  /** In radians. */
  rotation?: number
}

/** A texture, or one with the UV set (0 or 1) and transform by which it is read. */
export type MaterialMap = Texture | { texture: Texture; uvSet?: 0 | 1; transform?: UvTransform }

/** What can change after a material is made. Materials that differ only in these share a draw. */
export interface MaterialValues {
  /** Default white. */
  color?: ColorInput
  /** Light that the surface gives off. Default black. */
  emissive?: ColorInput
  /** Multiplies `emissive`. Default 1. */
  emissiveStrength?: number
  /** From 0 to 1. Default 0. */
  metallic?: number
  /** From 0 to 1. Default 0.5. */
  roughness?: number
  /** Default 1. */
  normalScale?: number
  /** From 0 to 1. Default 1. */
  occlusionStrength?: number
  /** With `alphaTest`, the least alpha that is drawn. Default 0.5. */
  alphaCutoff?: number
  /** In CSS pixels, for geometries of points. Default 1. */
  pointSize?: number
  /** For the maps that have no transform of their own. */
  uvTransform?: UvTransform
  /** The values of a custom material's parameters. */
  params?: Readonly<Record<string, ParamValue>>
}

/** A number is a `float`, two to four numbers a vector, and a hex colour a linear `vec4`. */
export type ParamValue = number | string | ArrayLike<number>

/** The options of `standardMaterial` and `unlitMaterial`. Only the `MaterialValues` among them can change later. */
export interface MaterialOptions extends Omit<MaterialValues, 'params'> {
  colorMap?: MaterialMap
  emissiveMap?: MaterialMap
  /** Roughness in green and metal in blue. */
  metalRoughMap?: MaterialMap
  /** In tangent space, with +Y towards the top of the image. The geometry needs no tangents. */
  normalMap?: MaterialMap
  /** In red. It dims the light of the surroundings only. */
  occlusionMap?: MaterialMap
  /** Default `'opaque'`. */
  blend?: Blend
  /** Default `'both'` if opaque, otherwise `'test'`. */
  depth?: DepthMode
  /** Cut holes where alpha is below `alphaCutoff`. */
  alphaTest?: boolean
  /** Draw back faces too. */
  doubleSided?: boolean
  /** Light each triangle by its own plane. */
  flatShading?: boolean
  /** Draw the edges of triangles only. */
  wireframe?: boolean
  /** Default true. */
  fog?: boolean
  /** From -128 to 127: higher is drawn later, among the opaque or among the blended. Default 0. */
  order?: number
}
