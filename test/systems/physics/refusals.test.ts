import { expect, onTestFinished, test } from 'vitest'
import { box, createApp, createGeometry, createHit, hashWorld, Name, plane, Transform } from '../../../index.ts'
import { Body, Character, Collider, physicsPlugin } from '../../../systems/physics/index.ts'
import { library } from '../../../systems/physics/rapier.ts'
import { expectError } from '../../support/errors.ts'
import { expectNear, openYard } from './yard.ts'

const points = (...positions) => createGeometry({ positions, topology: 'points' })
const RAY = { origin: [0, 0, 0], direction: [1, 0, 0] }

test.each([
  [Body({ mass: -1 }), 'INVALID_VALUE', '"mass"'],
  [Body({ velocity: [NaN, 0, 0] }), 'NOT_FINITE', 'Body.velocity'],
  [Body({ velocity: [1e20, 0, 0] }), 'INVALID_VALUE', '"velocity"'],
  [Collider({ size: [1, -1, 1] }), 'INVALID_VALUE', '"size"'],
  [Collider({ shape: 'sphere', radius: 0 }), 'INVALID_VALUE', '"radius"'],
  [Collider({ bounce: 2 }), 'INVALID_VALUE', '"bounce"'],
  [Collider({ shape: 'hull' }), 'INVALID_VALUE', 'needs a "geometry"'],
  [Collider({ geometry: box() }), 'INVALID_VALUE', 'takes no "geometry"'],
  [Collider({ shape: 'hull', geometry: plane() }), 'INVALID_GEOMETRY', 'in a plane'],
  [Collider({ shape: 'hull', geometry: points(0, 0, 0, 1, 2, 3, 2, 4, 6, 3, 6, 9) }), 'INVALID_GEOMETRY', 'on a line'],
  [Collider({ shape: 'hull', geometry: points(1, 1, 1) }), 'INVALID_GEOMETRY', 'at one place'],
  [Collider({ shape: 'mesh', geometry: points(1, 1, 1) }), 'INVALID_GEOMETRY', 'triangles'],
  [Character({ maxSlope: 45 }), 'INVALID_VALUE', '"maxSlope"'],
])('bad values are refused at once: %#', (part, code, words) => {
  const { app, world } = openYard()
  const before = hashWorld(app)
  expectError(() => world.spawn(part), code, words)
  expect(hashWorld(app)).toBe(before)
})

test('before loadPhysics, each component is refused, and the same app works afterwards', () => {
  const { rapier } = library
  onTestFinished(() => void Object.assign(library, { rapier }))
  library.rapier = undefined
  const app = createApp()
  for (const part of [Body, Collider, Character])
    expectError(() => app.world.spawn(part), 'PHYSICS_NOT_LOADED', 'loadPhysics')
  app.step()
  expect(app.world.count()).toBe(0)
  library.rapier = rapier
  app.world.spawn(Body)
  app.step()
  expect(app.service(physicsPlugin).stats.bodies).toBe(1)
  app.dispose()
})

test('a dynamic mesh is named once, and its body stays put until it is mended', () => {
  const { world, floor, crate, run, at } = openYard()
  floor()
  const statue = crate(
    [0, 3, 0],
    { velocity: [1, 0, 0] },
    { shape: 'mesh', geometry: box() },
    Name({ value: 'statue' }),
  )
  const other = crate([5, 3, 0])
  expectError(run, 'INVALID_VALUE', '"statue"', 'dynamic', 'hull')
  run(90)
  expect(at(statue)).toEqual([0, 3, 0])
  world.set(statue, Collider, { shape: 'hull' })
  run(90)
  expectNear([at(statue)[1], at(other)[1]], [0.5, 0.5], 0.01)
  expect(at(statue)[0]).toBeGreaterThan(0.5)
})

