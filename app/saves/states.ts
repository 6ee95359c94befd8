import type { Collections } from '../../assets/collections/collections.ts'
import { collectionLoans } from '../../assets/collections/saved.ts'
import { ColonnadeError } from '../../ecs/errors.ts'
import { checkSaved, copyPlain, fits, isCount, orNull } from '../../ecs/plain-data.ts'
import type { ServiceKey } from '../../ecs/plugin.ts'
import { KeptStates, Piece, type SavedState } from '../../ecs/saved-state.ts'
import { savedInput } from '../../systems/input/saved.ts'
import { savedSequences } from '../../systems/sequence/saved.ts'
import { savedTriggers } from '../../systems/trigger/saved.ts'
import type { App } from '../app.ts'
import { savedScenes } from '../scenes/saved.ts'
import { savedNews } from './news.ts'

/** All that an app keeps outside components, in the order of restoring: the clock comes before what is timed by it. */
export function statesOf(app: App): SavedState[] {
  const collections = serviceNamed<Collections>(app, 'collections')
  return [
    savedClock(app),
    savedRandom(app),
    savedInput(app.input, app.time),
    savedEvents(app),
    savedScenes(serviceNamed(app, 'scenes')),
    savedTriggers(serviceNamed(app, 'triggers')),
    savedSequences(
      app,
      'sequences',
      serviceNamed(app, 'sequences'),
      'cosmetic',
      collections && collectionLoans(collections),
    ),
    savedSequences(app, 'fixed-sequences', serviceNamed(app, 'fixed-sequences'), 'simulation'),
    ...app.world.resource(KeptStates).values(),
    savedNews(app),
  ]
}

/** By name, since the plugin itself would bring its code to games that do not use it. */
function serviceNamed<Service>(app: App, name: string): Service | null {
  try {
    return app.service({ name } as ServiceKey<Service>)
  } catch {
    return null
  }
}

type SavedClock = Record<'fixedStep' | 'tick' | 'elapsed' | 'alpha' | 'scale', number> & { paused: boolean }

/** `frame` goes on counting: caches are stamped with it, and must never see a number twice. */
function savedClock({ clock }: App): SavedState<SavedClock> {
  return {
    name: 'colonnade.clock',
    save() {
      const { fixedStep, tick, frameElapsed: elapsed, alpha, scale, paused } = clock
      return { fixedStep, tick, elapsed, alpha, scale, paused }
    },
    check(data) {
      const amount = (value: unknown) => Number.isFinite(value) && (value as number) >= 0
      const shape = { fixedStep: amount, tick: isCount, elapsed: amount, alpha: amount, scale: amount }
      checkSaved(fits(data, shape) && typeof data.paused === 'boolean', 'clock')
      if (data.fixedStep === clock.fixedStep) return
      throw new ColonnadeError(
        'SAVE_MISMATCH',
        `It was saved with a fixedStep of ${data.fixedStep}, and this app has ${clock.fixedStep}.`,
      )
    },
    restore({ tick, elapsed, alpha, scale, paused }) {
      Object.assign(clock, { tick, elapsed, alpha, scale, paused })
      clock.frameElapsed = elapsed
    },
    hashed: ({ tick }) => tick,
  }
}

function savedRandom({ random: { state } }: App): SavedState<Int32Array> {
  return {
    name: 'colonnade.random',
    save: () => state.slice(),
    check: (words) => checkSaved(words instanceof Int32Array && words.length === state.length, 'random state'),
    restore: (words) => state.set(words),
  }
}

function savedEvents({ events }: App): SavedState<Piece<{ name: string; payload: unknown }>[]> {
  const { queued } = events
  return {
    name: 'colonnade.events',
    role: 'cosmetic',
    save: () =>
      Array.from({ length: events.queuedCount }, (_, index) => {
        const name = queued[index * 2] as string
        return new Piece(`The queued event "${name}"`, { name, payload: copyPlain(queued[index * 2 + 1]) })
      }),
    check(data) {
      const isEvent = (piece: unknown) => piece instanceof Piece && fits(piece.value, orNull({ name: 'string' }))
      checkSaved(fits(data, [isEvent]), 'queue of events')
    },
    restore(data) {
      queued.length = 0
      for (const { value } of data) if (value) queued.push(value.name, copyPlain(value.payload))
    },
  }
}
