import { expect, test } from 'vitest'
import { createHit, createRandom } from '../../../index.ts'
import { about, expectNear, openYard } from './yard.ts'

const ALONG_X = { origin: [0, 0, 0], direction: [2, 0, 0] }

test('rays agree with the formula for spheres', () => {
  const { block, physics, run } = openYard()
  const random = createRandom(3)
  const point = () => [0, 0, 0].map(() => random.range(-8, 8))
  const spheres = Array.from({ length: 60 }, point).map((center) => ({
    center,
    entity: block(center, [1, 1, 1], { shape: 'sphere', radius: 1 }),
  }))
  run()
  const hit = createHit()
  let hits = 0
  for (let count = 0; count < 200; count++) {
    const [origin, to] = [[20, 0, 0], point()]
    const length = Math.hypot(...to.map((part, axis) => part - origin[axis]))
    const direction = to.map((part, axis) => (part - origin[axis]) / length)
    const entries = spheres.map(({ center, entity }) => {
      const offset = center.map((part, axis) => part - origin[axis])
      const along = offset.reduce((sum, part, axis) => sum + part * direction[axis], 0)
      return { center, entity, distance: along - Math.sqrt(1 + along ** 2 - Math.hypot(...offset) ** 2) }
    })
    const [first] = entries.filter(({ distance }) => distance <= length).sort((a, b) => a.distance - b.distance)
    expect(physics.castRay({ from: origin, to }, hit)).toBe(first !== undefined)
    if (!first) continue
    hits++
    expectNear([hit.entity, hit.distance], [first.entity, first.distance])
    expectNear(
      hit.normal,
      hit.point.map((part, axis) => part - first.center[axis]),
    )
  }
  expect(hits).toBeGreaterThan(50)
})

test('a cast heeds far, layers and ignore, and skips what has gone', () => {
  const { world, block, physics, run } = openYard()
  const hit = createHit()
  const first = (options = {}) => physics.castRay(ALONG_X, hit, options) && hit.entity
  const holder = world.spawn()
  const [around, near, far] = [0, 3, 6].map((x, index) =>
    block([x, 0, 0], [1, 1, 1], { layers: 1 << index, collidesWith: 0 }),
  )
  world.setParent(around, holder)
  expect(first()).toBe(false)
  run()
  expect([first(), hit.distance, hit.backFace]).toEqual([around, 0, true])
  expect([first({ ignore: holder }), first({ layers: 4 }), first({ layers: 4, far: 5 })]).toEqual([near, far, false])
  world.despawn(around)
  expect(first()).toBe(near)
})

test.each([
  [{ shape: 'sphere', radius: 1 }, 1],
  [{ shape: 'box', size: [2, 2, 2], rotation: about([0, 1, 0], Math.PI / 4) }, Math.SQRT2],
  [{ shape: 'capsule', height: 4, rotation: about([0, 0, 1], Math.PI / 2) }, 2],
  [{ shape: 'cylinder', radius: 0.25 }, 0.25],
])('a cast of %o stops short of a wall by its reach', (shape, reach) => {
  const { block, physics, run } = openYard()
  const wall = block([10.5, 1, 2], [1, 9, 9])
  run()
  const hit = createHit()
  expect(physics.castShape(shape, ALONG_X, hit, { far: 9.9 - reach })).toBe(false)
  expect(physics.castShape(shape, ALONG_X, hit)).toBe(true)
  expectNear([hit.entity, hit.distance, hit.point[0], ...hit.normal], [wall, 10 - reach, 10, -1, 0, 0], 0.005)
})

test('a ray finds a character where it is now', () => {
  const { floor, hero, physics, run, at } = openYard()
  floor()
  const walker = hero([3, 0.01, 0], { move: [5, 0, 0] })
  run(30)
  const hit = createHit()
  physics.castRay({ origin: [0, 1, 0], direction: [1, 0, 0] }, hit)
  expectNear([hit.entity, hit.distance], [walker, at(walker)[0] - 0.3])
})
