import { expect, test } from 'vitest'
import {
  box,
  Camera,
  createApp,
  createHit,
  fixedSequencesPlugin,
  Interpolated,
  Mesh,
  plane,
  Static,
  Transform,
  worldMatrix,
  worldPosition,
} from '../../../index.ts'
import { Body, Collider, physicsPlugin } from '../../../systems/physics/index.ts'
import { about, expectNear, G, openYard } from './yard.ts'

test('a component brings the plugin, and a body falls by ½gt²', () => {
  const app = createApp()
  const [stone, feather] = [1, 0.25].map((gravityScale) => app.world.spawn(Body({ gravityScale, velocity: [3, 0, 0] })))
  for (let step = 0; step < 120; step++) app.step()
  expectNear(app.world.get(stone, Transform).position, [6, -2 * G, 0], 0.05)
  expectNear(app.world.get(stone, Body).velocity, [3, -2 * G, 0])
  expectNear(app.world.get(feather, Body).velocity, [3, -G / 2, 0])
  app.dispose()
})

test('damping is exponential', () => {
  const { ball, run, world } = openYard()
  const body = ball([0, 0, 0], {
    gravityScale: 0,
    velocity: [10, 0, 0],
    damping: 1,
    angularVelocity: [0, 4, 0],
    angularDamping: 0.5,
  })
  run(60)
  expectNear(world.get(body, Body).velocity[0], 10 * Math.exp(-1), 0.04)
  expectNear(world.get(body, Body).angularVelocity[1], 4 * Math.exp(-0.5), 0.01)
})

test.each([0.3, 0.8])('a bounce of %f gives back that share of the speed', (bounce) => {
  const { floor, ball, run, velocity } = openYard()
  floor()
  const body = ball([0, 1.5, 0], { gravityScale: 0, velocity: [0, -6, 0] }, { bounce })
  run(30)
  expectNear(velocity(body), [0, 6 * bounce, 0], 0.01)
})

test('an elastic collision keeps momentum and energy', () => {
  const { ball, run, velocity, physics } = openYard()
  physics.gravity = [0, 0, 0]
  const light = ball([0, 0, 0], { mass: 1, velocity: [4, 0, 0] }, { bounce: 1 })
  const heavy = ball([2, 0, 0], { mass: 3 })
  run(40)
  expectNear([velocity(light)[0], velocity(heavy)[0]], [-2, 2], 0.01)
})

test.each([0.2, 0.5, 0.7])('on a slope of 30°, friction %f gives g(sin - μ cos), or holds', (friction) => {
  const { ramp, crate, run, velocity } = openYard()
  const angle = Math.PI / 6
  ramp(angle, { friction })
  const rotation = about([0, 0, 1], angle)
  const body = crate([0, 0, 0], {}, { friction, size: [2, 0.2, 2], offset: [0, 0.1, 0] }, Transform({ rotation }))
  run(60)
  expectNear(Math.hypot(...velocity(body)), Math.max(0, G * (Math.sin(angle) - friction * Math.cos(angle))), 0.03)
})

test('mass comes from volume, density and scale, unless it is given', () => {
  const { world, physics, run } = openYard()
  const scaled = (scale, collider, body = {}) =>
    world.spawn(Transform({ scale }), Collider({ density: 10, collidesWith: 0, ...collider }), Body(body))
  const cases = [
    [scaled([2, -3, 1], { size: [1, 1, 4] }), 240],
    [scaled([1, 2, 1], { shape: 'sphere' }), (40 / 3) * Math.PI],
    [scaled([2, 1, 2], { shape: 'cylinder', height: 3 }), 30 * Math.PI],
    [scaled([1, 1, 1], { shape: 'capsule', radius: 1, height: 5 }), (30 + 40 / 3) * Math.PI],
    [scaled([-2, 1, 3], { shape: 'hull', geometry: box() }), 60],
    [scaled([5, 5, 5], {}, { mass: 7 }), 7],
  ]
  run()
  for (const [entity, mass] of cases) expectNear(physics.massOf(entity), mass)
  world.store(Transform).scale.z[cases[0][0]] = 2
  world.store(Body).mass[cases[5][0]] = 9
  run()
  expectNear([physics.massOf(cases[0][0]), physics.massOf(cases[5][0])], [480, 9])
})

