import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Agenda } from '../../../systems/sequence/agenda.ts'

const entry = fc.record({ due: fc.nat(5), rank: fc.array(fc.nat(2), { maxLength: 3 }) })
const changes = fc.array(fc.oneof(entry, entry, fc.nat()), { maxLength: 120, size: 'max' })
const keyOf = ({ due, rank }) => `${due}${rank.join('')}`

test('the heap agrees with sorting, whatever is added and withdrawn', () => {
  const property = (list) => {
    const agenda = new Agenda()
    const all = []
    const waiting = new Set()
    for (const change of list) {
      if (typeof change === 'object') {
        all.push({ ...change, place: -1 })
        agenda.add(all.at(-1))
        waiting.add(all.at(-1))
      } else if (all.length > 0) {
        agenda.withdraw(all[change % all.length])
        waiting.delete(all[change % all.length])
      }
    }
    const drained = []
    for (; agenda.next; agenda.withdraw(agenda.next)) drained.push(keyOf(agenda.next))
    expect(drained).toEqual([...waiting].map(keyOf).sort())
  }
  fc.assert(fc.property(changes, property), { seed: 12, numRuns: 300 })
})
