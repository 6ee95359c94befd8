import { mat3, vec3 } from 'gl-matrix'
import { toColor } from '../../../ecs/color.ts'
import type { Geometry } from '../../../geometry/geometry.ts'
import type { Material } from '../../../render/materials/material.ts'
import type { Texture } from '../../../render/texture.ts'
import { DEFAULT_LAYERS, type TerrainLayer, type TerrainMaterialOptions } from '../../terrain/looks/terrain-material.ts'
import { mix, smoothstep } from '../curves.ts'
import { channelOf, type Images } from './images.ts'
import { makerOf } from './materials.ts'

type Water = Material & { params: { shallow: number[] | string; deep: number[] | string; clarity: number } }
type Land = Material & { madeBy: TerrainMaterialOptions }

/** The most texels that are read for the mean of a texture. */
const MOST_TAPS = 4099

/** Terrain and water get their colours from shaders. For the tracers, this paints them onto the vertices. */
export class Landscape {
  private readonly images: Images
  private readonly means = new Map<Texture, number[]>()

  constructor(images: Images) {
    this.images = images
  }

  paints(material: Material): boolean {
    const maker = makerOf(material)
    return maker === 'terrainMaterial' || maker === 'waterMaterial'
  }

  colorsOf(geometry: Geometry, material: Material, matrix: Float64Array): Float32Array {
    const colors = geometry.colors?.slice() ?? new Float32Array(geometry.vertexCount * 4).fill(1)
    if (makerOf(material) === 'waterMaterial') paintWater(colors, geometry, material as Water)
    else this.paintLand(colors, geometry, material as Land, matrix)
    return colors
  }

  /** As terrain.glsl, without its noise. */
  private paintLand(colors: Float32Array, geometry: Geometry, { madeBy }: Land, matrix: Float64Array): void {
    const { layers = DEFAULT_LAYERS } = madeBy
    const paints = layers.map((layer) => this.paintOf(layer))
    const normalMatrix = mat3.normalFromMat4(mat3.create(), matrix) ?? mat3.create()
    const [vector, color] = [vec3.create(), vec3.create()]
    const read = (values: Float32Array, at: number) => vec3.set(vector, values[at], values[at + 1], values[at + 2])
    for (let vertex = 0; vertex < geometry.vertexCount; vertex++) {
      const height = vec3.transformMat4(vector, read(geometry.positions, vertex * 3), matrix)[1]
      vec3.transformMat3(vector, read(geometry.normals as Float32Array, vertex * 3), normalMatrix)
      const slope = Math.atan2(Math.hypot(vector[0], vector[2]), vector[1])
      for (let index = 0; index < layers.length; index++) {
        vec3.lerp(color, color, paints[index], coverOf(layers[index], height, slope))
      }
      for (let channel = 0; channel < 3; channel++) colors[vertex * 4 + channel] *= color[channel]
    }
  }

  private paintOf({ color = '#fff', texture }: TerrainLayer): vec3 {
    return vec3.multiply(vec3.create(), toColor(color), texture ? this.meanOf(texture) : [1, 1, 1])
  }

  private meanOf(texture: Texture): number[] {
    const known = this.means.get(texture)
    if (known) return known
    const image = this.images.read(texture, true)
    if (!image) return [1, 1, 1]
    const count = image.width * image.height
    const taps = Math.min(count, MOST_TAPS)
    const mean = [0, 0, 0]
    for (let tap = 0; tap < taps; tap++) {
      const texel = Math.floor((tap * count) / taps)
      for (let channel = 0; channel < 3; channel++) mean[channel] += channelOf(image, texel, channel) / taps
    }
    this.means.set(texture, mean)
    return mean
  }
}

function coverOf(layer: TerrainLayer, height: number, slope: number): number {
  const { above = -Infinity, below = Infinity, steeperThan = -Infinity, flatterThan = Infinity } = layer
  const { heightBlend = 2, slopeBlend = 0.12 } = layer
  return within(height, above, below, heightBlend) * within(slope, steeperThan, flatterThan, slopeBlend)
}

function within(value: number, least: number, most: number, blend: number): number {
  return smoothstep(-0.5, 0.5, (value - least) / blend) * smoothstep(-0.5, 0.5, (most - value) / blend)
}

/** As water.glsl, without ripples and foam. */
function paintWater(colors: Float32Array, { uvs, vertexCount }: Geometry, { params }: Water): void {
  const [shallow, deep] = [toColor(params.shallow), toColor(params.deep)]
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const murk = 1 - Math.exp(-Math.max(uvs?.[vertex * 2] ?? 0, 0) / params.clarity)
    for (let channel = 0; channel < 3; channel++) {
      colors[vertex * 4 + channel] *= mix(shallow[channel], deep[channel], murk ** 2)
    }
    colors[vertex * 4 + 3] *= murk
  }
}
