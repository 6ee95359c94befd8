import { checkSaved } from '../../ecs/plain-data.ts'
import type { SavedState } from '../../ecs/saved-state.ts'
import type { Triggers } from './triggers.ts'

/** Who is inside which trigger, so that a restored world sends no second `trigger.enter`. */
export function savedTriggers(triggers: Triggers | null): SavedState<Int32Array> {
  return {
    name: 'colonnade.triggers',
    role: 'cosmetic',
    save: () => triggers?.current.words.slice(0, triggers.current.count * 4) ?? new Int32Array(),
    check: (words) => checkSaved(words instanceof Int32Array && words.length % 4 === 0, 'list of visits'),
    restore(words) {
      if (!triggers) return
      const { current } = triggers
      if (words.length > current.words.length) current.words = new Int32Array(words.length)
      current.words.set(words)
      current.count = words.length / 4
    },
  }
}
