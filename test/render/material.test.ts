import { expect, test } from 'vitest'
import { standardMaterial, unlitMaterial } from '../../index.ts'
import { expectError } from '../support/errors.ts'

test.each([
  [{ colour: '#fff' }, 'INVALID_ARGUMENT', 'Did you mean "color"'],
  ['#fff', 'INVALID_ARGUMENT', 'object of options'],
  [{ blend: 'additive' }, 'INVALID_ARGUMENT', '"add"'],
  [{ order: 128 }, 'INVALID_ARGUMENT', 'at most 127'],
  [{ order: 0.5 }, 'INVALID_ARGUMENT', 'whole'],
  [{ doubleSided: 'false' }, 'INVALID_ARGUMENT', '"doubleSided"'],
  [{ color: 0xff0000 }, 'INVALID_VALUE', '"color"'],
  [{ emissive: [1, Number.NaN, 0] }, 'INVALID_VALUE', '"emissive"'],
])('a material of %j is refused', (options, code, words) => {
  for (const make of [standardMaterial, unlitMaterial]) expectError(() => make(options), code, words)
})

test('a refused set changes nothing', () => {
  const material = standardMaterial({ color: '#f00' })
  expectError(() => material.set({ color: '#00f', emissive: 'red' }), 'INVALID_VALUE', '"emissive"')
  expectError(() => material.set({ color: '#00f', blend: 'add' }), 'INVALID_ARGUMENT', '"blend"')
  expect(material.row).toEqual(standardMaterial({ color: '#f00' }).row)
})
