import { mat4 } from 'gl-matrix'
import { expect, onTestFinished, test, vi } from 'vitest'
import { TriangleTree } from '../../../geometry/triangle-tree/triangle-tree.ts'
import {
  box,
  Camera,
  createHit,
  createHits,
  createMatches,
  Interpolated,
  Mesh,
  plane,
  Static,
  Transform,
} from '../../../index.ts'
import { SWEEPS_BEFORE_TREE } from '../../../systems/spatial/movers.ts'
import { drawn } from '../../support/draw-list.ts'
import { expectError } from '../../support/errors.ts'
import { expectClose } from '../../support/poses.ts'
import { createSpace } from './scene.ts'

const matches = createMatches()
const hit = createHit()
const AHEAD = { origin: [0, 0, 0], direction: [0, 0, -1] }

function setUp() {
  const space = createSpace()
  onTestFinished(() => {
    space.app.dispose()
    vi.restoreAllMocks()
  })
  const crate = (position, ...more) => space.world.spawn(Transform({ position }), Mesh({ geometry: box() }), ...more)
  return { ...space, crate }
}

test('a raw write after the first query of a run is seen after refresh, and in the next run', () => {
  const { world, spatial, inSystem, crate } = setUp()
  const entity = crate([0, 0, 0])
  const { x } = world.store(Transform).position
  const counts = []
  const count = (at) => counts.push(spatial.inSphere([at, 0, 0], 1, matches))
  inSystem(() => {
    count(0)
    x[entity] = 10
    count(10)
    spatial.refresh()
    count(10)
    x[entity] = 20
  })
  inSystem(() => count(20))
  expect(counts).toEqual([1, 0, 1, 1])
})

test('a run that asks and sets for each of its entities sweeps only so often', () => {
  const { world, spatial, inSystem, crate } = setUp()
  const boids = Array.from({ length: 3000 }, (_, index) => crate([index * 5, 0, 0]))
  const sweeps = vi.spyOn(spatial.candidates.movers, 'sweep')
  const builds = vi.spyOn(spatial.candidates.movers, 'buildTree')
  const found = []
  inSystem(() => {
    for (const [index, boid] of boids.entries()) {
      world.set(boid, Transform, { position: [index * 5, 50, 0] })
      if (spatial.inSphere([index * 5, 50, 0], 1, matches) === 1) found.push(matches.entities[0])
    }
  })
  expect(found).toEqual(boids)
  expect([sweeps.mock.calls.length, builds.mock.calls.length]).toEqual([SWEEPS_BEFORE_TREE, 1])
})

test('queries see the current pose, but the interpolated one while that is being drawn', () => {
  const { app, world, spatial, crate } = setUp()
  world.spawn(Transform({ position: [0, 0, 10] }), Camera({ projection: 'orthographic', height: 8 }))
  const entity = crate([0, 0, 0], Interpolated)
  const counts = []
  app.addSystem({
    name: 'jump',
    phase: 'fixedUpdate',
    run: () => world.set(entity, Transform, { position: [0, 8, 0] }),
  })
  const ask = () => void counts.push([8, 2].map((y) => spatial.inSphere([0, y, 0], 0, matches)).join())
  app.addSystem({ name: 'before', run: ask })
  app.addSystem({ name: 'during', phase: 'visibility', after: ['bounds'], before: ['cull'], run: ask })
  const [{ matrix }] = drawn(app, 1.25 / 60)
  ask()
  expect(counts).toEqual(['1,0', '0,1', '1,0'])
  expectClose(mat4.getTranslation([], matrix), [0, 2, 0])
})

test('a first hit tests no mesh behind it, and ties go to the lowest entity', () => {
  const { spatial, crate } = setUp()
  const [first] = [crate([0, 0, -3], Static), crate([0, 0, -3])]
  for (let index = 2; index < 300; index++) crate([0, 0, -3 * index], ...(index % 2 ? [Static] : []))
  const casts = vi.spyOn(TriangleTree.prototype, 'closestHit')
  expect(spatial.castRay(AHEAD, hit)).toBe(true)
  expect([hit.entity, hit.distance, casts.mock.calls.length]).toEqual([first, 2.5, 2])
})

test('a ray finds the floor where four tiles meet, at the very edge of their bounds', () => {
  const { world, spatial } = setUp()
  for (let tile = 0; tile < 400; tile++) {
    const position = [1000 + (tile % 20), 0, Math.floor(tile / 20)]
    world.spawn(Transform({ position }), Mesh({ geometry: plane() }), ...(tile < 200 ? [Static] : []))
  }
  const hits = createHits()
  const counts = Array.from({ length: 19 }, (_, step) =>
    spatial.castRayAll({ origin: [1000.5 + step, 50, step + 0.5], direction: [0, -1, 0] }, hits),
  )
  expect(counts).toEqual(Array(19).fill(4))
})

test('equal geometries share a triangle tree, which is freed after the last has gone', () => {
  const { app, world, spatial, crate } = setUp()
  const crates = [crate([0, 0, -3]), crate([0, 0, -6])]
  const casts = vi.spyOn(TriangleTree.prototype, 'closestHit')
  spatial.castRayAll(AHEAD, createHits())
  const [tree, other] = casts.mock.contexts
  expect(other).toBe(tree)
  world.despawn(crates[0])
  app.step()
  expect(tree.stats().triangles).toBe(12)
  world.despawn(crates[1])
  app.step()
  expectError(() => tree.stats(), 'DISPOSED')
})

