import { expect, test } from 'vitest'
import {
  Bloom,
  box,
  Camera,
  Emitter,
  Light,
  Mesh,
  particleEffect,
  particleMaterial,
  plane,
  renderTexture,
  Static,
  standardMaterial,
  Transform,
  takeScreenshot,
  unlitMaterial,
  Viewport,
} from '../../../index.ts'
import {
  BLACK,
  BLUE,
  createCanvas,
  createStage,
  expectColor,
  GREEN,
  RED,
  settle,
  WHITE,
  withoutExtensions,
} from '../../support/stage.ts'

const LENS = Camera({ projection: 'orthographic', height: 8 })
const FACING = [Math.SQRT1_2, 0, 0, Math.SQRT1_2]
const HDR = { preset: 'low', hdr: true, bloom: true }
const above = (x) => Transform({ position: [x, 0, 10] })

test('viewports tile the canvas and stack by order, through a resize and a lost context', async () => {
  const { app, world, canvas, camera, add, draw, loseAndRestore } = createStage()
  const resizes = []
  app.events.on('app.resize', ({ width }) => void resizes.push(width))
  add({ scale: [50, 50, 1], color: '#f00' })
  add({ position: [100, 0, 0], scale: [50, 50, 1], color: '#0f0' })
  add({ position: [100, 0, 1], scale: [50, 50, 1], color: '#00f', layers: 2 })
  draw()
  const alone = app.renderer.countResources()

  world.add(camera, Viewport({ width: 1 / 3 }))
  const corner = { x: 0.25, y: 0, width: 0.25, height: 0.25 }
  const inset = world.spawn(above(100), LENS, Viewport({ ...corner, order: 1, every: 200 }))
  const right = world.spawn(above(100), LENS, Camera({ layers: 1 }), Viewport({ x: 1 / 3, width: 2 / 3, height: 0.5 }))
  function expectLayout(side) {
    const { count, pixel } = draw()
    const [third, quarter] = [Math.round(side / 3), side / 4]
    expect([count(BLUE), count(BLACK)]).toEqual([quarter ** 2, ((side - third) * side) / 2])
    expect(count(RED) + count(GREEN) + count(BLUE) + count(BLACK)).toBe(side ** 2)
    expect([pixel(0, 0), pixel(side - 1, side - 1), pixel(quarter, side - 1)]).toEqual([RED, GREEN, BLUE])
  }
  expectLayout(64)
  expect(app.stats).toMatchObject({ draws: 3, visible: 1 })
  expectLayout(64)
  expect(app.stats.draws).toBe(2)

  canvas.style.cssText = 'width: 32px; height: 32px'
  await settle()
  expectLayout(32)
  await loseAndRestore()
  expectLayout(32)
  expect(resizes).toEqual([64, 32])

  for (const extra of [inset, right]) world.despawn(extra)
  world.remove(camera, Viewport)
  expect(draw().count(RED)).toBe(32 * 32)
  expect(app.renderer.countResources()).toMatchObject({ textures: alone.textures, framebuffers: alone.framebuffers })
})

test('each half of a split screen is what its camera alone would draw', () => {
  const canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 32 })
  const { app, world, camera, add, draw } = createStage({ canvas })
  const material = standardMaterial()
  const smoke = particleEffect({ bursts: [{ count: 20 }], speed: [1, 2], size: 0.8 })
  world.spawn(Transform({ rotation: [-0.2, 0.3, 0, 0.93] }), Light({ shadows: true, shadowDistance: 20 }))
  for (const [x, color] of [
    [0, '#f80'],
    [300, '#08f'],
  ]) {
    world.add(add({ position: [x, 0, 0], scale: [9, 9, 1], material }), Static)
    add({ position: [x + (x ? -1 : 1), 0, 2], geometry: box(), material })
    world.spawn(Transform({ position: [x, 2, 1] }), Light({ type: 'point', color, intensity: 30, range: 4 }))
    world.spawn(
      Transform({ position: [x - 2, -2, 3] }),
      Emitter({ effect: smoke, color, material: particleMaterial({ blend: 'alpha' }) }),
    )
  }
  const other = world.spawn(above(300), Camera({ exposure: 0.7 }), Bloom({ strength: 1, threshold: 0.2 }))
  app.step(0.5)
  app.time.paused = true
  const columns = ({ pixel }, first) => Array.from({ length: 32 * 32 }, (_, at) => pixel(first + (at & 31), at >> 5))

  for (const hdr of [false, true]) {
    app.renderer.setQuality({ ...HDR, hdr, shadowAtlas: 512, cascades: 1 })
    canvas.width = 32
    const expected = [true, false].map((active) => {
      world.set(camera, Camera, { active })
      return columns(draw(), 0).flat()
    })
    canvas.width = 64
    world.set(camera, Camera, { active: true })
    world.add(camera, Viewport({ width: 0.5 }))
    world.add(other, Viewport({ x: 0.5, width: 0.5 }))
    const split = draw()
    expect(new Set(expected[0]).size).toBeGreaterThan(30)
    expect(app.renderer.work.shadowViews).toBeGreaterThan(0)
    // The dither of the tone map may tip a byte.
    const misses = expected.map(
      (bytes, half) =>
        columns(split, half * 32)
          .flat()
          .filter((byte, at) => Math.abs(byte - bytes[at]) > 1).length,
    )
    expect(misses, `hdr: ${hdr}`).toEqual([0, 0])
    for (const each of [camera, other]) world.remove(each, Viewport)
  }
})

