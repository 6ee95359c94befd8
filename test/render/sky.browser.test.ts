import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { createTexture, Environment, proceduralSky, skyBox, sphere, standardMaterial, Transform } from '../../index.ts'
import { expectError } from '../support/errors.ts'
import { BLACK, expectColor, toBytes } from '../support/stage.ts'
import {
  along,
  createLightStage,
  evenDirections,
  facing,
  ggx,
  MATT,
  ORTHOGRAPHIC,
  PERSPECTIVE,
  unit,
} from './lighting-stage.ts'

const ORIGIN = [0, 0, 0]
/** For each face of a cube texture: where it shows, and its image's right and down, unmirrored from inside. */
// biome-ignore format: one face to a line
const FACES = [
  [[1, 0, 0], [0, 0, 1], [0, -1, 0]],
  [[-1, 0, 0], [0, 0, -1], [0, -1, 0]],
  [[0, 1, 0], [1, 0, 0], [0, 0, -1]],
  [[0, -1, 0], [1, 0, 0], [0, 0, 1]],
  [[0, 0, -1], [1, 0, 0], [0, -1, 0]],
  [[0, 0, 1], [-1, 0, 0], [0, -1, 0]],
]

/** Its colour tells the direction. */
const compass = (direction) => direction.map((part) => 0.5 + 0.4 * part)

function paint(width, height, lightAt) {
  const texel = (_, at) => [...lightAt(((at % width) + 0.5) / width, (Math.floor(at / width) + 0.5) / height), 1]
  return new Float32Array(Array.from({ length: width * height }, texel).flat())
}

const cubeTexels = (lightOf) =>
  FACES.map(([middle, right, down]) =>
    paint(32, 32, (u, v) => lightOf(unit(along(along(middle, right, 2 * u - 1), down, 2 * v - 1)))),
  )
const cubeOf = (lightOf) => createTexture({ kind: 'cube', width: 32, height: 32, source: cubeTexels(lightOf) })

function panoramaOf(lightOf) {
  const source = paint(256, 128, (u, v) => {
    const [turn, ring] = [(u - 0.5) * 2 * Math.PI, Math.sin(v * Math.PI)]
    return lightOf([ring * Math.sin(turn), Math.cos(v * Math.PI), -ring * Math.cos(turn)])
  })
  return createTexture({ width: 256, height: 128, source })
}

function createSkyStage(sky) {
  const stage = createLightStage()
  const set = (fields) => stage.world.set(stage.camera, Environment, fields)
  set({ sky })
  stage.look(ORIGIN, [0, 0, -1], { ...PERSPECTIVE, fov: 1.7 })
  return { ...stage, set }
}

test.each([
  ['cube', cubeOf],
  ['panorama', panoramaOf],
])('a %s sky shows and is mirrored in the right directions, turned and dimmed', (_, textureOf) => {
  const { add, set, look, expectPicture } = createSkyStage(skyBox(textureOf(compass)))
  for (const [middle] of FACES) {
    look(ORIGIN, middle)
    expectPicture(`towards ${middle}`, ({ direction }) => compass(direction))
  }
  set({ skyRotation: 1, skyIntensity: 0.5 })
  const turned = (direction) => compass(vec3.rotateY([], direction, ORIGIN, -1)).map((part) => part / 2)
  expectPicture('turned', ({ direction }) => turned(direction))

  add({ material: standardMaterial({ metallic: 1, roughness: 0 }), scale: [99, 99, 1] })
  look([0, 0, 2], ORIGIN)
  expectPicture('mirrored', ({ direction: [x, y, z] }) => turned([x, y, -z]))
})

test('a blurred sky, and the light on a matt surface, are the convolutions that brute force gives', () => {
  const glow = unit([1, 0.6, -1])
  const lightOf = (direction) => [
    0.1 + 3 * Math.exp(12 * (vec3.dot(direction, glow) - 1)),
    0.45 + 0.35 * Math.tanh(5 * direction[1]),
    0.3,
  ]
  const { world, add, set, look, expectPicture } = createSkyStage(skyBox(panoramaOf(lightOf)))
  const samples = evenDirections(20_000).map((direction) => ({ direction, light: lightOf(direction) }))
  function convolve(normal, weightOf) {
    const sum = [0, 0, 0]
    let total = 0
    for (const { direction, light } of samples) {
      const cosine = vec3.dot(direction, normal)
      if (cosine <= 0) continue
      const weight = weightOf(cosine)
      vec3.scaleAndAdd(sum, sum, light, weight)
      total += weight
    }
    return sum.map((part) => part / total)
  }

  look(ORIGIN, [1, 0.2, -0.6])
  // The roughness of each filtered level.
  for (const skyBlur of [1 / 3, 2 / 3, 1].map((level) => 1 - Math.sqrt(1 - level))) {
    set({ skyBlur })
    const lobe = (cosine) => ggx(Math.sqrt((1 + cosine) / 2), skyBlur) * cosine
    expectPicture(`blur ${skyBlur}`, ({ direction }) => convolve(direction, lobe), { step: 7, tolerance: 4 })
  }

  const wall = add({ material: MATT, scale: [99, 99, 1] })
  for (const normal of [glow, [0, 1, 0], [0, -1, 0], [-1, 0, 0]]) {
    world.set(wall, Transform, { rotation: facing(vec3.negate([], normal)) })
    look(normal, ORIGIN, ORTHOGRAPHIC)
    expectPicture(`facing ${normal}`, () => convolve(normal, (cosine) => cosine), { step: 64, tolerance: 4 })
  }
})

