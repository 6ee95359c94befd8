import { expect, test } from 'vitest'
import { createRandom, plane, Transform } from '../../../index.ts'
import { Body, Character, Collider } from '../../../systems/physics/index.ts'
import { about, expectNear, G, openYard } from './yard.ts'

const SKIN = 0.01
const KINEMATIC = Body({ type: 'kinematic' })

test.each([10, 100, 1000, 'mesh'])('on a floor of %s it never stalls, hops or drifts', (side) => {
  const { world, floor, hero, run, at } = openYard()
  floor(
    side === 'mesh' ? { shape: 'mesh', geometry: plane({ size: [500, 500] }), offset: [0, 0.5, 0] } : {},
    Number(side) || 1,
  )
  const walker = hero([0, 0.3, 0])
  run(30)
  const rest = at(walker)
  run(60)
  expect(at(walker)).toEqual(rest)
  const move = (step) => [3 * Math.cos(step / 50), 0, 3 * Math.sin(step / 50)]
  for (let step = 0; step < 600; step++) {
    world.set(walker, Character, { move: move(step) })
    run()
    const { grounded, velocity } = world.get(walker, Character)
    expectNear([Number(grounded), velocity[0], velocity[2]], [1, move(step)[0], move(step)[2]], 0.05)
    expectNear(at(walker)[1], SKIN, 0.003)
  }
})

test('it jumps v²/2g high, lands, and is stopped by a ceiling', () => {
  const { world, floor, block, hero, run, at } = openYard()
  const ground = floor()
  block([5, 2.5, 0], [2, 0.4, 2])
  const jumpers = [hero([0, SKIN, 0]), hero([5, SKIN, 0])]
  run(2)
  for (const each of jumpers) world.store(Character).verticalSpeed[each] = 5
  let highest = [0, 0]
  run(30, () => (highest = jumpers.map((each, index) => Math.max(highest[index], at(each)[1]))))
  expect(world.get(jumpers[0], Character)).toMatchObject({ grounded: false, ground: null })
  expectNear(highest, [25 / (2 * G) + SKIN, 0.5 - SKIN], 0.005)
  run(35)
  for (const each of jumpers)
    expect(world.get(each, Character)).toMatchObject({ grounded: true, ground, verticalSpeed: 0 })
})

test.each([
  [20, 45],
  [44, 45],
  [58, 60],
])('it walks up and down %i° at full speed, and stands still there', (degrees, limit) => {
  const { world, ramp, hero, run, at } = openYard()
  const angle = (degrees * Math.PI) / 180
  ramp(angle)
  const walker = hero([0, 0.5, 0], { maxSlope: (limit * Math.PI) / 180 })
  run(60)
  const start = at(walker)
  expectNear([start[0], start[2]], [0, 0], 0.005)
  expectNear(world.get(walker, Character).groundNormal, [-Math.sin(angle), Math.cos(angle), 0])
  for (const speed of [4, -4]) {
    world.set(walker, Character, { move: [speed, 0, 1] })
    run(60, () => expect(world.get(walker, Character).grounded).toBe(true))
    const x = speed > 0 ? 4 : 0
    expectNear(at(walker), [start[0] + x, start[1] + x * Math.tan(angle), speed > 0 ? 1 : 2], 0.02)
  }
})

test.each([47, 60, 80])('it cannot climb %i°, slides down it, and walks along its foot', (degrees) => {
  const { world, floor, ramp, hero, run, at } = openYard()
  const angle = (degrees * Math.PI) / 180
  floor()
  ramp(angle)
  const climber = hero([-2, SKIN, 0], { move: [4, 0, 2] })
  const slider = hero([1, Math.tan(angle) + 2, -5])
  run(2)
  run(180, () => expect([at(climber)[1] < 0.03, world.get(climber, Character).grounded]).toEqual([true, true]))
  expectNear(at(climber)[2], 182 / 30, 0.05)
  expectNear(at(slider)[1], SKIN, 0.02)
})

test.each([
  [0.1, 0.35, 3],
  [0.34, 0.35, 3],
  [0.34, 0.35, 0.5],
  [0.37, 0.35, 3],
  [0.37, 0.35, 12],
  [0.58, 0.6, 3],
  [0.2, 0.15, 3],
])('a ledge of %f m, with a stepHeight of %f, at %f m/s', (height, stepHeight, speed) => {
  const { floor, block, hero, run, at } = openYard()
  floor()
  block([6, height / 2, 0], [10, height, 4])
  const walker = hero([0, SKIN, 0], { stepHeight, move: [speed, 0, 0] })
  run(180 / speed)
  expectNear(at(walker), height <= stepHeight ? [3, height + SKIN, 0] : [0.7 - SKIN, SKIN, 0], 0.03)
})