test('children make one compound body, which turns about their centre of mass', () => {
  const { world, physics, block, run, at, velocity } = openYard()
  const dumbbell = world.spawn(Transform({ scale: [2, 2, 2] }), Body({ mass: 8, gravityScale: 0 }))
  const arm = world.spawn(Transform({ position: [1, 0, 0] }))
  const [light, heavy] = [block([-1, 0, 0], [1, 1, 1], { density: 1 }), block([0, 0, 0], [1, 1, 1], { density: 3 })]
  world.setParent(light, dumbbell)
  world.setParent(arm, dumbbell)
  world.setParent(heavy, arm)
  // Two cubes of side 2, of 2 and 6 kg, at x = -2 and 2.
  const inertia = (8 * 8) / 12 + 2 * 3 ** 2 + 6 * 1 ** 2
  physics.applyAngularImpulse(dumbbell, [0, inertia * Math.PI, 0])
  run(60)
  expectNear([...at(light), ...at(heavy)], [4, 0, 0, 0, 0, 0], 0.01)
  expectNear(velocity(dumbbell), [0, 0, 0])
  expect([physics.bodyOf(heavy), physics.stats]).toEqual([dumbbell, { bodies: 1, colliders: 2 }])

  world.set(dumbbell, Body, { angularVelocity: [0, 0, 0], mass: 0 })
  world.store(Transform).position.y[arm] = 5
  world.despawn(light)
  run()
  const hit = createHit()
  physics.castRay({ origin: [0, 20, 0], direction: [0, -1, 0] }, hit)
  expectNear([hit.entity, hit.point[1], physics.massOf(dumbbell)], [heavy, 11, 24])
})

test('impulses act once, forces for one step, and both at a point turn a body', () => {
  const { crate, physics, run, velocity, world } = openYard()
  physics.gravity = [0, 0, 0]
  const bodies = [0, 10, 20, 30, 40].map((y) => crate([0, y, 0], { mass: 6, lockRotation: y === 40 }))
  physics.applyImpulse(bodies[0], [12, 0, 0])
  physics.applyImpulse(bodies[1], [6, 0, 0], [0, 10, 0.5])
  physics.applyImpulse(bodies[4], [6, 0, 0], [0, 40, 0.5])
  physics.applyForce(bodies[3], [0, 0, 360], [0, 30.5, 0])
  run(30, () => {
    physics.applyForce(bodies[2], [0, 0, 24])
    physics.applyTorque(bodies[2], [0, 2, 0])
  })
  run(30)
  expectNear(bodies.flatMap(velocity), [2, 0, 0, 1, 0, 0, 0, 0, 2, 0, 0, 1, 1, 0, 0])
  // The moment of inertia of each is 1.
  const spins = bodies.flatMap((body) => world.get(body, Body).angularVelocity)
  expectNear(spins, [0, 0, 0, 0, 3, 0, 0, 1, 0, 3, 0, 0, 0, 0, 0], 0.01)
})

test('only with ccd does a bullet stop at a wall that can move', () => {
  const { block, ball, run, at } = openYard()
  block([10, 0, 0], [0.04, 9, 9], {}, Body({ type: 'kinematic' }))
  const [plain, swept] = [false, true].map((ccd) =>
    ball([0, Number(ccd), 0], { ccd, velocity: [250, 0, 0] }, { radius: 0.05 }),
  )
  run(10)
  expect(at(plain)[0]).toBeGreaterThan(30)
  expect(at(swept)[0]).toBeLessThan(10.1)
})

test('layers decide what meets, and may be written', () => {
  const { floor, crate, run, at, world } = openYard()
  floor({ layers: 0x8000, collidesWith: 0b011 })
  const crates = [{ layers: 2 }, { layers: 4 }, { collidesWith: 0x7fff }].map((layers, x) =>
    crate([x * 2, 0.5, 0], {}, layers),
  )
  run(90)
  expect(crates.map((each) => at(each)[1] > 0)).toEqual([true, false, false])
  world.store(Collider).layers[crates[0]] = 4
  run(40)
  expect(at(crates[0])[1]).toBeLessThan(0)
})

