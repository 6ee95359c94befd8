// Compiled by augmentation.test.ts and never run.
import { createApp, defineStep, type Sequence, sequencesPlugin, type Target } from 'colonnade'

declare module 'colonnade' {
  interface EventPayloads {
    'enemy.hit': { damage: number }
    'enemy.fled': { to: string }
  }
  interface StepKinds {
    say: { speaker: Target; line: string }
  }
}

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
declare function typeOf<Actual>(value: Actual): { is<Expected>(proof: Same<Actual, Expected>): void }

const app = createApp().use(sequencesPlugin)
const { events } = app

events.on('app.resize', ({ width }) => typeOf(width).is<number>(true))
events.on('input.key', ({ code }) => typeOf(code).is<string>(true))
events.on('input.mouse', (event) => event.type === 'mouse.move' && typeOf(event.dx).is<number>(true))
events.on('sequence.end', ({ id }) => typeOf(id).is<number>(true))
events.on('enemy.hit', ({ damage }) => typeOf(damage).is<number>(true))
events.on('enemy', (payload) => typeOf(payload).is<{ damage: number } | { to: string }>(true))
events.on('unlisted', (payload) => typeOf(payload).is<unknown>(true))
events.on('', (payload) => typeOf(payload).is<unknown>(true))

events.dispatch('enemy.hit', { damage: 1 })
events.notify('app.focus')
events.queue('unlisted')
// @ts-expect-error: the payload is missing
events.notify('enemy.hit')
// @ts-expect-error: the payload is that of another event
events.queue('enemy.hit', { to: 'the hills' })
// @ts-expect-error: a key has a code
events.dispatch('input.key.down', { type: 'key.down' })

defineStep(app.world, 'say', {
  keys: ['speaker', 'line'],
  prepare({ speaker, line }, read) {
    typeOf(line).is<string>(true)
    return read.target(speaker)
  },
})

export const steps: Sequence = [
  { do: 'say', speaker: 'guard', line: 'Halt!' },
  { do: 'loop', every: 1, sequence: [{ do: 'say', speaker: { param: 'who' }, line: 'Halt!' }] },
  // @ts-expect-error: the line is missing
  { do: 'say', speaker: 'guard' },
  // @ts-expect-error: there is no such kind
  { do: 'shout' },
]
