import { type ReadonlyVec3, vec3 } from 'gl-matrix'
import type { World } from '../../../ecs/world.ts'
import type { Surroundings } from '../../../render/frame.ts'
import { LIGHT, LIGHT_KINDS } from '../../../render/lights/light-list.ts'
import { LIGHT_ROLES, type TraceImage, type TraceLights, type TraceSurroundings } from '../../../render/trace/scene.ts'
import { SurroundingsReader } from '../../light/surroundings.ts'
import { Images } from './images.ts'
import { proceduralRadiance, type Radiance } from './procedural-sky.ts'
import { skyBoxRadiance } from './sky-box.ts'

const PROCEDURAL_WIDTH = 512
const NARROWEST = 128
const WIDEST = 2048
/** As the rasteriser's, which keeps sums within a half float. */
const BRIGHTEST = 16_384
const ORIGIN: ReadonlyVec3 = [0, 0, 0]

/** The first Environment. A sky becomes a panorama up to `widest` texels wide, which is most of the cost. */
export function captureSurroundings(world: World, lights: TraceLights, widest = WIDEST): TraceSurroundings {
  const reader = new SurroundingsReader(world)
  reader.update(world)
  const sky = captureSky(reader, lights, widest)
  return {
    ambient: [...reader.ambient],
    background: sky && reader.showSky ? null : [...reader.background],
    sky,
    fog: reader.fog,
    fogColor: [...reader.fogColor],
    fogShape: [...reader.fogShape],
  }
}

function captureSky(surroundings: Surroundings, lights: TraceLights, widest: number): TraceImage | null {
  if (!surroundings.sky) return null
  const { texture, values = [] } = surroundings.sky.source
  if (!texture) {
    const sun = towardsSun(lights)
    const radiance = proceduralRadiance(values, sun && vec3.rotateY(sun, sun, ORIGIN, -surroundings.skyRotation))
    return panoramaOf(radiance, surroundings, Math.min(PROCEDURAL_WIDTH, widest))
  }
  const images = new Images()
  try {
    const layers = Array.from({ length: texture.depth }, (_, layer) => images.read(texture, true, layer))
    if (!layers.every((layer) => layer !== null)) return null
    const around = texture.kind === 'cube' ? texture.width * 4 : texture.width
    return panoramaOf(skyBoxRadiance(layers), surroundings, Math.min(Math.max(around, NARROWEST), widest))
  } finally {
    images.rest()
  }
}

function towardsSun({ records, roles }: TraceLights): vec3 | undefined {
  for (let at = 0; at < records.length; at += LIGHT.size) {
    if (records[at + LIGHT.kind] !== LIGHT_KINDS.directional || roles[at / LIGHT.size] === LIGHT_ROLES.indirect)
      continue
    return vec3.negate(vec3.create(), records.subarray(at + LIGHT.forward))
  }
}

function panoramaOf(radiance: Radiance, { skyRotation, skyIntensity }: Surroundings, width: number): TraceImage {
  const height = Math.ceil(width / 2)
  const texels = new Float32Array(width * height * 4).fill(1)
  const [direction, light] = [new Float64Array(3), new Float64Array(3)]
  for (let row = 0; row < height; row++) {
    const fromTop = ((row + 0.5) / height) * Math.PI
    const [across, up] = [Math.sin(fromTop), Math.cos(fromTop)]
    for (let column = 0; column < width; column++) {
      const bearing = ((column + 0.5) / width - 0.5) * 2 * Math.PI + skyRotation
      radiance(light, vec3.set(direction, across * Math.sin(bearing), up, -across * Math.cos(bearing)))
      for (let channel = 0; channel < 3; channel++) {
        const value = light[channel] > 0 ? Math.min(light[channel], BRIGHTEST) : 0
        texels[(row * width + column) * 4 + channel] = value * skyIntensity
      }
    }
  }
  return { width, height, texels, isSrgb: false, isNearest: false, wrap: ['repeat', 'clamp'] }
}
