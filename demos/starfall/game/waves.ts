import type { EventName, EventPayloads, Sequence, Step } from 'colonnade'
import { Gun } from './components.ts'

/** Attacks come for this long, and a lull follows. */
const ATTACK_SECONDS = 13
const WAVE_SECONDS = 17
const MOST_BARRELS = 6

type Attack = Extract<EventName, `attack.${string}`>

/** All of the difficulty curve. It takes the parameter `ship`. */
export function waveOf(wave: number): Sequence {
  const speed = 9 + wave * 0.7
  const barrels = Math.min(2 + Math.floor(wave / 2), MOST_BARRELS)
  return [
    { do: 'emit', event: 'wave.start', payload: { wave } },
    { do: 'set', target: { param: 'ship' }, component: Gun, values: { barrels } },
    spread(3 + wave, 'attack.ribbon', { motes: Math.min(180 + wave * 40, 600), speed }),
    spread(1 + wave * 2, 'attack.meteor', { speed: speed * 1.3 }),
    spread(wave - 1, 'attack.gunner', { barrels: Math.min(1 + 2 * Math.floor(wave / 3), 7) }),
    { at: WAVE_SECONDS, do: 'emit', event: 'wave.end' },
  ]
}

/** Behind the title and the final score, the swarm goes on falling for show. */
export const ENDLESS_SWARM: Sequence = [
  { do: 'loop', every: 3.25, sequence: [{ do: 'emit', event: 'attack.ribbon', payload: { motes: 220, speed: 9.7 } }] },
]

/** Spreads attacks evenly over the wave, the first at its start. */
function spread<Name extends Attack>(times: number, event: Name, payload: EventPayloads[Name]): Step {
  return { do: 'loop', times, every: ATTACK_SECONDS / Math.max(times, 1), sequence: [{ do: 'emit', event, payload }] }
}
