import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect } from 'vitest'
import { ROOT } from '../../tools/entries.ts'

const SHARED = resolve(ROOT, process.env.COLONNADE_SHARED ?? '../shared')

/** Public files, which are no part of the project. Tests that read them are skipped where they are absent. */
export const CORPUS = join(SHARED, 'corpus')
export const HAS_CORPUS = existsSync(CORPUS)

/** three.js' answers, by path within the corpus. */
export const REFERENCE = HAS_CORPUS ? JSON.parse(readFileSync(join(SHARED, 'reference/models.json'), 'utf8')) : {}

/** Within 0.1%: of the area, and for bounds, of their diagonal. */
export function expectMeasures({ surfaceArea, bounds }, expected) {
  const diagonal = Math.hypot(...expected.bounds.max.map((high, axis) => high - expected.bounds.min[axis]))
  expect(Math.abs(surfaceArea - expected.surfaceArea)).toBeLessThanOrEqual(expected.surfaceArea / 1000)
  for (const side of ['min', 'max']) {
    for (const axis of [0, 1, 2]) {
      expect(Math.abs(bounds[side][axis] - expected.bounds[side][axis])).toBeLessThanOrEqual(diagonal / 1000)
    }
  }
}
