import { expect, test } from 'vitest'
import {
  Bloom,
  Camera,
  createRandom,
  createTexture,
  Emitter,
  Environment,
  particleEffect,
  particleMaterial,
  Static,
  Transform,
  unlitMaterial,
} from '../../../index.ts'
import { BLACK, BLUE, createStage, expectColor, GREEN, RED, toBytes, WHITE } from '../../support/stage.ts'

function spriteOf(width, ...colors) {
  const source = Uint8Array.from(colors.flatMap((color) => [...color, 255]))
  return createTexture({ source, width, height: colors.length / width, filter: 'nearest', mips: false, wrap: 'clamp' })
}

/** A paused stage of 8 pixels to the metre, on which an emitter's `time` is the age of its one particle. */
function createParticleStage(options = {}) {
  const stage = createStage(options)
  const { world, app } = stage
  app.time.paused = true
  const colorMap = spriteOf(1, WHITE)
  const [added, blended] = ['alpha-add', 'alpha'].map((blend) => particleMaterial({ colorMap, blend }))
  function emit({
    position = [0, 0, 0],
    rotation,
    scale,
    material = added,
    time = 0.01,
    tint,
    layers,
    ...effect
  } = {}) {
    const still = { bursts: [{ count: 1 }], speed: 0, life: 4, size: 2, opacity: 1 }
    return world.spawn(
      Transform({ position, rotation, scale }),
      Emitter({ effect: particleEffect({ ...still, ...effect }), material, time, color: tint, layers }),
    )
  }
  function show(...emitters) {
    const entities = emitters.map((emitter) => emit(emitter))
    const picture = stage.draw()
    for (const entity of entities) world.despawn(entity)
    return picture
  }
  return { ...stage, blended, emit, show }
}

test('size and colour follow life, scale and tint; the plain sprite is a soft disc; fog dims', () => {
  const { show, world, camera, blended } = createParticleStage()
  expect(show({}).count(WHITE)).toBe(16 * 16)
  expect(show({ sizeOverLife: [1, 3, 0], time: 1 }).count(WHITE)).toBe(32 * 32)
  expect(show({ scale: [0.5, 0.5, 0.5] }).count(WHITE)).toBe(8 * 8)
  expectColor(show({ color: ['#f00', '#0f0', '#00f'], time: 2.5 }).at(0, 0), toBytes(0, 0.75, 0.25))
  expectColor(show({ opacity: [1, 0], tint: [1, 0.5, 0], time: 3 }).at(0, 0), toBytes(0.25, 0.125, 0))

  const disc = show({ material: null, size: 4, position: [1 / 16, 1 / 16, 0] })
  for (const x of [0, 1, 1.5]) expectColor(disc.at(x, 0), toBytes(...Array(3).fill((1 - (x / 2) ** 2) ** 2)))
  expect(disc.at(1.75, 1.75)).toEqual(BLACK)

  world.set(camera, Environment, { fog: 'linear', fogNear: 0, fogFar: 40, fogColor: '#00f' })
  expectColor(show({ color: '#f00' }).at(0, 0), toBytes(0.75, 0, 0))
  expectColor(show({ color: '#f00', material: blended }).at(0, 0), toBytes(0.75, 0, 0.25))
})

test('sprites spin, turn their pages and stretch', () => {
  const { show } = createParticleStage()
  const colorMap = spriteOf(2, RED, GREEN, BLUE, WHITE)
  const material = particleMaterial({ colorMap })
  const topLeft = (effect) => show({ material, ...effect }).at(-0.5, 0.5)
  expect(topLeft({})).toEqual(RED)
  expect(topLeft({ angle: Math.PI })).toEqual(WHITE)
  expect(topLeft({ spin: Math.PI / 4, time: 2 })).toEqual(GREEN)
  // Half way, a spin that grows from 0 to 1 has come to an eighth of what a steady one would in a life.
  expect(topLeft({ spin: -Math.PI, spinOverLife: [0, 1], time: 2 })).toEqual(BLUE)

  const book = particleMaterial({ colorMap, frames: [2, 2] })
  expect([0.5, 1.5, 2.5, 3.5].map((time) => topLeft({ material: book, time }))).toEqual([RED, GREEN, BLUE, WHITE])
  expect(topLeft({ material: book, firstFrame: 1, frameRate: 10, time: 0.55 })).toEqual(BLUE)
  const fading = particleMaterial({ colorMap, frames: [2, 2], fadeFrames: true })
  expectColor(topLeft({ material: fading, time: 1 }), toBytes(0.25, 0.75, 0))

  // It flies along +X, and is at the origin after a second.
  const flight = { shape: { type: 'cone', angle: 0 }, speed: 2, time: 1, position: [-2, 0, 0], size: 1, stretch: 1.5 }
  for (const space of ['world', 'local']) {
    const streak = show({ ...flight, space, material, rotation: [0, 0, -Math.SQRT1_2, Math.SQRT1_2] })
    expect(64 * 64 - streak.count(BLACK)).toBe(32 * 8)
    expect([streak.at(1.9, 0.3), streak.at(-1.9, -0.3)]).toEqual([RED, WHITE])
  }
})

