import { test } from 'vitest'
import { expectFrozenValues } from './frozen.ts'

test('a stored graph gives the numbers that it always has', expectFrozenValues)
