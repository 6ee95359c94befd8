import { expect, test } from 'vitest'
import { createHit, createRandom, Transform } from '../../../index.ts'
import { Character, Collider } from '../../../systems/physics/index.ts'
import { constant, groundOf, perlin, Terrain } from '../../../systems/terrain/index.ts'
import { expectNear, openYard } from './yard.ts'

const DOWN = [0, -1, 0]

function openHills(terrain = {}) {
  const yard = openYard()
  const land = yard.world.spawn(
    Terrain({ graph: perlin({ octaves: 3 }), horizontalScale: 60, heightScale: 6, ...terrain }),
    Collider({ shape: 'terrain' }),
  )
  return { ...yard, land, ground: groundOf(yard.world, land) }
}

test.each([1, 2.5])("with cells of %f m, Rapier's tiles have the very triangles of the ground", (cellSize) => {
  const { ball, run, physics, ground } = openHills({ cellSize, horizontalScale: 7 })
  ball([-320, 50, 640])
  run()
  expect(physics.stats.colliders).toBe(5)
  const { rapier, world } = physics.host.simulation.solver
  const random = createRandom(1)
  for (let count = 0; count < 300; count++) {
    const [x, z] = [random.range(-350, -290), random.range(610, 670)]
    const { timeOfImpact } = world.castRay(new rapier.Ray({ x, y: 20, z }, { x: 0, y: -1, z: 0 }), 99, true)
    expectNear(20 - timeOfImpact, ground.heightAt(x, z), 0.002)
  }
})

test('a character runs a kilometre on the ground, in one contact, and leaves no tiles behind', () => {
  const { app, world, hero, run, at, ground, physics, land } = openHills()
  const walker = hero([0, ground.heightAt(0, 0) + 0.5, 0], { maxSlope: 1.2 })
  run(30)
  const heard = []
  app.events.on('contact', (_, name) => void heard.push(name))
  world.set(walker, Character, { move: [16, 0, -12] })
  let most = 0
  run(3000, () => {
    const [x, y, z] = at(walker)
    expect(world.get(walker, Character).ground).toBe(land)
    expectNear(y - ground.heightAt(x, z), 0.06, 0.06)
    most = Math.max(most, physics.stats.colliders)
  })
  expectNear([at(walker)[0], at(walker)[2]], [800, -600], 1)
  expect(most).toBeLessThan(12)
  expect(heard).toEqual([])
  world.despawn(walker)
  run(240)
  expect(physics.stats).toEqual({ bodies: 0, colliders: 0 })
})

test('bodies land wherever they are, and follow a terrain that is changed or taken away', () => {
  const { world, crate, run, at, land, physics } = openHills({ graph: constant(1) })
  const bodies = [crate([32, 8, 0]), crate([-5000, 8, 3000]), crate([0, 7, 9], { velocity: [150, 0, 0], damping: 2 })]
  const heights = () => bodies.map((each) => at(each)[1])
  run(300)
  expectNear(heights(), [6.5, 6.5, 6.5], 0.02)
  world.set(bodies[0], Transform, { position: [900, 7, 900] })
  world.set(land, Terrain, { heightScale: 4 })
  run(120)
  expectNear(heights(), [4.5, 4.5, 4.5], 0.02)
  world.set(land, Terrain, { heightScale: 3, cellSize: 2 })
  run(120)
  expectNear(heights(), [3.5, 3.5, 3.5], 0.02)
  world.despawn(land)
  run(90)
  expect(Math.max(...heights())).toBeLessThan(0)
  expect(physics.stats.colliders).toBe(3)
})

test('casts meet the ground far from any tile, and lay none', () => {
  const { run, physics, ground, land, block } = openHills()
  const roof = block([700, 30, 0], [1, 1, 1])
  run()
  const hit = createHit()
  expect(physics.castRay({ origin: [700, 50, 0], direction: DOWN }, hit) && hit.entity).toBe(roof)
  expect(physics.castRay({ origin: [500.3, 50, -80.6], direction: DOWN }, hit) && hit.entity).toBe(land)
  expectNear(hit.point[1], ground.heightAt(500.3, -80.6))
  expect(physics.castRay({ origin: [500, 50, 0], direction: DOWN }, hit, { ignore: land })).toBe(false)

  const direction = [0.8, -0.28, Math.sqrt(1 - 0.64 - 0.28 ** 2)]
  expect(physics.castShape({ shape: 'sphere' }, { origin: [-400, 30, 90], direction }, hit) && hit.entity).toBe(land)
  const center = [-400, 30, 90].map((part, axis) => part + direction[axis] * hit.distance)
  expectNear(hit.point[1], ground.heightAt(hit.point[0], hit.point[2]), 0.01)
  expectNear(
    hit.point.map((part, axis) => part + hit.normal[axis] / 2),
    center,
    0.01,
  )
  expect(physics.stats.colliders).toBe(1)
})