test('it keeps its feet up and down stairs, under a low lintel, and falls off a cliff', () => {
  const { world, floor, block, hero, run, at } = openYard()
  floor()
  for (let stair = 0; stair < 10; stair++) block([4 + stair * 0.15, 0.1 + stair * 0.2, 0], [6 - stair * 0.3, 0.2, 4])
  block([0, 2.35, 0], [0.2, 1, 4])
  const walker = hero([-1, SKIN, 0])
  const walk = (speed, steps) => {
    world.set(walker, Character, { move: [speed, 0, 0] })
    run(steps, () => expect(world.get(walker, Character).grounded).toBe(true))
  }
  run()
  walk(3, 120)
  expectNear(at(walker), [5, 2 + SKIN, 0], 0.1)
  walk(-3, 120)
  expectNear(at(walker), [-1, SKIN, 0], 0.1)
  walk(3, 150)
  run(25)
  expect(world.get(walker, Character).grounded).toBe(false)
})

test('it slides along a wall, and rests in a corner', () => {
  const { floor, block, hero, run, at } = openYard()
  floor()
  block([1.5, 2, 0], [1, 4, 60])
  block([0, 2, 10.5], [60, 4, 1])
  const walker = hero([0, SKIN, 0], { move: [3, 0, 4] })
  run(60)
  expectNear(at(walker), [0.7 - SKIN, SKIN, 4], 0.01)
  run(120)
  run(20, () => expectNear(at(walker), [0.7 - SKIN, SKIN, 9.7 - SKIN], 0.002))
})

test('platforms carry it across, up, down and round, and it can jump off', () => {
  const { world, block, hero, run, at } = openYard()
  const motions = [
    (time) => ({ position: [5 * time, -0.5, 0] }),
    (time) => ({ position: [0, 6 * time - 0.5, 20] }),
    (time) => ({ position: [0, -30 * time - 0.5, 40] }),
    (time) => ({ position: [0, -0.5, 60], rotation: about([0, 1, 0], (time * Math.PI) / 2) }),
  ]
  const platforms = motions.map((motion) => block(motion(0).position, [6, 1, 6], {}, KINEMATIC))
  const riders = motions.map((_, index) => hero([2, SKIN, 20 * index]))
  const child = hero([-2, 0.5 + SKIN, 0])
  world.setParent(child, platforms[0])
  run(2)
  run(60, (step) => {
    for (const [index, motion] of motions.entries()) world.set(platforms[index], Transform, motion((step + 1) / 60))
    expect(riders.map((each) => world.get(each, Character).ground)).toEqual(platforms)
  })
  expectNear(
    [...riders, child].flatMap(at),
    [7, SKIN, 0, 2, 6 + SKIN, 20, 2, SKIN - 30, 40, 0, SKIN, 58, 3, SKIN, 0],
    0.005,
  )
  world.store(Character).verticalSpeed[riders[0]] = 5
  run(10)
  expect(at(riders[0])[1]).toBeGreaterThan(0.6)
})

test('a door pushes it, and it gets out of a floor that it was spawned in', () => {
  const { world, floor, block, hero, run, at } = openYard()
  floor()
  const door = block([-1, 1, 0], [0.2, 2, 4], {}, KINEMATIC)
  const [pushed, buried] = [hero([0, SKIN, 0]), hero([0, -0.9, 9])]
  run(120, () => (world.store(Transform).position.x[door] += 1 / 30))
  expectNear([...at(pushed), ...at(buried)], [3.4 + SKIN, SKIN, 0, 0, SKIN, 9], 0.02)
})

