import { ColonnadeError, show } from '../../ecs/errors.ts'
import { checkSaved, fits, instanceOf, orNull } from '../../ecs/plain-data.ts'
import type { SavedState } from '../../ecs/saved-state.ts'
import type { Scenes } from './scenes.ts'

/** Which scene is running, and the generations of the entities that were there before any. */
export function savedScenes(scenes: Scenes | null): SavedState<{ name: string; residents: Uint32Array } | null> {
  return {
    name: 'colonnade.scene',
    role: 'cosmetic',
    save: () =>
      scenes?.current && scenes.tenancy ? { name: scenes.current, residents: scenes.tenancy.generations } : null,
    check(data) {
      checkSaved(fits(data, orNull({ name: 'string', residents: instanceOf(Uint32Array) })), 'scene')
      // A scene's systems and subscriptions are code, which only assembling it brings back.
      if ((data?.name ?? null) === (scenes?.current ?? null)) return
      const where = data
        ? `in the scene ${show(data.name)}. Switch to that first`
        : 'outside any scene, and one is running'
      throw new ColonnadeError('SAVE_MISMATCH', `It was saved ${where}.`)
    },
    restore(data) {
      if (data && scenes?.tenancy) scenes.tenancy.generations = data.residents
    },
  }
}
