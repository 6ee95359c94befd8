import { expect, onTestFinished, test } from 'vitest'
import {
  Animator,
  box,
  Camera,
  countByLevel,
  createApp,
  createHit,
  Emitter,
  InSector,
  Mesh,
  Occluder,
  Occlusion,
  Portal,
  particleEffect,
  particlesPlugin,
  renderTexture,
  restoreSnapshot,
  Sector,
  Static,
  sectorsPlugin,
  spatialPlugin,
  sphere,
  Transform,
  takeScreenshot,
  takeSnapshot,
  Viewport,
  videoTexture,
  viewsPlugin,
  webcamTexture,
  withLevels,
} from '../../../index.ts'
import { perlin, Terrain } from '../../../systems/terrain/index.ts'
import { expectError } from '../../support/errors.ts'
import { expectClose } from '../../support/poses.ts'
import { createPuppet, createTheatre } from '../animation/cast.ts'
import { chunksOf } from '../terrain/rig.ts'

const LEFT = Viewport({ width: 0.5 })
const RIGHT = Viewport({ x: 0.5, width: 0.5 })
const at = (x, y, z) => Transform({ position: [x, y, z] })

function open() {
  const app = createApp({ capacity: 1024 })
  onTestFinished(() => app.dispose())
  return app
}

/** Returns a function that runs a frame, and gives what `read` found in each view, in drawing order. */
function watch(app, read) {
  const found = []
  app.addSystem({ name: 'watch', phase: 'render', sets: ['per-view'], run: () => void found.push(read()) })
  return (seconds?) => {
    app.step(seconds)
    return found.splice(0)
  }
}

test('app.view is each view in turn: textures first, then by order, and the main one last', () => {
  const app = open()
  const { world, view } = app
  const target = renderTexture({ width: 32, height: 16 })
  const monitor = world.spawn(Viewport({ target, order: 9 }))
  const top = world.spawn(Viewport({ x: 0.75, y: 0.5, width: 0.25, height: 0.5, order: 2 }))
  const inset = world.spawn(LEFT)
  const main = world.spawn(Camera())
  world.spawn(Camera())
  world.spawn(Camera({ active: false }), RIGHT)
  const step = watch(app, () => [view.camera, view.left, view.top, view.width, view.height, view.isExtra])
  expect(step()).toEqual([
    [monitor, 0, 0, 32, 16, true],
    [inset, 0, 0, 640, 720, true],
    [top, 960, 360, 320, 360, true],
    [main, 0, 0, 1280, 720, false],
  ])

  world.set(top, Viewport, { order: -1 })
  world.despawn(monitor)
  view.width = 400
  expect(step().at(-1)).toEqual([top, 300, 360, 100, 360, false])
  for (const camera of [top, inset]) world.despawn(camera)
  expect(step()).toEqual([[main, 0, 0, 400, 720, false]])
})

test('a slow view is drawn at once, and then in one of so many frames', () => {
  const app = open()
  app.world.spawn(Camera())
  app.world.spawn(Viewport({ every: 4 }))
  const step = watch(app, () => 0)
  expect(step()).toHaveLength(2)
  expect(Array.from({ length: 12 }, () => step()).flat()).toHaveLength(12 + 3)
})

test('points, rays and picks work in every viewport', () => {
  const app = open().use(spatialPlugin)
  const { world } = app
  const lens = Camera({ projection: 'orthographic', height: 7.2 })
  const left = world.spawn(at(0, 0, 10), lens, LEFT)
  const right = world.spawn(at(50, 0, 10), lens, Viewport({ x: 0.5, y: 0.5, width: 0.5, height: 0.5 }))
  const crates = [0, 50].map((x) => world.spawn(at(x + 1, 1, 0), Mesh({ geometry: box() })))
  app.step()

  const views = app.service(viewsPlugin)
  expect(views.of(left)).toBe(app.view)
  expectClose(views.of(left).toScreen([1, 1, 0]), [420, 260, 10], 1e-3)
  expectClose(views.of(right).toScreen([51, 1, 0]), [1010, 490, 10], 1e-3)
  expectClose(views.at(1010, 490).rayThrough(1010, 490).origin, [51, 1, 9.9], 1e-3)
  const hit = createHit()
  const pick = (x, y) => (app.service(spatialPlugin).pick(x, y, hit) ? hit.entity : null)
  expect([pick(420, 260), pick(1010, 490), pick(1010, 100), views.at(1010, 100)]).toEqual([...crates, null, null])
  world.despawn(right)
  expect([views.of(right), pick(1010, 490)]).toEqual([null, null])
})

test('each view has its own movers, scenery, layers and occluders', () => {
  const app = open()
  const { world } = app
  world.spawn(LEFT)
  world.spawn(at(0, 0, -18), Camera({ layers: 1 }), RIGHT)
  world.spawn(at(0, 0, -10), Transform({ scale: [8, 8, 1] }), Mesh({ geometry: box() }), Occluder)
  world.spawn(at(0, 0, -20), Mesh({ geometry: box() }))
  world.spawn(at(0, 0, -22), Mesh({ geometry: box() }), Static)
  world.spawn(at(0, 0, -24), Mesh({ geometry: box(), layers: 2 }))
  const step = watch(app, () => app.stats.visible)
  for (let frame = 0; frame < 2; frame++) expect(step()).toEqual([2, 1])
  expect(world.resource(Occlusion).hidden).toBe(3)
})

