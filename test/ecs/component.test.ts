import { describe, expect, test } from 'vitest'
import { defineComponent } from '../../ecs/component.ts'
import { handle } from '../../ecs/schema.ts'
import { World } from '../../ecs/world.ts'
import { expectError } from '../support/errors.ts'
import { expectRefusal } from './fixtures.ts'

const date = new Date(0)
const dateHandle = handle('a date', (value) => value instanceof Date)

function withField(type, options) {
  const Thing = defineComponent('Thing', { value: type }, options)
  const world = new World({ capacity: 8 })
  return { Thing, world, entity: world.spawn(Thing) }
}

describe('fields', () => {
  test.each([
    ['f32', 0, 0.1, Math.fround(0.1)],
    ['f64', 0, 0.1, 0.1],
    ['bool', false, true, true],
    [['idle', 'run'], 'idle', 'run', 'run'],
    ['vec2', [0, 0], [1, 2], [1, 2]],
    ['vec3', [0, 0, 0], Float32Array.of(1, 2, 3), [1, 2, 3]],
    ['vec4', [0, 0, 0, 0], [1, 2, 3, 4], [1, 2, 3, 4]],
    ['quat', [0, 0, 0, 1], [0, 1, 0, 0], [0, 1, 0, 0]],
    ['color', [1, 1, 1, 1], '#f00', [1, 0, 0, 1]],
    ['color', [1, 1, 1, 1], [4, 0.5, 0], [4, 0.5, 0, 1]],
    ['entity', null, 1, 1],
    ['string', '', 'text', 'text'],
    [dateHandle, null, date, date],
  ])('%j starts as %j and keeps %j, but not for the next holder of the id', (type, zero, input, output) => {
    const { Thing, world, entity } = withField(type)
    expect(world.get(entity, Thing)).toEqual({ value: zero })
    world.set(entity, Thing, { value: input })
    expect(world.get(entity, Thing)).toEqual({ value: output })
    world.despawn(entity)
    expect(world.spawn(Thing)).toBe(entity)
    expect(world.get(entity, Thing)).toEqual({ value: zero })
  })

  test.each([
    ['i8', Int8Array, -128, 127],
    ['i16', Int16Array, -32_768, 32_767],
    ['i32', Int32Array, -2_147_483_648, 2_147_483_647],
    ['u8', Uint8Array, 0, 255],
    ['u16', Uint16Array, 0, 65_535],
    ['u32', Uint32Array, 0, 4_294_967_295],
  ])('%s takes its whole range and nothing else', (type, Type, min, max) => {
    const { Thing, world } = withField(type)
    expect(world.store(Thing).value).toBeInstanceOf(Type)
    for (const value of [min, max]) expect(world.get(world.spawn(Thing({ value })), Thing)).toEqual({ value })
    for (const value of [min - 1, max + 1, 0.5]) {
      expectRefusal(world, () => world.spawn(Thing({ value })), 'INVALID_VALUE', `from ${min} to ${max}; got ${value}`)
    }
  })

  test.each([
    ['f32', Number.NaN, 'NOT_FINITE', 'got NaN'],
    ['f64', -Infinity, 'NOT_FINITE', 'got -Infinity'],
    ['u8', Number.NaN, 'NOT_FINITE', 'got NaN'],
    ['f32', 1e39, 'INVALID_VALUE', 'got 1e+39'],
    ['f32', '1', 'INVALID_VALUE', 'got "1"'],
    ['f32', null, 'INVALID_VALUE', 'got null'],
    ['bool', 1, 'INVALID_VALUE', 'false, true'],
    [['idle', 'run'], 'walk', 'INVALID_VALUE', '"idle", "run"; got "walk"'],
    ['vec3', [0, Number.NaN, 0], 'NOT_FINITE', '[0, NaN, 0]'],
    ['vec3', [1, 2], 'INVALID_VALUE', '[x, y, z]'],
    ['vec3', 'abc', 'INVALID_VALUE', '[x, y, z]'],
    ['quat', [0, 0, 0, 0], 'INVALID_VALUE', 'not all zero'],
    ['color', 'red', 'INVALID_VALUE', '#e63'],
    ['color', [0, Number.NaN, 0], 'NOT_FINITE', 'a colour'],
    ['color', new Array(3), 'INVALID_VALUE', 'a colour'],
    ['color', [1e39, 0, 0], 'INVALID_VALUE', 'a colour'],
    ['entity', 5, 'DEAD_ENTITY', 'entity 5'],
    ['entity', '1', 'INVALID_VALUE', 'an entity or null'],
    ['string', null, 'INVALID_VALUE', 'a string'],
    [dateHandle, {}, 'INVALID_VALUE', 'a date'],
    [handle(), 3, 'INVALID_VALUE', 'an object'],
  ])('%j refuses %j in spawn, add and set', (type, value, code, words) => {
    const Thing = defineComponent('Thing', { before: 'f32', value: type })
    const world = new World({ capacity: 8 })
    const entity = world.spawn(Thing)
    const values = { before: 1, value }
    expectRefusal(world, () => world.spawn(Thing(values)), code, 'Thing.value', words)
    expectRefusal(world, () => world.add(entity, Thing(values)), code, 'Thing.value', words)
    expectRefusal(world, () => world.set(entity, Thing, values), code, 'Thing.value', words)
  })

  test('hex colours are sRGB, but their alpha is linear', () => {
    const { Thing, world } = withField('color')
    const [r, g, b, a] = world.get(world.spawn(Thing({ value: '#800aff80' })), Thing).value
    expect([r, g, b, a]).toEqual([0.21586, 0.003035, 1, 128 / 255].map((known) => expect.closeTo(known, 5)))
  })

  test('an entity field reads as null once its target has gone, though the id is in use again', () => {
    const { Thing, world, entity } = withField('entity')
    const target = world.spawn()
    const column = world.store(Thing).value
    column.set(entity, target)
    expect(column.get(entity)).toBe(target)
    world.despawn(target)
    expectRefusal(world, () => column.set(entity, target), 'DEAD_ENTITY', 'Thing.value')
    expect(world.spawn()).toBe(target)
    expect(column.get(entity)).toBeNull()
  })

  test('a default of undefined is no default', () => {
    const { Thing, world, entity } = withField('quat', { defaults: { value: undefined } })
    expect(world.get(entity, Thing).value).toEqual([0, 0, 0, 1])
  })
})