test('a sky is filtered again only when its texture is updated, and may light without being seen', () => {
  const texture = cubeOf(() => [0.5, 0, 0])
  const { app, add, set, draw } = createSkyStage(skyBox(texture))
  add({ material: MATT, position: [0, 0, -2] })
  const expectSeen = (surface, background) => {
    const { pixel } = draw()
    expectColor(pixel(32, 32), surface)
    expectColor(pixel(1, 1), background)
  }
  expectSeen(toBytes(0.5, 0, 0), toBytes(0.5, 0, 0))
  app.step()
  expect(app.renderer.work.fullscreenDraws).toBe(1)
  texture.update(cubeTexels(() => [0, 0.25, 0]))
  expectSeen(toBytes(0, 0.25, 0), toBytes(0, 0.25, 0))
  set({ showSky: false })
  expectSeen(toBytes(0, 0.25, 0), BLACK)
  expect(app.renderer.work.fullscreenDraws).toBe(0)
})

test('the procedural sky follows the sun, and so does its light', () => {
  const { app, world, add, set, look, addLight, draw } = createSkyStage(proceduralSky())
  const sun = addLight({ intensity: 0 })
  const raise = (towards) => world.set(sun, Transform, { rotation: facing(vec3.negate([], towards)) })
  const sample = (direction) => {
    look(ORIGIN, direction, { fov: 0.05, exposure: 0.4 })
    return draw().pixel(32, 32)
  }
  const sum = ([r, g, b]) => r + g + b

  raise([1, 1, 0])
  const noon = sample([0, 1, 0.3])
  expect(noon[2]).toBeGreaterThan(noon[0] + 20)
  for (const skyRotation of [2, 0]) {
    set({ skyRotation })
    expect(sample([1, 1, 0])).toEqual([255, 255, 255])
    expect(sum(sample([-1, 1, 0]))).toBeLessThan(600)
  }
  raise([1, 0.02, 0])
  const dusk = sample([1, 0.05, 0.2])
  expect(dusk[0]).toBeGreaterThan(dusk[2] + 20)
  raise([1, -1, 0])
  expect(sum(sample([0, 1, 0.3]))).toBeLessThan(sum(noon) / 8)

  add({ material: MATT, position: [0, 0, -2] })
  const night = sample([0, 0, -1])
  raise([1, 1, 0])
  expect(sum(sample([0, 0, -1]))).toBeGreaterThan(sum(night) * 4)
  raise([1, 1.001, 0])
  app.step()
  expect(app.renderer.work.fullscreenDraws).toBe(1)
})

test('a sky that goes takes its textures and targets with it', () => {
  const { app, set } = createSkyStage(null)
  const counts = (sky) => {
    set({ sky })
    app.step()
    // Programs are kept, for the next sky of the kind.
    return { ...app.renderer.countResources(), programs: 0 }
  }
  const bare = counts(null)
  expect(counts(skyBox(cubeOf(compass))).textures).toBe(bare.textures + 3)
  expect(counts(proceduralSky()).textures).toBe(bare.textures + 2)
  expect(counts(null)).toEqual(bare)
})

test('shadows and a sky come back the same after a lost context', async () => {
  const { app, canvas, add, set, look, addLight, draw } = createSkyStage(skyBox(cubeOf(compass)))
  set({ skyIntensity: 0.3 })
  look([0, 0, 4], ORIGIN)
  add({ material: MATT, scale: [6, 6, 1] })
  add({ material: MATT, geometry: sphere(), position: [0, 0, 1] })
  addLight({ shadows: true, intensity: 1, shadowDistance: 10 }, ORIGIN, [1, 0, -1])
  addLight({ type: 'point', shadows: true }, [0, 1, 2])
  const before = draw().bytes
  const extension = app.renderer.gl.getExtension('WEBGL_lose_context')
  for (const [type, action] of [
    ['webglcontextlost', 'loseContext'],
    ['webglcontextrestored', 'restoreContext'],
  ]) {
    const event = new Promise((resolve) => canvas.addEventListener(type, resolve, { once: true }))
    extension[action]()
    await event
    // The browser allows a restore only once the event is over.
    await new Promise((resolve) => setTimeout(resolve))
  }
  expect(draw().bytes).toEqual(before)
  expect(app.renderer.work.shadowViews).toBe(2 + 6)
})

test('skies refuse what they cannot show', () => {
  const volume = createTexture({ kind: '3d', width: 1, height: 1, depth: 1, source: new Uint8Array(4) })
  for (const texture of [volume, 'sky.png', undefined])
    expectError(() => skyBox(texture), 'INVALID_ARGUMENT', 'cube or 2D')
  expectError(() => proceduralSky({ haze: 2 }), 'INVALID_ARGUMENT', 'haze')
  expectError(() => proceduralSky({ sun: 1 }), 'INVALID_ARGUMENT', 'sun')
  expect(() => proceduralSky({ ground: 'mud' })).toThrow('ground')
})
