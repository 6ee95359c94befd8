import { describe, expect, test } from 'vitest'
import { defineComponent } from '../../ecs/component.ts'
import { Name } from '../../ecs/name.ts'
import { anyOf, noneOf } from '../../ecs/query.ts'
import { defineResource } from '../../ecs/resource.ts'
import { World } from '../../ecs/world.ts'
import { expectError } from '../support/errors.ts'
import { createRuntime, Enemy, expectRefusal, Health, inSystem, Position } from './fixtures.ts'

const createWorld = (capacity = 16) => new World({ capacity })

test('set changes the given fields, and add replaces them all', () => {
  const world = createWorld()
  const entity = world.spawn(Position({ x: 1, y: 2 }))
  world.set(entity, Position, { x: 3, y: undefined })
  expect(world.get(entity, Position)).toEqual({ x: 3, y: 2 })
  world.add(entity, Position({ x: 4 }))
  expect(world.get(entity, Position)).toEqual({ x: 4, y: 0 })
})

test('a column stays valid while the world fills, and get sees what is written to it', () => {
  const world = createWorld(1000)
  const { x } = world.store(Position)
  for (let index = 0; index < 1000; index++) x[world.spawn(Position)] = index
  expect(world.store(Position).x).toBe(x)
  expect(world.get(1000, Position).x).toBe(999)
})

test('a reference goes stale for good, though its id is in use again', () => {
  const world = createWorld()
  const entity = world.spawn()
  const ref = world.ref(entity)
  expect(world.resolve(ref)).toBe(entity)
  for (let round = 0; round < 300; round++) {
    world.despawn(entity)
    expect(world.resolve(ref)).toBeNull()
    expect(world.spawn()).toBe(entity)
    expect(world.resolve(ref)).toBeNull()
  }
})

test('names are found in the world or under a root, and show in messages', () => {
  const world = createWorld()
  const [left, car, right] = ['wheel', 'car', 'wheel'].map((value) => world.spawn(Name({ value })))
  world.setParent(right, car)
  expect([world.find('wheel'), world.find('wheel', car), world.find('car', car)]).toEqual([left, right, car])
  expect([world.find('door'), world.find('car', right)]).toEqual([null, null])
  expectRefusal(world, () => world.get(car, Health), 'MISSING_COMPONENT', 'Health of entity 2 ("car")', 'world.add')
})

test('a hundred components are told apart', () => {
  const components = Array.from({ length: 100 }, (_, index) => defineComponent(`C${index}`, { value: 'u8' }))
  const world = createWorld(128)
  const singles = components.map((component, value) => world.spawn(component({ value })))
  const everything = world.spawn(...components)
  components.forEach((component, value) => {
    expect(world.query(component)).toEqual([singles[value], everything])
    expect(world.get(singles[value], component)).toEqual({ value })
  })
  world.remove(everything, components[63])
  expect(world.query(components[0], components[99], noneOf(components[63]))).toEqual([everything])
  expect(world.query(anyOf(components[31], components[63]))).toEqual([singles[31], singles[63], everything])
})

test('worlds share definitions and nothing else', () => {
  const Score = defineResource('Score', () => ({ points: 0 }))
  const [one, two] = [createWorld(), createWorld()]
  const entity = one.spawn(Position({ x: 1 }), Enemy)
  expect(two.spawn(Position({ x: 2 }))).toBe(entity)
  one.resource(Score).points = 5
  expect([one.get(entity, Position).x, one.resource(Score).points]).toEqual([1, 5])
  expect(two.query(Enemy)).toEqual([])
  one.despawn(entity)
  expect([two.get(entity, Position).x, two.resource(Score).points]).toEqual([2, 0])
})

test('a resource without a maker must be set first', () => {
  const Level = defineResource('Level')
  const world = createWorld()
  expectRefusal(world, () => world.resource(Level), 'MISSING_RESOURCE', '"Level"', 'setResource')
  world.setResource(Level, 0)
  expect(world.resource(Level)).toBe(0)
})

