import fc from 'fast-check'
import { quat } from 'gl-matrix'
import { expect, test } from 'vitest'
import { mergeLanes } from '../../../app/devtools/inspector/controls/control.ts'
import { entityControls, shapeOf } from '../../../app/devtools/inspector/controls/entity.ts'
import { buildPanel } from '../../../app/devtools/inspector/controls/panel.ts'
import {
  box,
  Camera,
  customMaterial,
  defineComponent,
  handle,
  Interpolated,
  libraryOf,
  Mesh,
  Name,
  Static,
  standardMaterial,
  Transform,
  worldPosition,
} from '../../../index.ts'
import { expectError } from '../../support/errors.ts'
import { controlAt, createInspected } from './support.ts'

function inspect(...parts) {
  const { app, world } = createInspected()
  const entity = world.spawn(...parts)
  const at = (...path) => controlAt(entityControls(world, world.ref(entity)), ...path)
  return { app, world, entity, at }
}

test.each([
  ['f32', 1.5, Infinity],
  ['f64', 1e300, Number.NaN],
  ['i8', -128, 128],
  ['i16', -300, 0.5],
  ['i32', -70_000, 2 ** 31],
  ['u8', 255, 256],
  ['u16', 65_535, -1],
  ['u32', 2 ** 32 - 1, 2 ** 32],
  ['bool', true, 1],
  ['vec2', [1, 2], [1, Infinity]],
  ['vec3', [1, 2, 3], [1, 2]],
  ['vec4', [1, 2, 3, 4], [1e39, 0, 0, 0]],
  ['quat', [10, 200, 30], [Infinity, 0, 0]],
  ['color', '#ff800040', 'orange'],
  ['string', '<b>', 7],
  ['entity', '#1', '#77'],
  [['calm', 'angry'], 'angry', 'sad'],
])('a field of type %j takes a good value, and refuses a bad one', (type, good, bad) => {
  const Thing = defineComponent('Thing', { field: type })
  const { world, entity, at } = inspect(Thing())
  const control = at('Thing', 'field')
  const before = world.get(entity, Thing)
  expect(() => control.write(bad)).toThrow(/field/)
  expect(world.get(entity, Thing)).toEqual(before)
  control.write(good)
  expect(control.read()).toEqual(good)
  expect(world.get(entity, Thing)).not.toEqual(before)
})

test("a component's own rule applies, and so does what requires it", () => {
  const { world, entity, at } = inspect(Camera())
  expectError(() => at('Camera', 'near').write(5000), 'INVALID_VALUE', '"far"')
  expectError(() => at('Transform').remove(), 'REQUIRED_COMPONENT', 'Camera')
  const shape = shapeOf(world, entity)
  at('Camera').remove()
  expect([shape, shapeOf(world, entity)]).toEqual([[Transform, Camera], [Transform]])
})

