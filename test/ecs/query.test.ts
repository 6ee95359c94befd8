import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anyOf, noneOf } from '../../ecs/query.ts'
import { expectError } from '../support/errors.ts'
import { ascending, createRuntime, Enemy, Health, inSystem, Position } from './fixtures.ts'

test('each anyOf must be met, and filters do not run together', () => {
  const { world } = createRuntime()
  const [both, placed, bare] = [world.spawn(Position, Enemy), world.spawn(Position), world.spawn()]
  expect(world.query(anyOf(Position, Health), anyOf(Enemy, Health))).toEqual([both])
  expect(world.query(noneOf(Enemy), Position)).toEqual([placed])
  expect(world.query(noneOf(Enemy, Position))).toEqual([bare])
})

test.each([
  ['in a system', inSystem],
  ['outside systems', (_, run) => run()],
])('nested loops that spawn, despawn and remove visit just what matched as each began, %s', (_, within) => {
  const change = fc.tuple(fc.constantFrom('spawn', 'despawn', 'remove', 'none'), fc.nat(99))
  const property = (population, changes) => {
    const { app, world } = createRuntime()
    const members = new Set(Array.from({ length: population }, () => world.spawn(Enemy)))
    const script = [...changes]
    function disturb() {
      const [kind, pick] = script.pop() ?? ['none']
      const victim = [...members][pick % members.size]
      if (kind === 'spawn') members.add(world.spawn(Enemy))
      else if (kind === 'despawn' && members.delete(victim)) world.despawn(victim)
      else if (kind === 'remove' && members.delete(victim)) world.remove(victim, Enemy)
    }
    function loop(depth) {
      const expected = ascending(members)
      const visited = []
      for (const entity of world.query(Enemy)) {
        visited.push(entity)
        disturb()
        if (depth > 0 && visited.length <= 3) loop(depth - 1)
      }
      expect(visited).toEqual(expected)
    }
    within(app, () => loop(2))
  }
  fc.assert(fc.property(fc.nat(40), fc.array(change, { maxLength: 150, size: 'max' }), property), { seed: 2 })
})

test('a loop outside systems is not disturbed by the frames that it runs', () => {
  const { app, world } = createRuntime()
  const enemies = [world.spawn(Enemy), world.spawn(Enemy), world.spawn(Enemy)]
  app.addSystem({ name: 'thin', run: () => world.remove(world.query(Enemy)[0], Enemy) })
  const visited = []
  for (const entity of world.query(Enemy)) {
    visited.push(entity)
    app.step()
  }
  expect([visited, world.count(Enemy)]).toEqual([enemies, 0])
})

test('until its system ends, a despawned entity keeps its values and its id, and may be despawned again', () => {
  const { app, world } = createRuntime()
  const entity = world.spawn(Position({ x: 5 }))
  inSystem(app, () => {
    world.despawn(entity)
    world.despawn(entity)
    expect([world.isAlive(entity), world.has(entity, Position), world.count()]).toEqual([false, false, 0])
    expect(world.spawn(Position)).not.toBe(entity)
    expect(world.store(Position).x[entity]).toBe(5)
    expectError(() => world.get(entity, Position), 'DEAD_ENTITY', 'was despawned')
  })
  inSystem(app, () => expectError(() => world.despawn(entity), 'DEAD_ENTITY', 'was despawned'))
  expect(world.spawn()).toBe(entity)
})

test('a system is handed one array frame after frame, however the members change', () => {
  const { app, world } = createRuntime()
  const arrays = new Set()
  app.addSystem({ name: 'spawn', run: () => void world.spawn(Enemy) })
  app.addSystem({ name: 'look', run: () => void arrays.add(world.query(Enemy)) })
  for (let frame = 0; frame < 50; frame++) app.step()
  expect([...arrays].map((array) => array.length)).toEqual([50])
})
