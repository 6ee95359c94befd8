import { expect, onTestFinished, test } from 'vitest'
import { debugDrawPlugin } from '../../../app/devtools/index.ts'
import {
  box,
  Camera,
  createApp,
  FlyController,
  flyPlugin,
  Mesh,
  Occluder,
  OrbitController,
  orbitPlugin,
  Static,
  Transform,
} from '../../../index.ts'

const A = [0, 0, 0]
const B = [1, 2, 3]

function setUp() {
  const logged = []
  const app = createApp({ capacity: 2048, fixedStep: 0.1, log: { sinks: [(entry) => logged.push(entry)] } })
  const debug = app.use(debugDrawPlugin).service(debugDrawPlugin)
  onTestFinished(() => app.dispose())
  const camera = app.world.spawn(Transform({ position: [0, 0, 10] }), Camera())
  /** How many lines each of some frames shows. */
  const counts = (...lengths) =>
    lengths.map((seconds) => {
      app.step(seconds)
      return debug.lineCount
    })
  return { app, world: app.world, debug, camera, logged, counts }
}

test('a line lasts one frame, or its duration in game time, and is no entity', () => {
  const { app, debug, counts } = setUp()
  debug.line(A, B)
  debug.box(A, B, '#f00', { duration: 0.3 })
  debug.line(A, B, '#f00', { duration: 0.001 })
  expect(counts(0.1, 0.1)).toEqual([14, 12])
  expect(app.stats).toMatchObject({ entities: 1, visible: 0 })
  app.time.paused = true
  expect(counts(5)).toEqual([12])
  app.time.paused = false
  expect(counts(0.1, 0.1)).toEqual([12, 0])

  debug.sphere(A, 1, '#fff', { duration: 9 })
  expect(counts(0.1)).toEqual([96])
  debug.clear()
  expect(counts(0.1)).toEqual([0])
})

test('a line from a fixed step stays until a frame has another step, and none goes unseen', () => {
  const { app, debug, counts } = setUp()
  app.addSystem({ name: 'mark', phase: 'fixedUpdate', run: () => debug.line(A, B) })
  expect(counts(0.05, 0.05, 0.05, 0.05, 0.3, 0.01, 0.1)).toEqual([0, 1, 1, 1, 3, 3, 1])
  app.systems.disable('mark')
  expect(counts(0.01, 0.1)).toEqual([1, 0])
})

test('lines past the limit are left out with one warning', () => {
  const { debug, logged, counts } = setUp()
  for (let index = 0; index < 12_000; index++) debug.box(A, B)
  expect(counts(0.1, 0.1)).toEqual([131_072, 0])
  expect(logged.map(({ message }) => message)).toEqual([expect.stringContaining('131072 lines')])
})

test('bad arguments are refused, and points that are not finite are left out', () => {
  const { debug, counts } = setUp()
  expect(() => debug.line(A, [1, 2])).toThrow('"to" must be a list of 3')
  expect(() => debug.arrow(A, B, 'red')).toThrow('colour')
  expect(() => debug.box(A, B, [1, 2])).toThrow('colour')
  expect(() => debug.sphere(A, -1)).toThrow('"radius"')
  expect(() => debug.axes(A)).toThrow('16 numbers')
  expect(() => debug.ray(A, B, '#fff', { duration: -1 })).toThrow('"duration"')
  expect(() => debug.line(A, B, '#fff', { throughWall: true })).toThrow('Did you mean')
  expect(() => Object.assign(debug.switches, { bound: true })).toThrow('bound')
  debug.line(A, [Number.NaN, 0, 0])
  debug.frustum(Array(16).fill(0))
  expect(counts(0.1)).toEqual([0])
})

test('each level of the tree has twice the boxes of the one above', () => {
  const { world, debug, counts } = setUp()
  debug.switches.tree = true
  expect(counts(0.1)).toEqual([0])
  const mesh = Mesh({ geometry: box() })
  for (let x = 0; x < 1024; x++) world.spawn(Transform({ position: [x, 0, 0] }), mesh, Static)
  const boxes = [0, 1, 2, 3].map((treeLevel) => Object.assign(debug.switches, { treeLevel }) && counts(0.1)[0] / 12)
  expect(boxes).toEqual([1, 2, 4, 8])
})

test("the free camera flies from where the game's is, and gives that back as it was", () => {
  const { app, world, debug, camera } = setUp()
  app.use(orbitPlugin)
  world.add(camera, OrbitController())
  Object.assign(debug.switches, { freeCamera: true, flySpeed: 3 })
  app.step()
  const pose = world.get(camera, Transform)
  expect(app.view.position[2]).toBeCloseTo(10)
  expect(world.get(camera, OrbitController).enabled).toBe(false)

  app.use(flyPlugin)
  world.set(world.find('free camera'), FlyController, { smoothing: 0 })
  app.input.press('KeyW')
  app.step(1)
  expect(app.view.position[2]).toBeCloseTo(7)
  expect(world.query(Camera)).toEqual([camera])
  expect(world.get(camera, Transform)).toEqual(pose)

  world.despawn(world.find('free camera'))
  app.step()
  expect(world.find('free camera')).not.toBeNull()

  debug.switches.freeCamera = false
  app.step()
  expect(app.view.position[2]).toBeCloseTo(10)
  expect(world.count()).toBe(1)
  expect(world.get(camera, OrbitController).enabled).toBe(true)
})

test('occlusion stays with a frozen camera, and goes off with culling', () => {
  const { app, world, debug, camera } = setUp()
  world.spawn(Transform({ scale: [8, 8, 1] }), Mesh({ geometry: box() }), Occluder)
  world.spawn(Transform({ position: [0, 0, -5] }), Mesh({ geometry: box() }))
  const visibleAfter = (edit) => {
    edit()
    app.step()
    return app.stats.visible
  }
  expect(visibleAfter(() => Object.assign(debug.switches, { freezeCulling: true, freeCamera: false }))).toBe(1)
  expect(visibleAfter(() => world.set(camera, Transform, { position: [0, 0, -2] }))).toBe(1)
  expect(visibleAfter(() => Object.assign(debug.switches, { culling: false }))).toBe(2)
})
