import { entryFor } from './cases.ts'
import { casesWith } from './colonnade.ts'

/** The engine again, with its inner loops written as bitecs' are. */
export const entry = entryFor(
  casesWith({
    increment(entities, value) {
      for (let i = 0; i < entities.length; i++) value[entities[i]] += 1
    },
    swap(entities, left, right) {
      for (let i = 0; i < entities.length; i++) {
        const e = entities[i]
        const held = left[e]
        left[e] = right[e] + 1
        right[e] = held
      }
    },
  }),
)
