import { defineResource, defineSystem, type Entity, type SystemContext, type Vec3 } from 'colonnade'
import { isPlaying } from '../../shared/shell/round.ts'

declare module 'colonnade' {
  interface EventPayloads {
    'thief.step': { readonly loudness: number; readonly isWading: boolean }
    'thief.lift': undefined
    'thief.throw': undefined
    'thief.hurt': undefined
    /** Guards within so many metres hear it. */
    noise: { readonly at: Vec3; readonly reach: number }
    'pot.break': { readonly at: Vec3 }
    'prop.knock': { readonly at: Vec3 }
    'loot.take': { readonly at: Vec3; readonly worth: number }
    'guard.wary': { readonly guard: Entity }
    'guard.chase': { readonly guard: Entity }
    'guard.dazed': { readonly guard: Entity }
    // The scene files send these.
    say: string
    wing: string
    'gate.raise': undefined
    'gate.slam': undefined
    'gate.locked': undefined
    'key.take': undefined
    'plate.press': undefined
    'cave-in': undefined
    checkpoint: undefined
    'heist.alarm': { readonly seconds: number }
    'heist.escape': undefined
  }
}

export const newHeist = () => ({
  loot: 0,
  seconds: 0,
  /** How often a guard has given chase, before the alarm. */
  sightings: 0,
  /** What to do next, and the name of the entity to do it at. */
  goal: { text: '', place: '' },
  /** Once the alarm has gone, the time by which to be out. */
  deadline: null as number | null,
})

export const Heist = defineResource('Heist', newHeist)

const PAR_SECONDS = 480

export function bonusesOf({ seconds, sightings }: ReturnType<typeof newHeist>) {
  return { haste: Math.max(0, Math.round(PAR_SECONDS - seconds)) * 5, stealth: Math.max(0, 2000 - 400 * sightings) }
}

/** The bonuses are only for a thief who gets away. */
export function endHeist(context: Pick<SystemContext, 'world' | 'events'>, outcome: 'game.won' | 'game.lost'): void {
  if (!isPlaying(context)) return
  const heist = context.world.resource(Heist)
  const { haste, stealth } = bonusesOf(heist)
  context.events.notify(outcome, { score: heist.loot + (outcome === 'game.won' ? haste + stealth : 0) })
}

export const keepTime = defineSystem({
  name: 'keep-time',
  runIf: isPlaying,
  run(context) {
    const heist = context.world.resource(Heist)
    heist.seconds += context.time.delta
    if (heist.deadline !== null && heist.seconds >= heist.deadline) endHeist(context, 'game.lost')
  },
})