test.each([true, false])('a camera draws into a texture, which may show itself (floats: %s)', async (hasFloats) => {
  const canvas = hasFloats ? createCanvas() : withoutExtensions(createCanvas(), /color_buffer/)
  const { app, world, add, draw, loseAndRestore } = createStage({ canvas })
  const target = renderTexture({ width: 16, height: 16 })
  const screen = { geometry: plane(), rotation: FACING, material: unlitMaterial({ colorMap: target }) }
  const corners = { '#c86432': [-2, 2], '#0a1e96': [2, 2], '#808080': [-2, -2] }
  for (const [color, [x, y]] of Object.entries(corners)) add({ position: [100 + x, y, 0], scale: [4, 4, 1], color })
  add({ ...screen, scale: [8, 1, 8] })
  add({ ...screen, position: [102, -2, 0], scale: [4, 1, 4] })
  const eye = world.spawn(above(100), LENS, Viewport({ target }))
  function expectFeed() {
    const { at } = draw()
    expectColor(at(-2, 2), [200, 100, 50])
    expectColor(at(2, 2), [10, 30, 150])
    expectColor(at(-2, -2), [128, 128, 128])
    return at(1, -1)
  }
  expect(expectFeed()).toEqual(BLACK)
  expectColor(expectFeed(), [200, 100, 50])
  await loseAndRestore()
  expectFeed()

  app.renderer.setQuality(HDR)
  world.set(eye, Viewport, { every: 3 })
  for (let frame = 0; frame < 3; frame++) expectFeed()
  // A view that sits out a frame keeps its targets.
  const sizes = Array.from({ length: 4 }, () => draw() && app.renderer.countResources().bytes)
  expect(new Set(sizes).size).toBe(1)
  world.set(eye, Camera, { active: false })
  expectFeed()
})

test('a render texture that the device cannot hold is reported once, and the rest is drawn', () => {
  const { app, world, add, draw } = createStage()
  const width = app.renderer.gl.getParameter(app.renderer.gl.MAX_TEXTURE_SIZE) + 1
  add()
  world.spawn(Viewport({ target: renderTexture({ width, height: 2 }) }))
  expect(() => app.step()).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }))
  expect(draw().at(0, 0)).toEqual(WHITE)
})

test('a screenshot is a PNG of every view, between frames or from a system', async () => {
  const { app, world, add } = createStage()
  const square = add({ scale: [50, 50, 1] })
  world.spawn(above(100), LENS, Viewport({ height: 0.5 }))
  async function read(blob) {
    const image = await createImageBitmap(blob)
    const copy = new OffscreenCanvas(64, 64).getContext('2d', { willReadFrequently: true })
    copy.drawImage(image, 0, 0)
    return [blob.type, image.width, ...[0, 63].map((row) => [...copy.getImageData(9, row, 1, 1).data.slice(0, 3)])]
  }
  expect(await read(await takeScreenshot(app))).toEqual(['image/png', 64, BLACK, WHITE])
  expect(app.time.elapsed).toBe(0)

  let taken = null
  const run = () => {
    taken = takeScreenshot(app)
    world.set(square, Mesh, { color: '#f00' })
  }
  app.addSystem({ name: 'shoot', run }).step()
  expect(await read(await taken)).toEqual(['image/png', 64, BLACK, RED])
  app.systems.remove('shoot')
  app.renderer.gl.getExtension('WEBGL_lose_context').loseContext()
  await expect(takeScreenshot(app)).rejects.toMatchObject({ code: 'WRONG_MOMENT' })
})