test.each(['perspective', 'orthographic'])('pick finds what a %s camera shows, from the start', (projection) => {
  const { app, world, spatial, crate } = setUp()
  const entity = crate([2, 1, -10])
  expect(spatial.pick(640, 360, hit)).toBe(false)
  world.set(crate([0, 0, -5]), Mesh, { layers: 2 })
  crate([0, 0, -30])
  world.spawn(Camera({ projection, far: 20, layers: 1 }))
  expect([spatial.pick(640, 360, hit), spatial.pick(640, 360, hit, { layers: 2 })]).toEqual([false, true])
  app.step()
  const [x, y] = app.view.toScreen([2.2, 1.1, -9.5])
  expect([spatial.pick(x, y, hit), hit.entity]).toEqual([true, entity])
  expectClose([...hit.point, ...hit.normal], [2.2, 1.1, -9.5, 0, 0, 1])
})

test('broken poses, flat scales and empty segments find nothing, and spoil nothing else', () => {
  const { world, spatial, inSystem, crate } = setUp()
  const { position } = world.store(Transform)
  position.x[crate([0, 0, -2])] = NaN
  position.y[crate([0, 0, -2])] = Infinity
  world.set(crate([0, 0, -3]), Transform, { scale: [1, 1, 0] })
  const sound = crate([0, 0, -5])
  inSystem(() => {
    for (let each = 0; each < SWEEPS_BEFORE_TREE; each++) {
      expect([spatial.inPlanes([0, 1, 0, 5], matches), spatial.castRay(AHEAD, hit), hit.entity]).toEqual([
        2,
        true,
        sound,
      ])
    }
  })
  expect(spatial.castRay({ from: [0, 0, -5], to: [0, 0, -5] }, hit, { exact: false })).toBe(false)
  expect(spatial.inFrustum(mat4.perspective([], 1, 1, 0.1, Infinity), matches)).toBe(2)
})

const ORIGIN = [0, 0, 0]

test.each([
  [(spatial) => spatial.inSphere([0, 0], 1, matches), 'INVALID_ARGUMENT', 'centre'],
  [(spatial) => spatial.inSphere([0, NaN, 0], 1, matches), 'NOT_FINITE', 'centre'],
  [(spatial) => spatial.inSphere(ORIGIN, -1, matches), 'INVALID_ARGUMENT', 'radius'],
  [(spatial) => spatial.inSphere(ORIGIN, 1, []), 'INVALID_ARGUMENT', 'createMatches'],
  [(spatial) => spatial.inSphere(ORIGIN, 1, matches, { layer: 1 }), 'INVALID_ARGUMENT', '"layers"'],
  [(spatial) => spatial.inSphere(ORIGIN, 1, matches, { layers: 0.5 }), 'INVALID_ARGUMENT', '"layers"'],
  [(spatial) => spatial.inSphere(ORIGIN, 1, matches, { ignore: [1] }), 'INVALID_ARGUMENT', '"ignore"'],
  [(spatial) => spatial.inSphere(ORIGIN, 1, matches, { filter: 1 }), 'INVALID_ARGUMENT', '"filter"'],
  [(spatial) => spatial.inBox([1, 0, 0], ORIGIN, matches), 'INVALID_ARGUMENT', 'exceed'],
  [(spatial) => spatial.inBox(ORIGIN, [1e20, 0, 0], matches), 'LIMIT_EXCEEDED', 'max'],
  [(spatial) => spatial.inPlanes([1, 0, 0], matches), 'INVALID_ARGUMENT', 'a, b, c, d'],
  [(spatial) => spatial.inPlanes([1, 0, 0, NaN], matches), 'NOT_FINITE', 'Plane 0'],
  [(spatial) => spatial.inPlanes(Array(1028).fill(1), matches), 'LIMIT_EXCEEDED', '257'],
  [(spatial) => spatial.inFrustum([1], matches), 'INVALID_ARGUMENT', '16'],
  [(spatial) => spatial.castRay(null, hit), 'INVALID_ARGUMENT', 'origin'],
  [(spatial) => spatial.castRay({ origin: ORIGIN, direction: ORIGIN }, hit), 'INVALID_ARGUMENT', 'length'],
  [(spatial) => spatial.castRay(AHEAD, hit, { far: -1 }), 'INVALID_ARGUMENT', '"far"'],
  [(spatial) => spatial.castRay(AHEAD, hit, { exact: 0 }), 'INVALID_ARGUMENT', '"exact"'],
  [(spatial) => spatial.castRay(AHEAD, hit, { faces: 'top' }), 'INVALID_ARGUMENT', '"faces"'],
  [(spatial) => spatial.castRayAll(AHEAD, hit), 'INVALID_ARGUMENT', 'createHits'],
  [(spatial) => spatial.pick(NaN, 0, hit), 'INVALID_ARGUMENT', 'pick: x'],
  [(spatial) => spatial.castRay(AHEAD, hit, { filter: () => spatial.pick(0, 0, hit) }), 'INVALID_ARGUMENT', 'cannot'],
])('bad input %# is refused, and the next query works', (ask, code, word) => {
  const { spatial, crate } = setUp()
  crate([0, 0, -1])
  expectError(() => ask(spatial), code, word)
  expect(spatial.inSphere(ORIGIN, 1, matches)).toBe(1)
})
