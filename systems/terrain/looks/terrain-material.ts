import { type ColorInput, toColor } from '../../../ecs/color.ts'
import { ColonnadeError, checkList, checkNumber, checkOptions, show } from '../../../ecs/errors.ts'
import { isTexture } from '../../../render/identities.ts'
import { customMaterial } from '../../../render/materials/custom.ts'
import type { Material } from '../../../render/materials/material.ts'
import type { Texture } from '../../../render/texture.ts'
import { createGrain, PERIOD } from './grain.ts'
import vertex from './place.glsl'
import surface from './terrain.glsl'

/** A kind of ground, and where it lies. Heights are in metres in the world, and slopes in radians from level. */
export interface TerrainLayer {
  /** Default white. */
  color?: ColorInput
  /** Default 1. */
  roughness?: number
  /** How uneven it looks, from 0 to 1. Default 0.25. */
  bumps?: number
  /** Multiplies the colour. */
  texture?: Texture
  /** The metres that the texture covers. Default 4. */
  tileSize?: number
  above?: number
  below?: number
  steeperThan?: number
  flatterThan?: number
  /** The width of the borders at `above` and `below`. Default 2. */
  heightBlend?: number
  /** The width of the borders at `steeperThan` and `flatterThan`. Default 0.12. */
  slopeBlend?: number
}

/** The options of `terrainMaterial`. */
export interface TerrainMaterialOptions {
  /** From 1 to 7, each painted over those before it. The first lies everywhere. Default: sand, grass, rock and snow. */
  layers?: readonly TerrainLayer[]
  /** How much noise breaks up borders, colours and normals, from 0 to 2. Default 1. */
  variation?: number
}

/** Each may have a texture, and the grain takes the last of a material's eight. */
const MOST_LAYERS = 7
const UNBOUNDED = 1e9
const BOUNDS = ['above', 'below', 'steeperThan', 'flatterThan'] as const

/** @internal */
export const DEFAULT_LAYERS: readonly TerrainLayer[] = [
  { color: '#cdb98a', bumps: 0.1 },
  { color: '#5c8438', above: 3 },
  { color: '#77706a', bumps: 0.8, steeperThan: 0.6 },
  { color: '#f0f3f8', roughness: 0.7, above: 300, heightBlend: 50, flatterThan: 0.8 },
]

/** Ground that is coloured by its height and slope. A mesh needs only positions and normals. */
export function terrainMaterial(options: TerrainMaterialOptions = {}): Material {
  checkOptions('terrainMaterial', options, ['layers', 'variation'])
  const { layers = DEFAULT_LAYERS, variation = 1 } = options
  checkNumber('terrainMaterial: "variation"', variation, { min: 0, max: 2 })
  checkList('terrainMaterial: "layers"', layers)
  if (layers.length < 1 || layers.length > MOST_LAYERS) {
    const code = layers.length < 1 ? 'INVALID_ARGUMENT' : 'LIMIT_EXCEEDED'
    throw new ColonnadeError(code, `terrainMaterial takes from 1 to ${MOST_LAYERS} layers; got ${layers.length}.`)
  }

  // Layers are constants in the shader, so that the compiler drops what a layer does not use.
  const defines: Record<string, string | number> = { PERIOD, LAYERS: layers.length }
  const textures: Record<string, Texture> = {}
  for (const [index, layer] of layers.entries()) {
    const label = `terrainMaterial: layers[${index}]`
    checkLayer(label, layer, index === 0)
    defines[`LAYER_${index}`] = toGlsl(label, layer)
    const tileSize = checkNumber(`${label}.tileSize`, layer.tileSize ?? 4, { min: 0.01, max: PERIOD })
    if (layer.texture === undefined) continue
    textures[`layer${index}`] = layer.texture
    // A whole number of tiles must fit the period, or meshes would not join up.
    defines[`TILES_${index}`] = (Math.round(PERIOD / tileSize) / PERIOD).toExponential()
  }
  textures.grain = createGrain(4)
  const material = customMaterial({ vertex, surface, defines, textures, params: { variation } })
  return Object.assign(material, { madeBy: { type: 'terrainMaterial', ...options } })
}

function checkLayer(label: string, layer: TerrainLayer, isFirst: boolean): void {
  const looks = ['color', 'roughness', 'bumps', 'texture', 'tileSize']
  checkOptions(label, layer, [...looks, ...BOUNDS, 'heightBlend', 'slopeBlend'])
  const { texture } = layer
  if (texture !== undefined && !(isTexture(texture) && texture.kind === '2d'))
    throw new ColonnadeError('INVALID_ARGUMENT', `${label}.texture must be a 2D texture; got ${show(texture)}.`)
  const bound = isFirst && BOUNDS.find((name) => layer[name] !== undefined)
  if (bound) throw new ColonnadeError('INVALID_ARGUMENT', `${label} lies everywhere, so it takes no "${bound}".`)
}

/** As the `Layer` of terrain.glsl. */
function toGlsl(label: string, layer: TerrainLayer): string {
  const read = (name: keyof TerrainLayer, fallback: number, min: number, max: number) =>
    layer[name] === undefined ? fallback : checkNumber(`${label}.${name}`, layer[name], { min, max })
  const above = read('above', -UNBOUNDED, -UNBOUNDED, UNBOUNDED)
  const steeperThan = read('steeperThan', -UNBOUNDED, 0, Math.PI)
  const fields = [
    toColor(layer.color ?? '#fff', `${label}.color`).slice(0, 3),
    [read('roughness', 1, 0, 1)],
    [read('bumps', 0.25, 0, 1)],
    [above, steeperThan],
    [read('below', UNBOUNDED, above, UNBOUNDED), read('flatterThan', UNBOUNDED, Math.max(steeperThan, 0), Math.PI)],
    [read('heightBlend', 2, 0.001, 1e6), read('slopeBlend', 0.12, 0.001, Math.PI)],
  ]
  const typed = fields.map((numbers) => {
    const type = numbers.length > 1 ? `vec${numbers.length}` : 'float'
    return `${type}(${numbers.map((number) => number.toExponential())})`
  })
  return `Layer(${typed})`
}
