import { test } from 'vitest'

/** A test that takes long, and varies what a quicker one covers. It runs only with `COLONNADE_LONG=1`. */
export const longTest = test.runIf(import.meta.env.COLONNADE_LONG)