describe('misuse', () => {
  const uses = {
    despawn: (world, entity) => world.despawn(entity),
    add: (world, entity) => world.add(entity, Enemy),
    remove: (world, entity) => world.remove(entity, Position),
    get: (world, entity) => world.get(entity, Position),
    set: (world, entity) => world.set(entity, Position, { x: 1 }),
    ref: (world, entity) => world.ref(entity),
    find: (world, entity) => world.find('a', entity),
    parentOf: (world, entity) => world.parentOf(entity),
    childrenOf: (world, entity) => world.childrenOf(entity),
    'setParent of': (world, entity) => world.setParent(entity, 1),
    'setParent to': (world, entity) => world.setParent(1, entity),
  }

  test.each(Object.entries(uses))('%s a dead entity, or one that never was', (_, use) => {
    const world = createWorld()
    world.spawn(Position)
    world.despawn(world.spawn(Position))
    expectRefusal(world, () => use(world, 2), 'DEAD_ENTITY', 'entity 2', 'was despawned', 'world.ref')
    for (const entity of [0, -1, 1.5, 3, 1e9, 2 ** 32 + 1, Number.NaN, '1', 1n, [1], world.ref(1)]) {
      expectRefusal(world, () => use(world, entity), 'DEAD_ENTITY', 'never had it')
      expect([world.isAlive(entity), world.has(entity, Position)]).toEqual([false, false])
    }
  })

  test.each([
    [(world) => world.spawn(Enemy, Health({ pionts: 1 })), 'UNKNOWN_FIELD', 'Did you mean "points"?'],
    [(world) => world.add(1, Enemy, Health({ pionts: 1 })), 'UNKNOWN_FIELD', 'Health has no field "pionts"'],
    [(world) => world.set(1, Position, { x: 1, z: 1 }), 'UNKNOWN_FIELD', 'Known: "x", "y"'],
    [(world) => world.spawn(Enemy({ x: 1 })), 'UNKNOWN_FIELD', 'There are none'],
    [(world) => world.set(1, Health, { points: 1 }), 'MISSING_COMPONENT', 'Health of entity 1'],
    [(world) => world.set(1, Position, 5), 'INVALID_ARGUMENT', 'object of fields; got 5'],
    [(world) => world.spawn(Position([1, 2])), 'INVALID_ARGUMENT', 'object of fields; got [1, 2]'],
    [(world) => world.spawn(Position, Position(5)), 'INVALID_ARGUMENT', 'object of fields; got 5'],
    [(world) => world.spawn(Enemy, undefined), 'INVALID_ARGUMENT', 'or a prefab; got undefined'],
    [(world) => world.spawn({ x: 1 }), 'INVALID_ARGUMENT', 'or a prefab; got an object'],
    [(world) => world.remove(1, Position()), 'INVALID_ARGUMENT', 'pass Position itself'],
    [(world) => world.store('Position'), 'INVALID_ARGUMENT', 'defineComponent; got "Position"'],
    [(world) => world.query([Position]), 'INVALID_ARGUMENT', 'Expected a component'],
    [(world) => world.query(noneOf(undefined)), 'INVALID_ARGUMENT', 'Expected a component'],
    [(world) => world.query(anyOf()), 'INVALID_ARGUMENT', 'at least one'],
    [(world) => world.resolve(1), 'INVALID_ARGUMENT', 'world.ref; got 1'],
    [(world) => world.resource('Score'), 'INVALID_ARGUMENT', 'defineResource; got "Score"'],
    [(world) => world.setResource(Position, 1), 'INVALID_ARGUMENT', 'defineResource'],
    [(world) => world.spawn(Enemy, defineComponent('Position')), 'DUPLICATE_COMPONENT', '"Position"'],
    [(world) => world.spawn(defineComponent('Enemy', {}, { requires: [Enemy] })), 'DUPLICATE_COMPONENT', '"Enemy"'],
    [(world) => world.kernelMemory.allocate(Uint8Array, 1e6), 'LIMIT_EXCEEDED', 'kernel memory'],
    [(world) => world.kernelMemory.link('', { rows: new Uint8Array(1) }), 'INVALID_ARGUMENT', '"rows"'],
  ])('%s', (action, code, words) => {
    const world = createWorld()
    world.spawn(Position({ x: 7 }))
    expectRefusal(world, () => action(world), code, words)
  })

  test.each([0, 1.5, 4_000_001, '8'])('a capacity of %j', (capacity) => {
    expectError(() => new World({ capacity }), 'INVALID_ARGUMENT', 'capacity must be a whole number')
  })

  test('a full world names the option, and has room again after a despawn', () => {
    const world = createWorld(2)
    const [first] = [world.spawn(), world.spawn()]
    expectRefusal(world, () => world.spawn(Enemy), 'CAPACITY_FULL', '2 entities', '"capacity"')
    world.despawn(first)
    expect(world.spawn()).toBe(first)
  })

  test('a full world explains that the despawned count until the system ends', () => {
    const { app, world } = createRuntime({ capacity: 1 })
    const entity = world.spawn()
    inSystem(app, () => {
      world.despawn(entity)
      expectError(() => world.spawn(), 'CAPACITY_FULL', 'until this system ends')
    })
    expect(world.spawn()).toBe(entity)
  })
})