test('angles are yaw, then pitch, then roll, and any rotation reads as angles that give it back', () => {
  const { world, entity, at } = inspect(Transform())
  const angle = fc.oneof(fc.integer({ min: -360, max: 360 }), fc.constantFrom(90, -90, 180))
  const alike = (a, b) => expect(Math.abs(quat.dot(a, b))).toBeCloseTo(1, 6)
  const rotation = () => world.get(entity, Transform).rotation
  const property = fc.property(angle, angle, angle, (...angles) => {
    const [pitch, yaw, roll] = angles.map((degrees) => (degrees * Math.PI) / 180)
    const wanted = [0, 0, 0, 1]
    quat.rotateZ(wanted, quat.rotateX(wanted, quat.rotateY(wanted, wanted, yaw), pitch), roll)
    at('Transform', 'rotation').write(angles)
    alike(rotation(), wanted)
    const control = at('Transform', 'rotation')
    control.write(control.read())
    alike(rotation(), wanted)
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})

test('a static mesh follows an edit, and an interpolated one is at its new place at once', () => {
  const { app, world, at } = inspect(Transform({ position: [0, 0, 9] }), Mesh({ geometry: box() }), Static())
  world.spawn(Camera())
  app.step()
  expect(app.stats.visible).toBe(0)
  at('Transform', 'position').write([0, 0, -9])
  app.step()
  expect(app.stats.visible).toBe(1)

  const mover = inspect(Interpolated())
  mover.app.step()
  mover.at('Transform', 'position').write([8, 0, 0])
  expect(worldPosition(mover.world, mover.entity, [0, 0, 0], 0.25)).toEqual([8, 0, 0])
})

test('a colour is sRGB, and one brighter than white keeps its gain', () => {
  const { world, entity, at } = inspect(Mesh({ color: [4, 0.8636, 0, 1] }))
  expect([at('Mesh', 'color').read(), at('Mesh', 'color gain').read()]).toEqual(['#ff8000ff', 4])
  at('Mesh', 'color').write('#0000ffff')
  at('Mesh', 'color gain').write(8)
  expect(world.get(entity, Mesh).color).toEqual([0, 0, 8, 1])
})

test('a link takes an id, a name or nothing, and an edit cannot reach the next holder of an id', () => {
  const { world, entity, at } = inspect(Transform({ position: [1, 0, 0] }))
  const cart = world.spawn(Name({ value: 'cart' }), Transform({ position: [5, 0, 0] }))
  const [parent, position] = [at('parent'), at('Transform', 'position')]
  parent.write(' cart ')
  expect([parent.read(), parent.target(), position.read()]).toEqual([`#${cart}`, cart, [-4, 0, 0]])
  expectError(() => parent.write('horse'), 'INVALID_VALUE', '"horse"')
  expectError(() => parent.write(String(entity)), 'PARENT_CYCLE')
  parent.write('')
  expect(world.parentOf(entity)).toBe(null)

  world.despawn(entity)
  expect(world.spawn(Transform())).toBe(entity)
  expectError(() => position.write([1, 1, 1]), 'DEAD_ENTITY')
})

test('handles are described, and the values of a material are edited', () => {
  const Bag = defineComponent('Bag', { loot: handle(), spare: handle() })
  const material = standardMaterial({ color: '#e63', doubleSided: true })
  const { world, at } = inspect(Mesh({ geometry: box(), material }), Bag({ loot: { gold: 3 } }))
  libraryOf(world).define('brick', material)
  expect([at('Mesh', 'geometry'), at('Mesh', 'material'), ...at('Bag').controls].map(({ read }) => read())).toEqual([
    'box · 12 triangles · 24 vertices',
    '"brick" · standard · opaque · doubleSided',
    '{gold: 3}',
    'none',
  ])
  const value = (...path) => at('Mesh', 'material, for all that use it', ...path)
  expect([value('color').read(), value('roughness').read()]).toEqual(['#ee6633ff', 0.5])
  expectError(() => value('pointSize').write(0), 'INVALID_ARGUMENT', 'pointSize')
  value('roughness').write(0.25)
  value('emissive').write('#00ff00')
  value('uvTransform', 'scale').write([2, 3])
  expect(material.options).toMatchObject({ roughness: 0.25, emissive: [0, 1, 0], uvTransform: { scale: [2, 3] } })
})

test("a custom material's parameters are edited", () => {
  const params = { speed: 2, wind: [1, 2], tint: '#f00' }
  const material = customMaterial({ surface: 'void surface(inout Surface s) {}', params })
  const { at } = inspect(Mesh({ material }))
  const edits = { speed: 3, wind: [4, 5], tint: '#0000ffff' }
  for (const [name, value] of Object.entries(edits)) at('Mesh', 'material, for all that use it', name).write(value)
  expect(material.params).toEqual(edits)
})

test('only the lane that was edited is written, and a broken one is mended', () => {
  expect(mergeLanes([1, 20, Number.NaN], [1, 2, Number.NaN], [7, 2, Number.NaN])).toEqual([7, 20, 0])
})

test("a panel's rows go by the type of each property, and one that throws says so", () => {
  const state = { lives: 3, god: false, sky: '#08f', mode: 'easy', wind: [1, 2], boss: null }
  const { controls } = buildPanel({
    title: 'Cheats',
    build(rows) {
      for (const key of ['lives', 'god', 'sky', 'wind']) rows.edit(state, key)
      rows.edit(state, 'mode', { choices: ['easy', 'hard'] })
      rows.watch('twice', () => state.lives * 2)
      rows.edit(state, 'boss')
    },
  })
  expect(controls.map(({ kind }) => kind).join()).toBe('number,switch,color,vector,choice,readout,readout')
  controls[0].write(4)
  expectError(() => controls[0].write(Infinity), 'INVALID_ARGUMENT', 'lives')
  expect([controls[5].read(), controls[6].read()]).toEqual(['8', 'rows.edit cannot edit "boss", which is null.'])
})