test('added particles sum, and blended ones are sorted across emitters, in one draw for each material', () => {
  const { app, world, camera, show, blended } = createParticleStage()
  expect(show({ color: '#f00' }, { color: '#0f0', position: [0, 0, 1], stretch: 1 }).at(0, 0)).toEqual([255, 255, 0])
  expect(app.stats.draws).toBe(1)

  const random = createRandom(5)
  const cards = Array.from({ length: 50 }, (_, index) => ({
    material: blended,
    position: [random.int(-3, 3), random.int(-3, 3), random.range(-8, 8)],
    color: `#${(16 + index * 4).toString(16)}0000`,
    red: 16 + index * 4,
  }))
  for (const side of [1, -1]) {
    world.set(camera, Transform, { position: [0, 0, 10 * side], rotation: side > 0 ? [0, 0, 0, 1] : [0, 1, 0, 0] })
    const picture = show(...cards.map(({ red, ...card }) => card), { position: [0, 4.6, 0], color: '#000' })
    expect(app.stats.draws).toBe(2)
    for (let cell = 0; cell < 64; cell++) {
      const [x, y] = [(cell % 8) - 3.5, (cell >> 3) - 3.5]
      const over = cards.filter(({ position }) => Math.abs(position[0] - x) < 1 && Math.abs(position[1] - y) < 1)
      const [top] = over.toSorted((a, b) => (b.position[2] - a.position[2]) * side)
      expectColor(picture.at(x * side, y), [top?.red ?? 0, 0, 0])
    }
  }
})

test('materials and blended meshes are ordered by depth and by order, and solid meshes hide particles', () => {
  const { app, world, add, show, blended } = createParticleStage()
  const cover = { material: blended, color: '#00f' }
  expect(show({ color: '#f00', position: [0, 0, 1] }, cover).at(0, 0)).toEqual([255, 0, 255])
  expect(show({ color: '#f00', position: [0, 0, -1] }, cover).at(0, 0)).toEqual(BLUE)
  const late = particleMaterial({ colorMap: spriteOf(1, RED), order: 1 })
  expect(show({ material: late, position: [0, 0, -1] }, cover).at(0, 0)).toEqual([255, 0, 255])

  const material = unlitMaterial({ blend: 'alpha' })
  const far = add({ material, color: '#f00', position: [-1, 0, -2], scale: [2, 2, 1] })
  add({ material, color: '#0f0', position: [1, 0, 2], scale: [2, 2, 1] })
  add({ position: [0, 1, 1] })
  for (const isStatic of [false, true]) {
    if (isStatic) world.add(far, Static)
    const { at } = show(cover)
    expect([at(-1.5, 0), at(-0.5, 0), at(0.5, 0), at(-0.2, 0.8)]).toEqual([RED, BLUE, GREEN, WHITE])
    expect(app.stats.draws).toBe(4)
  }
})

test('only what is in view is uploaded and drawn', () => {
  const { app, world, camera, show } = createParticleStage()
  show()
  show()
  const idle = app.renderer.work.uploadedBytes
  show({ position: [6, 0, 0] }, { position: [0, 0, 20] })
  expect([app.stats.draws, app.renderer.work.uploadedBytes]).toEqual([0, idle])
  expect(show({ position: [4.5, 0, 0] }).count(WHITE)).toBe(4 * 16)
  show({ bursts: [{ count: 5000 }], shape: { type: 'box', size: [80, 1, 1] }, size: 0.01 })
  expect(Math.abs(app.stats.triangles / 2 - 500)).toBeLessThan(80)
  expect(app.renderer.work.uploadedBytes - idle).toBeLessThan(600 * 20 + 2100)
  world.set(camera, Camera, { layers: 1 })
  expect(show({ layers: 2 }).count(BLACK)).toBe(64 * 64)
})

test('in perspective size falls with distance, and light above 1 blooms', () => {
  const { world, camera, show } = createParticleStage({ quality: { preset: 'medium', antialias: 'none' } })
  world.set(camera, Camera, { projection: 'perspective', fov: Math.PI / 2 })
  expect(show({ position: [0, 0, 2] }).count(WHITE)).toBe(8 * 8)
  expect(show({ position: [0, 0, 6] }).count(WHITE)).toBe(16 * 16)
  world.add(camera, Bloom({ strength: 1, threshold: 2 }))
  expect(show({ color: [0.5, 0, 0] }).at(1, 0)).toEqual(BLACK)
  expect(show({ color: [20, 0, 0] }).at(1, 0)[0]).toBeGreaterThan(50)
})

test('particles survive a lost context, and leave nothing on the GPU', async () => {
  const { app, world, emit, draw, loseAndRestore } = createParticleStage()
  draw()
  const { textures, bytes } = app.renderer.countResources()
  const emitter = emit()
  const before = draw()
  expect(before.count(WHITE)).toBe(16 * 16)
  await loseAndRestore()
  expect(draw().bytes).toEqual(before.bytes)
  expect(app.renderer.countResources().textures).toBeGreaterThan(textures)
  world.despawn(emitter)
  draw()
  expect(app.renderer.countResources()).toMatchObject({ textures, bytes })
})
