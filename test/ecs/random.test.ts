import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createRandom } from '../../ecs/random.ts'
import { expectError } from '../support/errors.ts'
import { createRuntime } from './fixtures.ts'

const draw = (count, next) => Array.from({ length: count }, () => next())

/** sfc32 in unsigned arithmetic of unlimited width, free of JavaScript's 32-bit coercions. */
function referenceSfc32(seed) {
  const word = (value) => BigInt.asUintN(32, value)
  let [a, b, c, counter] = [0n, word(BigInt(seed)), word(BigInt(seed) >> 32n), 1n]
  function next() {
    const output = word(a + b + counter++)
    a = b ^ (b / 512n)
    b = word(c * 9n)
    c = word(c * 2n ** 21n + c / 2n ** 11n + output)
    return Number(output) / 2 ** 32
  }
  draw(15, next)
  return next
}

test('any seed gives the numbers of sfc32', () => {
  const property = (seed) => void expect(draw(100, createRandom(seed).next)).toEqual(draw(100, referenceSfc32(seed)))
  fc.assert(fc.property(fc.maxSafeInteger(), property), { seed: 7, examples: [[0], [1], [-1], [2 ** 32]] })
})

test('an app takes its seed from the options, and 1 without', () => {
  expect(createRuntime({ seed: 9 }).app.random.next()).toBe(referenceSfc32(9)())
  expect(createRuntime().app.random.next()).toBe(referenceSfc32(1)())
})

test('a copy of the state repeats the run', () => {
  const random = createRandom(3)
  const saved = random.state.slice()
  const numbers = draw(10, random.next)
  random.state.set(saved)
  expect(draw(10, random.next)).toEqual(numbers)
})

test('range, int and pick spread evenly over just their bounds', () => {
  const random = createRandom()
  for (const next of [() => Math.floor(random.range(-1, 2)), () => random.int(-1, 1), () => random.pick([-1, 0, 1])]) {
    const counts = {}
    for (const value of draw(9000, next)) counts[value] = (counts[value] ?? 0) + 1
    expect(Object.keys(counts).sort()).toEqual(['-1', '0', '1'])
    for (const count of Object.values(counts)) expect(Math.abs(count - 3000)).toBeLessThan(200)
  }
})

test('a fractional seed and an empty list are refused', () => {
  expectError(() => createRandom(0.5), 'INVALID_ARGUMENT', 'The seed must be a whole number')
  expectError(() => createRandom().pick([]), 'INVALID_ARGUMENT', 'at least one item')
})