describe('requires and validate', () => {
  const Range = defineComponent(
    'Range',
    { near: 'f32', far: 'f32' },
    { validate: ({ near, far }) => (near < far ? undefined : 'near must be less than far.') },
  )
  const Lens = defineComponent('Lens', {}, { requires: [Range] })
  const Scope = defineComponent('Scope', {}, { requires: [Lens] })

  test('what is required comes along, keeps its values, and leaves last', () => {
    const world = new World({ capacity: 8 })
    const entity = world.spawn(Scope, Range({ far: 9 }))
    world.add(entity, Scope)
    expect(world.has(entity, Lens)).toBe(true)
    expect(world.get(entity, Range)).toEqual({ near: 0, far: 9 })
    expectRefusal(world, () => world.remove(entity, Range), 'REQUIRED_COMPONENT', 'Range', 'its Lens requires it')
    for (const component of [Scope, Lens, Range]) world.remove(entity, component)
    expect(world.has(entity, Range)).toBe(false)
  })

  test('set lays the new fields over the old for the rule, and add over the defaults', () => {
    const world = new World({ capacity: 8 })
    const entity = world.spawn(Range({ far: 9 }))
    world.set(entity, Range, { near: 5 })
    expectRefusal(world, () => world.set(entity, Range, { far: 4 }), 'INVALID_VALUE', 'Range: near must be less')
    expectRefusal(world, () => world.add(entity, Range({ near: 5 })), 'INVALID_VALUE', 'Range: near must be less')
  })

  test('a component that comes along must pass its rule with its defaults', () => {
    const world = new World({ capacity: 8 })
    const entity = world.spawn()
    expectRefusal(world, () => world.spawn(Scope), 'INVALID_VALUE', 'Range: near')
    expectRefusal(world, () => world.add(entity, Lens), 'INVALID_VALUE', 'Range: near')
  })

  test('the rule sees values as get returns them', () => {
    const seen = []
    const { Thing, world } = withField('color', { validate: ({ value }) => void seen.push(value) })
    world.spawn(Thing({ value: '#00f' }))
    expect(seen).toEqual([
      [1, 1, 1, 1],
      [0, 0, 1, 1],
    ])
  })
})

test('kernel columns hold the defaults in every row that lacks the component', () => {
  const { Thing, world, entity } = withField('f32', { kernel: true, defaults: { value: 2 }, validate: () => {} })
  world.set(entity, Thing, { value: 7 })
  world.remove(entity, Thing)
  world.despawn(world.spawn(Thing({ value: 8 })))
  const column = world.store(Thing).value
  expect(column.buffer).toBe(world.kernelMemory.allocate(Uint8Array, 1).buffer)
  expect([...column]).toEqual(new Array(world.columnLength).fill(2))
})

test.each([
  [[''], 'INVALID_ARGUMENT', 'needs a name'],
  [['A', ['x']], 'INVALID_SCHEMA', 'must be an object'],
  [['A', { x: 'vec33' }], 'INVALID_SCHEMA', 'A.x has the unknown type "vec33". Did you mean "vec3"?'],
  [['A', { x: [] }], 'INVALID_SCHEMA', 'enum A.x'],
  [['A', { x: ['a', 'a'] }], 'INVALID_SCHEMA', 'different strings'],
  [['A', { x: Array.from({ length: 257 }, (_, index) => `${index}`) }], 'INVALID_SCHEMA', '1 to 256'],
  [['A', { speed: 'f32' }, { defaults: { sped: 1 } }], 'UNKNOWN_FIELD', 'Did you mean "speed"?'],
  [['A', { x: 'f32' }, { defaults: { x: Number.NaN } }], 'NOT_FINITE', 'A.x'],
  [['A', {}, { default: {} }], 'INVALID_ARGUMENT', 'Did you mean "defaults"?'],
  [['A', {}, { requires: defineComponent('B') }], 'INVALID_ARGUMENT', '"requires" must be a list'],
  [['A', {}, { requires: [undefined] }], 'INVALID_ARGUMENT', 'Expected a component'],
  [['A', {}, { validate: true }], 'INVALID_ARGUMENT', '"validate" must be a function'],
])('defineComponent refuses a bad definition (%#)', (args, code, words) => {
  expectError(() => defineComponent(...args), code, words)
})
