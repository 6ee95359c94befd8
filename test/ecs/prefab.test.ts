import { expect, test } from 'vitest'
import { Name } from '../../ecs/name.ts'
import { definePrefab } from '../../ecs/prefab.ts'
import { World } from '../../ecs/world.ts'
import { expectError } from '../support/errors.ts'
import { Enemy, expectRefusal, Health, Position } from './fixtures.ts'

const turret = definePrefab({ components: [Name({ value: 'turret' })], children: [[Name({ value: 'barrel' })]] })
const tank = definePrefab({ components: [Position({ x: 1, y: 2 }), Health], children: [turret] })

const treeOf = (world, root) =>
  world.childrenOf(root).map((child) => ({ [world.get(child, Name).value]: treeOf(world, child) }))

test('later parts override a prefab field by field, and leave it as it was', () => {
  const world = new World({ capacity: 8 })
  const moved = world.spawn(tank, Position({ x: undefined, y: 5 }), Position)
  expect(world.get(moved, Position)).toEqual({ x: 1, y: 5 })
  expect(world.get(world.spawn(tank), Position)).toEqual({ x: 1, y: 2 })
  expect(treeOf(world, moved)).toEqual([{ turret: [{ barrel: [] }] }])
})

test('a prefab extends another, children and all, and can be added to an entity', () => {
  const boss = definePrefab({ components: [tank, Health({ points: 200 })], children: [[Name({ value: 'flag' })]] })
  const world = new World({ capacity: 4 })
  const entity = world.spawn(Enemy)
  world.add(entity, boss)
  expect([world.has(entity, Enemy), world.get(entity, Health).points]).toEqual([true, 200])
  expect(treeOf(world, entity)).toEqual([{ turret: [{ barrel: [] }] }, { flag: [] }])
})

test('a prefab may be 10,000 deep', () => {
  let prefab = definePrefab({ components: [Enemy] })
  for (let depth = 1; depth < 10_000; depth++) prefab = definePrefab({ children: [prefab] })
  const world = new World({ capacity: 10_000 })
  const root = world.spawn(prefab)
  let ancestor = world.first(Enemy)
  for (let depth = 1; depth < 10_000; depth++) ancestor = world.parentOf(ancestor)
  expect(ancestor).toBe(root)
})

test('a prefab with a bad descendant, or too many, makes nothing', () => {
  const world = new World({ capacity: 4 })
  const entity = world.spawn()
  const broken = definePrefab({ components: [Enemy], children: [[Enemy], [Position({ x: Number.NaN })]] })
  expectRefusal(world, () => world.spawn(broken), 'NOT_FINITE', 'Position.x')
  expectRefusal(world, () => world.add(entity, broken), 'NOT_FINITE', 'Position.x')
  expectRefusal(world, () => world.spawn(tank, turret), 'CAPACITY_FULL', '"capacity"')

  let trillion = turret
  for (let depth = 0; depth < 40; depth++) trillion = definePrefab({ children: [trillion, trillion] })
  expectRefusal(world, () => world.spawn(trillion), 'CAPACITY_FULL', '"capacity"')
})

test.each([
  [{ child: [] }, 'Did you mean "children"?'],
  [[Enemy], 'object of options'],
  [{ components: Enemy }, '"components" must be a list'],
  [{ children: turret }, '"children" must be a list'],
  [{ children: [['Enemy']] }, 'got "Enemy"'],
])('definePrefab refuses a bad definition (%#)', (options, words) => {
  expectError(() => definePrefab(options), 'INVALID_ARGUMENT', words)
})