test('bodies sleep, and wake for raw writes, gravity, and a floor that goes', () => {
  const { floor, crate, run, at, world, physics } = openYard()
  const ground = floor()
  const [body, restless] = [crate([0, 0.5, 0]), crate([5, 0.5, 0], { canSleep: false })]
  const hanging = crate([9, 5, 0], { sleeping: true })
  const { sleeping, velocity } = world.store(Body)
  const { position } = world.store(Transform)
  const wakes = (disturb) => {
    run(150)
    expect([sleeping[body], sleeping[restless]]).toEqual([1, 0])
    disturb()
    run(2)
    expect(sleeping[body]).toBe(0)
  }
  wakes(() => (velocity.y[body] = 5))
  expectNear(velocity.y[body], 5 - G / 30)
  wakes(() => (position.z[body] = 7))
  expectNear(at(body), [0, 0.5, 7], 0.01)
  wakes(() => (sleeping[body] = 0))
  expect(at(hanging)).toEqual([9, 5, 0])
  wakes(() => (physics.gravity = [0, -5, 0]))
  wakes(() => (position.y[ground] = -1))
  wakes(() => world.despawn(ground))
})

test('a dynamic body under a turned, scaled and mirrored parent moves as a root does', () => {
  const { world, floor, run } = openYard()
  floor()
  const [free, child] = [1, 2].map((layers) =>
    world.spawn(
      Transform({ position: [0, 2, 0], rotation: about([0.6, 0, 0.8], 0.3), scale: [1, -1, 2] }),
      Body({ angularVelocity: [1, 2, 0], velocity: [1, 0, 0] }),
      Collider({ layers: layers * 2, collidesWith: 1 }),
    ),
  )
  const parent = world.spawn(Transform({ position: [3, 4, 5], rotation: about([0, 0.6, 0.8], 1), scale: [2, 2, -2] }))
  world.setParent(child, parent, { keepWorldPose: true })
  run(25)
  const matrixOf = (entity) => worldMatrix(world, entity, [])
  expectNear(matrixOf(child), matrixOf(free))
  run(300)
  expect(world.get(child, Body).sleeping).toBe(true)

  const before = matrixOf(child)
  world.store(Transform).position.x[parent] += 10
  run()
  expectNear(matrixOf(child)[12], before[12] + 10)
})

test('a dynamic body below another goes its own way', () => {
  const { world, crate, run, at } = openYard()
  const child = crate([0, 5, 0], { sleeping: true })
  const parent = crate([0, 0, 0], { velocity: [2, 0, 0], angularVelocity: [0, 0, 1] })
  world.setParent(child, parent)
  run(60)
  expectNear(at(child), [0, 5, 0])
  expect(world.get(child, Body).sleeping).toBe(true)
})

test('a kinematic body follows a sequence, carries and pushes, and flings nothing when teleported', () => {
  const { app, world, floor, block, crate, run, at, velocity } = openYard()
  floor()
  const sled = block([0, 0.5, 0], [4, 1, 4], { friction: 2 }, Body({ type: 'kinematic' }))
  const [rider, obstacle] = [crate([0, 1.5, 0]), crate([3, 0.5, 0])]
  run(150)
  const tween = {
    do: 'tween',
    target: world.ref(sled),
    component: 'Transform',
    field: 'position.x',
    to: 3,
    duration: 3,
  }
  app.use(fixedSequencesPlugin).service(fixedSequencesPlugin).run([tween])
  run(90)
  expectNear(velocity(sled), [1, 0, 0])
  run(120)
  expectNear([at(sled)[0], at(rider)[0], at(obstacle)[0], velocity(sled)[0]], [3, 3, 5.55, 0], 0.1)
  world.set(sled, Transform, { position: [30, 0.5, 0] })
  run(60)
  expectNear(at(rider), [3, 0.5, 0], 0.1)
})

test('changing the type picks a body up, and throws it', () => {
  const { world, crate, run, velocity, at } = openYard()
  const body = crate([0, 0, 0], { type: 'kinematic' })
  run(10, () => (world.store(Transform).position.x[body] += 0.1))
  world.set(body, Body, { type: 'dynamic' })
  run(60)
  expectNear(velocity(body), [6, -G, 0])
  world.set(body, Body, { type: 'fixed' })
  const held = at(body)
  run(5)
  expect(at(body)).toEqual(held)
})

