import { join } from 'node:path'
import { expect, test } from 'vitest'
import { compileErrors } from '../support/compile.ts'

test('types follow from the schema, and each slip in the fixture is a compile error', () => {
  expect(compileErrors([join(import.meta.dirname, 'types.fixture.ts')], { types: [] })).toBe('')
})
