import { join } from 'node:path'
import { expect, test } from 'vitest'
import { compileErrors } from '../../support/compile.ts'

test('assets and settings get their types from what is declared, and each slip in the fixture is a compile error', () => {
  expect(compileErrors([join(import.meta.dirname, 'types.fixture.ts')], { types: [] })).toBe('')
})