test.each([
  [(world) => world.store(Transform).position.x, NaN, 'NOT_FINITE', 'position'],
  [(world) => world.store(Transform).position.x, 1e30, 'LIMIT_EXCEEDED', 'position'],
  [(world) => world.store(Transform).scale.y, Infinity, 'NOT_FINITE', 'scale'],
  [(world) => world.store(Body).velocity.z, NaN, 'NOT_FINITE', 'Body.velocity'],
  [(world) => world.store(Body).mass, -2, 'INVALID_VALUE', '"mass"'],
  [(world) => world.store(Body).type, 9, 'INVALID_VALUE', '"type"'],
  [(world) => world.store(Collider).size.x, -1, 'INVALID_VALUE', '"size"'],
  [(world) => world.store(Collider).shape, 5, 'INVALID_VALUE', '"geometry"'],
  [(world) => world.store(Collider).friction, NaN, 'NOT_FINITE', 'Collider.friction'],
])('a bad raw write is named once, spreads to nothing, and can be mended: %#', (columnOf, value, code, words) => {
  const { world, floor, crate, run, at } = openYard()
  floor()
  const [below, above] = [crate([0, 0.5, 0]), crate([0, 1.5, 0])]
  run(5)
  const column = columnOf(world)
  const sound = column[above]
  column[above] = value
  expectError(run, code, `entity ${above}`, words)
  run(20)
  column[above] = sound
  world.store(Transform).position.y[above] = 2
  run(60)
  expectNear([...at(below), ...at(above)], [0, 0.5, 0, 0, 1.5, 0], 0.03)
})

test('a character needs a round collider and sound values, and a terrain collider a Terrain', () => {
  const { world, hero, run, at } = openYard()
  const boxy = world.spawn(Character)
  expectError(run, 'INVALID_VALUE', "'capsule'")
  world.spawn(Collider({ shape: 'terrain' }))
  expectError(run, 'INVALID_VALUE', 'needs a Terrain')
  const lost = hero([5, 0, 0])
  world.store(Character).move.x[lost] = NaN
  expectError(run, 'NOT_FINITE', 'Character.move')
  run(5)
  expect([at(boxy), at(lost)].flat()).toEqual([0, 0, 0, 5, 0, 0])
  world.store(Character).move.x[lost] = 6
  run(10)
  expectNear(at(lost)[0], 6)
})

test('things may grow from a scale of zero', () => {
  const { world, floor, crate, run, at } = openYard()
  floor()
  const shapes = [{}, { shape: 'hull', geometry: box() }, { shape: 'capsule' }]
  const bodies = shapes.map((shape, x) => crate([x * 3, 0.5, 0], {}, shape))
  run(120, (step) => {
    for (const body of bodies) world.set(body, Transform, { scale: new Array(3).fill(Math.min(1, step / 30)) })
  })
  expectNear(
    bodies.map((body) => at(body)[1]),
    [0.5, 0.5, 0.5],
    0.02,
  )
})

test('the service checks its arguments', () => {
  const { app, physics, crate, floor, run, velocity } = openYard()
  const [body, ground, hit] = [crate([0, 5, 0], { gravityScale: 0 }), floor(), createHit()]
  expectError(() => physics.applyImpulse(body, [NaN, 0, 0]), 'NOT_FINITE', 'impulse')
  expectError(() => physics.applyForce(body, [1, 0, 0], [1, 2]), 'INVALID_ARGUMENT', 'point')
  expectError(() => physics.applyTorque(ground, [1, 0, 0]), 'MISSING_COMPONENT', 'Body')
  expectError(() => physics.applyImpulse(99, [1, 0, 0]), 'DEAD_ENTITY')
  expectError(() => (physics.gravity = -9.81), 'INVALID_ARGUMENT', 'Gravity')
  expectError(() => physics.castRay(RAY, {}), 'INVALID_ARGUMENT', 'createHit')
  expectError(() => physics.castRay({ ...RAY, direction: [0, 0, 0] }, hit), 'INVALID_ARGUMENT', 'direction')
  expectError(() => physics.castRay(RAY, hit, { layer: 1 }), 'INVALID_ARGUMENT', '"layers"')
  expectError(() => physics.castShape({ shape: 'ball' }, RAY, hit), 'INVALID_ARGUMENT', '"ball"')
  expectError(() => physics.castShape({ shape: 'sphere', radius: -1 }, RAY, hit), 'INVALID_ARGUMENT', 'radius')
  run()
  expect(velocity(body)).toEqual([0, 0, 0])
  app.dispose()
  expectError(() => physics.castRay(RAY, hit), 'DISPOSED')
})
