import * as bitecs from 'bitecs'
import { expect, test } from 'vitest'
import { defineComponent } from '../../ecs/component.ts'
import { createRuntime, Enemy, expectRefusal, Health, inSystem, Position } from './fixtures.ts'

test('a component that bitecs met first is taken over, with its defaults and what it requires', () => {
  const Boss = defineComponent('Boss', {}, { requires: [Health] })
  const { world } = createRuntime()
  const [kept, stripped] = [bitecs.addEntity(world, Boss), bitecs.addEntity(world, Boss)]
  bitecs.removeComponent(world, stripped, Boss)
  expect(world.query(Boss)).toEqual([kept])
  expect(world.get(kept, Health)).toEqual({ points: 100 })
})

test('getComponent and setComponent reach the columns, and are checked', () => {
  const { world } = createRuntime()
  const entity = world.spawn(Position({ x: 1 }))
  bitecs.setComponent(world, entity, Position, { y: 2 })
  expect(bitecs.getComponent(world, entity, Position)).toEqual({ x: 1, y: 2 })
  expectRefusal(world, () => bitecs.setComponent(world, entity, Position, { y: Infinity }), 'NOT_FINITE', 'Position.y')
})

test('addEntity cannot pass the capacity', () => {
  const { world } = createRuntime({ capacity: 1 })
  const entity = world.spawn()
  for (let round = 0; round < 2; round++) {
    expectRefusal(world, () => bitecs.addEntity(world), 'CAPACITY_FULL', '"capacity"')
  }
  world.despawn(entity)
  expect(bitecs.addEntity(world)).toBe(entity)
})

test('an id that a system despawns, frees through bitecs and takes again outlives the system', () => {
  const { app, world } = createRuntime()
  const entity = world.spawn()
  inSystem(app, () => {
    world.despawn(entity)
    bitecs.removeEntity(world, entity)
    expect(world.spawn(Enemy)).toBe(entity)
  })
  expect(world.query(Enemy)).toEqual([entity])
})

test('an observer may despawn an ancestor of the tree that is being despawned', () => {
  const { world } = createRuntime()
  const [ship, turret, barrel, shell, bystander] = [[], [], [], [Enemy], []].map((parts) => world.spawn(...parts))
  world.setParent(turret, ship)
  world.setParent(barrel, turret)
  world.setParent(shell, barrel)
  bitecs.observe(world, bitecs.onRemove(Enemy), () => world.despawn(ship))
  world.despawn(turret)
  expect([world.count(), world.query(), bitecs.getAllEntities(world)]).toEqual([1, [bystander], [bystander]])
})

test('an observer that throws as a system ends does not jam the app', () => {
  const { app, world } = createRuntime()
  const entity = world.spawn(Enemy)
  bitecs.observe(world, bitecs.onRemove(Enemy), () => {
    throw new Error('from the observer')
  })
  expect(() => inSystem(app, () => world.despawn(entity))).toThrow('from the observer')
  app.step()
  expect(app.time.frame).toBe(2)
})
