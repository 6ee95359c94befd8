import { expect, test } from 'vitest'
import { createTexture, customMaterial, standardMaterial, unlitMaterial } from '../../index.ts'
import { expectError } from '../support/errors.ts'

const texture = createTexture({ source: new Uint8Array(4), width: 1, height: 1 })
const volume = createTexture({ kind: '3d', source: new Uint8Array(4), width: 1, height: 1 })
const named = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`n${index}`, value]))

test.each([
  [{ colour: '#fff' }, 'INVALID_ARGUMENT', 'Did you mean "color"'],
  ['#fff', 'INVALID_ARGUMENT', 'object of options'],
  [{ blend: 'additive' }, 'INVALID_ARGUMENT', '"add"'],
  [{ order: 128 }, 'INVALID_ARGUMENT', 'at most 127'],
  [{ order: 0.5 }, 'INVALID_ARGUMENT', 'whole'],
  [{ doubleSided: 'false' }, 'INVALID_ARGUMENT', '"doubleSided"'],
  [{ color: 0xff0000 }, 'INVALID_VALUE', '"color"'],
  [{ emissive: [1, Number.NaN, 0] }, 'INVALID_VALUE', '"emissive"'],
  [{ blend: { source: 'one' } }, 'INVALID_ARGUMENT', '"blend"'],
  [{ depth: 'less' }, 'INVALID_ARGUMENT', '"depth"'],
  [{ alphaTest: 0.5 }, 'INVALID_ARGUMENT', '"alphaTest"'],
  [{ roughness: 1.5 }, 'INVALID_ARGUMENT', '"roughness"'],
  [{ pointSize: 0 }, 'INVALID_ARGUMENT', '"pointSize"'],
  [{ uvTransform: { scale: 2 } }, 'INVALID_ARGUMENT', 'UV transform'],
  [{ uvTransform: { repeat: [2, 2] } }, 'INVALID_ARGUMENT', '"repeat"'],
  [{ colorMap: 'bricks.png' }, 'INVALID_ARGUMENT', 'createTexture'],
  [{ normalMap: volume }, 'INVALID_ARGUMENT', '2D'],
  [{ colorMap: { texture, uvSet: 2 } }, 'INVALID_ARGUMENT', '"uvSet"'],
  [{ params: {} }, 'INVALID_ARGUMENT', '"params"'],
])('bad material %# is refused', (options, code, words) => {
  for (const make of [standardMaterial, unlitMaterial]) expectError(() => make(options), code, words)
})

test('a refused set changes nothing', () => {
  const material = standardMaterial({ color: '#f00' })
  expectError(() => material.set({ color: '#00f', emissive: 'red' }), 'INVALID_VALUE', '"emissive"')
  expectError(() => material.set({ color: '#00f', blend: 'add' }), 'INVALID_ARGUMENT', '"blend"')
  expect(material.row).toEqual(standardMaterial({ color: '#f00' }).row)
})

test.each([
  [{ surface: undefined }, 'INVALID_ARGUMENT', 'either'],
  [{ program: '' }, 'INVALID_ARGUMENT', 'either'],
  [{ vertex: () => {} }, 'INVALID_ARGUMENT', '"vertex"'],
  [{ lit: 'false' }, 'INVALID_ARGUMENT', '"lit"'],
  [{ params: named(7, 0) }, 'LIMIT_EXCEEDED', '6 params'],
  [{ params: { 'wave-height': 1 } }, 'INVALID_ARGUMENT', '"wave-height"'],
  [{ params: { wave: [1, 2, 3, 4, 5] } }, 'INVALID_ARGUMENT', '"wave"'],
  [{ params: { wave: Number.NaN } }, 'INVALID_ARGUMENT', '"wave"'],
  [{ params: { tint: 'red' } }, 'INVALID_VALUE', '"tint"'],
  [{ textures: { noise: 'noise.png' } }, 'INVALID_ARGUMENT', '"noise"'],
  [{ textures: named(8, texture), colorMap: texture }, 'LIMIT_EXCEEDED', '8 textures'],
  [{ defines: ['FOAM'] }, 'INVALID_ARGUMENT', '"defines"'],
])('bad custom material %# is refused', (options, code, words) => {
  expectError(() => customMaterial({ surface: '', ...options }), code, words)
})

test('a param keeps its name and its type', () => {
  const material = customMaterial({ surface: '', params: { wind: [1, 2] } })
  const row = material.row.slice()
  expectError(() => material.set({ color: '#f00', params: { wind: 1 } }), 'INVALID_ARGUMENT', 'vec2')
  expectError(() => material.set({ params: { wint: [1, 2] } }), 'INVALID_ARGUMENT', 'Did you mean "wind"')
  expectError(() => material.set(null), 'INVALID_ARGUMENT', 'material.set')
  expect(material.row).toEqual(row)
})
