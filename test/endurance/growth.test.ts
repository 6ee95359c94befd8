import { expect, test } from 'vitest'
import { FEWEST_ROUNDS, trendsOf } from '../../bench/soak/growth.ts'

const grows = (measure: string, valueAt: (round: number) => number) =>
  trendsOf(Array.from({ length: FEWEST_ROUNDS }, (_, round) => ({ [measure]: valueAt(round) })))[measure].grows

test('the soak finds a leak, also under noise, and takes a missing figure for one', () => {
  expect(grows('textures', (round) => 20 + round)).toBe(true)
  expect(grows('heapBytes', (round) => 2e5 * round + (round % 3) * 5e6)).toBe(true)
  expect(grows('gpuBytes', () => Number.NaN)).toBe(true)
})

test('the soak lets caches fill and counts swing, and refuses too few rounds', () => {
  expect(grows('heapBytes', (round) => 1e7 * Math.min(round, 3))).toBe(false)
  expect(grows('entities', (round) => 100 + (round % 2) * 500)).toBe(false)
  expect(() => trendsOf([{ entities: 1 }])).toThrow('too few')
})