test('a ball rolls over the seams of a mesh, and either face holds it', () => {
  const { world, ball, run, at } = openYard()
  const geometry = plane({ size: [40, 40], segments: 40 })
  for (const side of [1, -1])
    world.spawn(Transform({ position: [0, 0, side * 30], scale: [1, side, 1] }), Collider({ shape: 'mesh', geometry }))
  const balls = [30.3, -30.3].map((z) => ball([-15, 0.5, z], { velocity: [7, 0, 0] }))
  run(120, () =>
    expectNear(
      balls.map((each) => at(each)[1]),
      [0.5, 0.5],
      0.01,
    ),
  )
  // A sliding ball ends up rolling at 5/7 of its speed.
  for (const each of balls) expectNear(world.get(each, Body).velocity[0], 5, 0.05)
})

test('an Interpolated body is drawn between steps, but not across a teleport', () => {
  const { app, world, crate } = openYard()
  const body = crate([0, 0, 0], { gravityScale: 0, velocity: [60, 0, 0] }, {}, Interpolated)
  const drawnAt = () => worldPosition(world, body, [0, 0, 0], app.time.alpha)[0]
  app.step(2.5 / 60)
  expectNear(drawnAt(), 1.5)
  app.addSystem({
    name: 'warp',
    phase: 'fixedUpdate',
    before: ['physics'],
    run: () => world.set(body, Transform, { position: [50, 0, 0] }),
  })
  app.step(1 / 60)
  expectNear(drawnAt(), 51)
})

test('a Static collider follows checked writes, and a Static body is drawn where it falls', () => {
  const { app, world, block, crate, physics, run } = openYard()
  const level = world.spawn(Transform(), Static)
  const wall = block([0, 0, 0], [1, 1, 1])
  world.setParent(wall, level)
  const hit = createHit()
  const top = () => physics.castRay({ origin: [0, 50, 0], direction: [0, -1, 0] }, hit) && hit.point[1]
  const after = (change) => {
    change()
    run(2)
    return top()
  }
  run(2)
  expect(after(() => world.set(level, Transform, { position: [0, 3, 0] }))).toBe(3.5)
  expect(after(() => world.set(wall, Collider, { size: [1, 2, 1] }))).toBe(4)
  expect(after(() => (world.store(Transform).position.y[wall] = 1))).toBe(4)
  expect(after(() => world.remove(level, Static))).toBe(5)
  expect(after(() => (world.store(Transform).position.y[level] = 4))).toBe(6)

  world.spawn(Camera())
  crate([0, 0, -5], {}, {}, Mesh({ geometry: box() }), Static)
  run()
  expect(app.stats.visible).toBe(1)
  run(120)
  expect(app.stats.visible).toBe(0)
})

test("despawning, removing and disposing free Rapier's bodies and colliders", () => {
  const { app, world, floor, crate, hero, block, physics, run } = openYard()
  floor()
  const [first, second, walker] = [crate([0, 1, 0]), crate([3, 1, 0]), hero([6, 0, 0])]
  world.setParent(block([0, 1, 0], [1, 1, 1]), first)
  const countsAfter = (change) => {
    change()
    run()
    return Object.values(physics.stats)
  }
  expect(countsAfter(() => {})).toEqual([3, 5])
  expect(countsAfter(() => world.despawn(first))).toEqual([2, 3])
  expect(countsAfter(() => world.remove(second, Body))).toEqual([1, 3])
  expect(countsAfter(() => world.remove(second, Collider))).toEqual([1, 2])
  expect(countsAfter(() => world.despawn(walker))).toEqual([0, 1])
  let bullet = crate([0, 9, 0])
  run(50, () => {
    world.despawn(bullet)
    bullet = crate([0, 9, 0])
  })
  expect(physics.stats).toEqual({ bodies: 1, colliders: 2 })

  const { bodies, colliders } = app.service(physicsPlugin).host.simulation.solver
  app.dispose()
  for (const set of [bodies, colliders]) expect(() => set.len()).toThrow('null pointer')
})

test('a mirrored body under a parent that only shifts it moves as a root does', () => {
  const { world, run } = openYard()
  const [free, child] = [0, 1].map(() =>
    world.spawn(Transform({ scale: [1, -1, 2] }), Body({ angularVelocity: [1, 2, 0] }), Collider({ collidesWith: 0 })),
  )
  world.setParent(child, world.spawn(Transform({ position: [3, 4, 5] })))
  world.set(child, Transform, { position: [-3, -4, -5] })
  run(40)
  expectNear(worldMatrix(world, child, []), worldMatrix(world, free, []))
})
