import { quat } from 'gl-matrix'
import { expect, test } from 'vitest'
import {
  Camera,
  createTexture,
  Environment,
  Light,
  proceduralSky,
  skyBox,
  standardMaterial,
  Transform,
  unlitMaterial,
} from '../../../index.ts'
import { toSrgbBytes, traceImage } from '../../../systems/trace/index.ts'
import { createCanvas, createStage, expectColor } from '../../support/stage.ts'
import { decode, FULL, sheet, texels } from '../../support/swatches.ts'

const SIDE = 32
const turned = (x, y) => quat.fromEuler([], x, y, 0)

function createStudio() {
  const stage = createStage({ canvas: createCanvas(`width: ${SIDE}px; height: ${SIDE}px`) })
  stage.world.set(stage.camera, Camera, { toneMapping: 'none' })
  const trace = async (options = {}) =>
    toSrgbBytes(await traceImage(stage.app, { samples: 16, bounces: 0, workers: 0, ...options }))

  /** The summed differences of the two pictures' pixels, as a share of the rasteriser's light. */
  async function disagreement(options?) {
    const { pixel } = stage.draw()
    const traced = await trace(options)
    let [difference, light] = [0, 0]
    for (let at = 0; at < SIDE * SIDE; at++) {
      pixel(at % SIDE, SIDE - 1 - Math.floor(at / SIDE)).forEach((byte, channel) => {
        difference += Math.abs(decode(byte / 255) - decode(traced[at * 4 + channel] / 255))
        light += decode(byte / 255)
      })
    }
    expect(light / (SIDE * SIDE * 3)).toBeGreaterThan(0.02)
    return difference / light
  }
  return { ...stage, trace, disagreement }
}

const LIGHTS = [
  { type: 'directional', intensity: 2 },
  { type: 'point', intensity: 15 },
  { type: 'spot', intensity: 20, angle: 0.9, hardness: 0.2 },
  { type: 'spot', intensity: 20, beam: 'rectangle', size: [2, 1], hardness: 0.2 },
  { type: 'area', intensity: 10, size: [2, 1] },
]

function imageOf(...colors) {
  const canvas = new OffscreenCanvas(2, 2)
  canvas.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(texels(...colors)), 2, 2), 0, 0)
  return canvas
}

test('direct light agrees with the rasteriser, for each type of light, on plain and on textured surfaces', async () => {
  const { world, add, disagreement } = createStudio()
  const map = (...colors) => createTexture({ source: imageOf(...colors), mips: false, wrap: 'mirror' })
  const textured = standardMaterial({
    metallic: 1,
    roughness: 1,
    emissive: [0.05, 0.05, 0.05],
    uvTransform: { rotation: 0.3, offset: [0.1, 0] },
    colorMap: map([250, 90, 60], [90, 220, 90], [90, 120, 250], [230, 230, 230]),
    emissiveMap: map([255, 0, 0], [0, 0, 0], [0, 0, 0], [0, 0, 255]),
    metalRoughMap: map([0, 150, 0], [0, 200, 255], [0, 250, 0], [0, 170, 90]),
    normalMap: map([170, 128, 240], [128, 170, 240], [90, 128, 240], [128, 90, 240]),
  })
  for (const material of [standardMaterial({ color: '#dcb', roughness: 0.7 }), textured]) {
    const wall = add({ geometry: sheet(), material, scale: FULL })
    for (const light of LIGHTS) {
      const lamp = world.spawn(Transform({ position: [0.5, 1, 3], rotation: turned(-20, 15) }), Light(light))
      expect.soft(await disagreement(), JSON.stringify(light)).toBeLessThan(0.05)
      world.despawn(lamp)
    }
    world.despawn(wall)
  }
})

test('skies agree, turned and dimmed', async () => {
  const { world, camera, disagreement } = createStudio()
  const noise = (count) => Uint8Array.from({ length: count * 4 }, (_, at) => 60 + ((at * at * 37) % 191))
  const skies = [
    proceduralSky({ haze: 0.5 }),
    skyBox(createTexture({ source: noise(32), width: 8, height: 4, mips: false })),
    skyBox(createTexture({ kind: 'cube', source: noise(6 * 16), width: 4, height: 4, mips: false })),
  ]
  world.spawn(Transform({ rotation: turned(-15, 20) }), Light())
  world.set(camera, Camera, { projection: 'perspective', fov: 1.6 })
  for (const sky of skies) {
    world.set(camera, Environment, { sky, skyRotation: 0.7, skyIntensity: 0.8 })
    for (const rotation of [turned(35, -60), turned(-35, 120)]) {
      world.set(camera, Transform, { rotation })
      expect.soft(await disagreement({ samples: 4 })).toBeLessThan(0.05)
    }
  }
})

test('fog, exposure and each tone curve give the bytes of the canvas', async () => {
  const { world, camera, add, draw, trace } = createStudio()
  add({ material: unlitMaterial({ color: [2, 0.6, 0.05] }), scale: FULL })
  world.set(camera, Environment, { fog: 'exponential', fogColor: [0, 0.1, 0.3] })
  for (const toneMapping of ['faithful', 'neutral', 'aces', 'none']) {
    for (const exposure of [0.2, 2]) {
      world.set(camera, Camera, { toneMapping, exposure })
      const bytes = await trace({ width: 9, height: 9, samples: 1 })
      expectColor([...bytes.subarray(160, 163)], draw().at(0, 0), 2, toneMapping)
    }
  }
})
