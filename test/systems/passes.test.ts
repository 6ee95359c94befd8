import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { createApp, meshStyle, passesPlugin, screenEffect, screenShader, targetTexture } from '../../index.ts'
import { expectError } from '../support/errors.ts'

const ROUTINE = ['opaque', 'background', 'blended', 'tone-map', 'fxaa']
const run = () => {}

function setUp() {
  const app = createApp({ capacity: 16 }).use(passesPlugin)
  onTestFinished(() => app.dispose())
  const passes = app.service(passesPlugin)
  return { app, passes, order: () => passes.list().map(({ name }) => name) }
}

test('a pass goes next to what it names, after the maker of its targets, and by default before tone mapping', () => {
  const { passes, order } = setUp()
  passes.add({ name: 'grain', writes: ['display'], run })
  passes.add({ name: 'reader', after: ['opaque'], reads: ['mask'], run })
  passes.add({ name: 'maker', after: ['opaque'], targets: { mask: {} }, run })
  passes.add({ name: 'tint', writes: ['color'], run })
  passes.add({ name: 'under', before: ['blended', 'absent?'], run })
  passes.replace({ name: 'background', run })
  expect(order().join(' ')).toBe('opaque maker reader background under blended tint tone-map fxaa grain')
})

test('any constraints that can be met are met, and the routine passes keep their order', () => {
  const { passes, order } = setUp()
  const places = fc.array(fc.nat(ROUTINE.length), { minLength: 1, maxLength: 6 })
  fc.assert(
    fc.property(places, fc.infiniteStream(fc.boolean()), (slots, coins) => {
      // They are drawn from an order that exists.
      const witness = [...ROUTINE]
      for (const [index, slot] of slots.entries()) witness.splice(slot, 0, `p${index}`)
      const some = (names) => names.filter(() => coins.next().value)
      const added = slots.map((_, index) => {
        const at = witness.indexOf(`p${index}`)
        return { name: `p${index}`, after: some(witness.slice(0, at)), before: some(witness.slice(at + 1)), run }
      })
      for (const pass of added) passes.add(pass)
      const names = order()
      for (const { name, after, before } of added) {
        expect(names.slice(0, names.indexOf(name))).toEqual(expect.arrayContaining(after))
        expect(names.slice(names.indexOf(name))).toEqual(expect.arrayContaining(before))
      }
      expect(names.filter((name) => ROUTINE.includes(name))).toEqual(ROUTINE)
      for (const { name } of added) passes.remove(name)
    }),
    { seed: 1, numRuns: 60 },
  )
})

test.each([
  [{ name: 'opaque', run }, 'DUPLICATE_PASS', '"opaque"'],
  [{ name: 'a', targets: { color: {} }, run }, 'DUPLICATE_PASS', '"color"'],
  [{ name: 'a', after: ['fxaa'], before: ['opaque'], run }, 'ORDER_CYCLE', '"a"'],
  [{ name: 'a' }, 'INVALID_ARGUMENT', '"run"'],
  [{ name: 'a', reads: 'color', run }, 'INVALID_ARGUMENT', '"reads"'],
  [{ name: 'a', write: [], run }, 'INVALID_ARGUMENT', '"writes"'],
  [{ name: 'a', writes: ['color', 'color'], run }, 'INVALID_ARGUMENT', 'twice'],
  [{ name: 'a', targets: { 'a b': {} }, run }, 'INVALID_ARGUMENT', '"a b"'],
  [{ name: 'a', targets: { b: { scale: 2 } }, run }, 'INVALID_ARGUMENT', '"scale"'],
  [{ name: 'a', targets: { b: { format: 'r32ui', mips: true } }, run }, 'INVALID_ARGUMENT', 'mips'],
])('%j is refused, and changes nothing', (pass, code, words) => {
  const { app, passes, order } = setUp()
  expectError(() => passes.add(pass), code, words)
  app.step()
  expect(order()).toEqual(ROUTINE)
})

test.each([
  [{ after: ['opaqe'] }, 'UNKNOWN_PASS', '"opaque"'],
  [{ reads: ['colour'] }, 'UNKNOWN_TARGET', '"color"'],
  [{ writes: ['half', 'depth'], targets: { half: { scale: 0.5 } } }, 'INVALID_ARGUMENT', 'scales'],
])('%j is reported once, at the next frame, and disabled', (fields, code, words) => {
  const { app, passes } = setUp()
  passes.add({ name: 'a', run, ...fields })
  expectError(() => app.step(), code, words)
  app.step()
  expect(passes.list().filter(({ enabled }) => !enabled)).toMatchObject([{ name: 'a' }])
})

test('shaders check their options', () => {
  const effect = 'vec4 effect(vec2 uv) { return vec4(1); }'
  expectError(() => screenShader({}), 'INVALID_ARGUMENT', '"effect"')
  expectError(() => screenShader({ effect, params: { a: [1, 2, 3, 4, 5] } }), 'INVALID_ARGUMENT', '"a"')
  expectError(() => screenShader({ effect, textures: { a: 'a.png' } }), 'INVALID_ARGUMENT', '"a"')
  expectError(() => screenShader({ effect, reads: [...'abcdefghi'] }), 'LIMIT_EXCEEDED', '8')
  expectError(() => screenEffect({ name: 'a', effect, shader: '' }), 'INVALID_ARGUMENT', '"shader"')
  expectError(() => meshStyle({ blend: 'add' }), 'INVALID_ARGUMENT', '"blend"')
  expectError(() => targetTexture(''), 'INVALID_ARGUMENT', 'name')
})
