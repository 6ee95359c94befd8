import fc from 'fast-check'
import { expect, test } from 'vitest'
import { sortByConstraints } from '../../ecs/order.ts'
import { expectError } from '../support/errors.ts'

const NAMES = ['a', 'b', 'c', 'd', 'e']
const SETS = ['x', 'y']

/** In dictionary order. */
function permutations(items) {
  if (items.length === 0) return [[]]
  return items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]))
}

function mustPrecede(first, second) {
  const labels = (item) => (first === second ? [item.name] : [item.name, ...item.sets])
  return (
    first.before.some((name) => labels(second).includes(name)) ||
    second.after.some((name) => labels(first).includes(name))
  )
}

test('the order is the first permutation that meets the constraints; with none, the error shows a real cycle', () => {
  const names = fc.oneof({ weight: 3, arbitrary: fc.constant([]) }, fc.subarray([...NAMES, ...SETS], { maxLength: 2 }))
  const item = (name) => fc.record({ name: fc.constant(name), sets: fc.subarray(SETS), before: names, after: names })
  const outcomes = { sorted: 0, cyclic: 0 }
  const property = (...items) => {
    const isValid = (order) =>
      order.every((late, at) => !order.slice(0, at + 1).some((early) => mustPrecede(late, early)))
    const expected = permutations(items).find(isValid)
    outcomes[expected ? 'sorted' : 'cyclic']++
    if (expected) return void expect(sortByConstraints(items, 'items')).toEqual(expected)

    const { message } = expectError(() => sortByConstraints(items, 'items'), 'ORDER_CYCLE', ' -> ')
    const cycle = Array.from(message.matchAll(/"(\w)"/g), ([, name]) => items[NAMES.indexOf(name)])
    expect(cycle.at(-1)).toBe(cycle[0])
    for (let at = 1; at < cycle.length; at++) expect(mustPrecede(cycle[at - 1], cycle[at])).toBe(true)
  }
  fc.assert(fc.property(...NAMES.map(item), property), { seed: 5, numRuns: 500 })
  expect(Math.min(outcomes.sorted, outcomes.cyclic)).toBeGreaterThan(100)
})