test.each([[[]], [[Static]]])('levels suit each view, and hold still within the hysteresis (%#)', (tags) => {
  const app = open()
  const { world } = app
  const geometry = withLevels(sphere(), [{ geometry: sphere({ segments: 6 }), below: 100 }])
  world.spawn(Mesh({ geometry }), ...tags)
  // The ball is a metre across.
  const showing = (pixels) => Camera({ projection: 'orthographic', height: 720 / pixels, near: -5 })
  const main = world.spawn(showing(300), LEFT)
  world.spawn(showing(30), RIGHT)
  const step = watch(app, () => countByLevel(app, geometry).indexOf(1))
  expect([step(), step()].flat()).toEqual([1, 0, 1, 0])
  world.add(main, showing(105))
  const first = step()
  expect([step(), step()]).toEqual([first, first])
})

test('each view looks through portals from its own sector', () => {
  const app = open()
  const { world } = app
  const [hall, vault] = [world.spawn(Sector(), Static), world.spawn(Sector(), Static)]
  world.setParent(world.spawn(at(0, 0, -9), Mesh({ geometry: box() })), vault)
  const points = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0]
  world.setParent(world.spawn(at(0, 0, -5), Portal({ to: vault, points, open: false })), hall)
  world.spawn(LEFT, InSector({ sector: hall }))
  world.spawn(at(0, 0, -6), RIGHT, InSector({ sector: vault }))
  const sectors = app.service(sectorsPlugin)
  const step = watch(app, () => [sectors.cameraSector, app.stats.visible])
  expect([step(), step()].flat(2)).toEqual([vault, 1, hall, 0, vault, 1, hall, 0])
})

test('particles are culled for each view, and age once a frame', () => {
  function seenOverTime(hasExtra) {
    const app = open()
    const effect = particleEffect({ rate: 40, speed: 0 })
    app.world.spawn(at(0, 0, -5), Emitter({ effect, seed: 1 }))
    app.world.spawn(Camera())
    if (hasExtra) app.world.spawn(at(0, 0, -50), RIGHT)
    const step = watch(app, () => app.service(particlesPlugin).visible)
    return [step(0.25), step(0.25)]
  }
  const [[early], [late]] = seenOverTime(false)
  expect(late).toBeGreaterThan(early)
  expect(seenOverTime(true).flat()).toEqual([0, early, 0, late])
})

test('a character is posed once, if any view sees it', () => {
  const { app, world, animation } = createTheatre()
  world.spawn(createPuppet(), at(50, 0, 0), Animator({ clip: 'wave' }))
  const posed = () => {
    app.step(0.1)
    return animation.posed
  }
  posed()
  expect(posed()).toBe(0)
  for (const viewport of [LEFT, RIGHT]) world.spawn(at(50, 0, 8), viewport)
  expect(posed()).toBe(1)
})

test('terrain streams around the main camera, whatever its id', () => {
  const app = open()
  app.world.spawn(at(9000, 0, 0), Viewport({ target: renderTexture({ width: 8, height: 8 }) }))
  app.world.spawn(Camera())
  app.world.spawn(Terrain({ graph: perlin(), viewDistance: 50 }))
  for (let frame = 0; frame < 5; frame++) app.step()
  const places = chunksOf(app.world).map(({ x }) => Math.abs(x))
  expect(places.length).toBeGreaterThan(0)
  expect(Math.max(...places)).toBeLessThan(500)
})

test('views come back with a snapshot', () => {
  const app = open()
  const cameras = [app.world.spawn(LEFT), app.world.spawn(RIGHT)]
  const step = watch(app, () => app.view.camera)
  step()
  const snapshot = takeSnapshot(app)
  app.world.despawn(cameras[1])
  expect(step()).toEqual([cameras[0]])
  restoreSnapshot(app, snapshot)
  expect(step()).toEqual(cameras.toReversed())
})

test('bad input is refused by name', async () => {
  const app = open()
  const spawning = (values) => () => app.world.spawn(Viewport(values))
  for (const values of [{ width: 640 }, { x: 0.5 }, { height: 0 }, { y: -0.1, height: 0.5 }]) {
    expectError(spawning(values), 'INVALID_VALUE', 'within 0 to 1')
  }
  expectError(spawning({ every: 0 }), 'INVALID_VALUE', 'every')
  expectError(spawning({ target: {} }), 'INVALID_VALUE', 'renderTexture')
  expect(app.world.count()).toBe(0)
  expectError(() => renderTexture({ width: 8 }), 'INVALID_ARGUMENT', 'height')
  expectError(() => renderTexture({ width: 8, height: 8 }).update(), 'INVALID_ARGUMENT', 'updates itself')
  expectError(() => videoTexture('film.webm'), 'INVALID_ARGUMENT', 'video element')
  await expect(takeScreenshot(app)).rejects.toMatchObject({ code: 'NO_WEBGL2' })
  await expect(webcamTexture()).rejects.toMatchObject({ code: 'WEBCAM_UNAVAILABLE' })
})