test('it pushes what its strength overcomes, at its own speed, and climbs a heavy slab', () => {
  const { floor, crate, hero, run, at } = openYard()
  floor()
  const loads = [
    crate([2, 0.5, 0], { mass: 20 }),
    crate([2, 0.5, 5], { mass: 250 }),
    crate([2, 0.125, 10], { mass: 2 }, { size: [0.6, 0.25, 2] }),
    crate([6, 0.125, 15], { mass: 900 }, { size: [8, 0.25, 2] }),
  ]
  const walkers = [0, 5, 10, 15].map((z) => hero([0, SKIN, z], { move: [2, 0, 0] }))
  run(150)
  // Friction holds the second with 1,226 N.
  expectNear(
    loads.map((each) => at(each)[0]),
    [5.7, 2, 5.55, 6],
    0.2,
  )
  expectNear(at(walkers[3]), [5, 0.25 + SKIN, 15], 0.05)
  expectNear(at(loads[0])[1], 0.5, 0.01)
})

test('characters block each other unless their layers differ, and one without gravity flies', () => {
  const { world, floor, hero, run, at } = openYard()
  floor()
  const pair = (z, collider) => [-1, 1].map((side) => hero([2 * side, SKIN, z], { move: [-side * 2, 0, 0] }, collider))
  const [solid, ghosts] = [pair(0, {}), pair(5, { layers: 2, collidesWith: 1 })]
  const bird = hero([0, 3, 10], { gravityScale: 0, move: [1, 2, 0] }, { shape: 'sphere' })
  world.set(solid[0], Transform, { rotation: about([1, 0, 0], 1) })
  run(60)
  expectNear(at(solid[1])[0] - at(solid[0])[0], 0.6 + SKIN, 0.01)
  run(60)
  expectNear([at(ghosts[0])[0], ...at(bird)], [2, 2, 7, 10], 0.01)
  expectNear(world.get(solid[0], Transform).rotation, about([1, 0, 0], 1), 1e-6)
})

test('running and jumping at random through clutter, it never ends up inside a box', () => {
  const { world, floor, block, hero, run, at } = openYard()
  const random = createRandom(5)
  floor()
  for (const side of [-1, 1]) {
    block([side * 6.05, 10, 0], [0.1, 20, 13])
    block([0, 10, side * 6.05], [13, 20, 0.1])
  }
  const boxes = Array.from({ length: 30 }, () => ({
    center: [random.range(-6, 6), random.range(-0.3, 2), random.range(-6, 6)],
    half: [random.range(0.05, 0.8), random.range(0.05, 0.5), random.range(0.05, 0.8)],
    angle: random.range(-0.9, 0.9),
  }))
  for (const { center, half, angle } of boxes) {
    block(
      center,
      half.map((each) => each * 2),
      {},
      Transform({ rotation: about([0, 0, 1], angle) }),
    )
  }
  const walker = hero([0, 6, 0])
  const distanceTo = ({ center, half, angle }, point) => {
    const [x, y, z] = point.map((part, axis) => part - center[axis])
    const local = [x * Math.cos(angle) + y * Math.sin(angle), y * Math.cos(angle) - x * Math.sin(angle), z]
    return Math.hypot(...local.map((part, axis) => Math.max(Math.abs(part) - half[axis], 0)))
  }
  let [least, travelled] = [Infinity, 0]
  run(3000, (step) => {
    const { grounded, velocity } = world.get(walker, Character)
    if (step % 25 === 0) world.set(walker, Character, { move: [random.range(-9, 9), 0, random.range(-9, 9)] })
    if (grounded && random.next() < 0.02) world.set(walker, Character, { verticalSpeed: 6 })
    const [x, y, z] = at(walker)
    travelled += Math.hypot(...velocity) / 60
    least = Math.min(least, y, 5.7 - Math.abs(x), 5.7 - Math.abs(z))
    for (const each of boxes)
      for (const up of [0.3, 0.6, 0.9, 1.2, 1.5]) least = Math.min(least, distanceTo(each, [x, y + up, z]) - 0.3)
  })
  expect(least).toBeGreaterThan(-0.011)
  expect(travelled).toBeGreaterThan(150)
})

test('it crouches by a change of its collider, and is teleported by its Transform', () => {
  const { world, floor, block, hero, run, at } = openYard()
  floor()
  block([3, 1.7, 0], [2, 1, 4])
  const walker = hero([0, SKIN, 0], { move: [3, 0, 0] })
  run(60)
  expect(at(walker)[0]).toBeLessThan(2)
  world.set(walker, Collider, { height: 1, offset: [0, 0.5, 0] })
  run(60)
  expectNear(at(walker), [4.7, SKIN, 0], 0.02)
  world.store(Transform).position.z[walker] = 20
  run()
  expectNear(at(walker), [4.75, SKIN, 20], 0.02)
})
