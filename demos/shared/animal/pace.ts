import type { BlendStop } from 'colonnade'
import { RUN, WALK } from './gaits.ts'
import { REST_SECONDS } from './rests.ts'

/** Values of `Animator.blend`. */
export const PACE = { graze: -1, stand: 0, walk: 1, run: 2 } as const

/** For `animation.defineBlend`. */
export const PACE_STOPS: readonly BlendStop[] = [
  { clip: 'Graze', at: PACE.graze },
  { clip: 'Idle', at: PACE.stand },
  { clip: 'Walk', at: PACE.walk },
  { clip: 'Run', at: PACE.run },
]

const STAND = { speed: 0, seconds: REST_SECONDS }

/** In metres a second, at scale 1. A blend mixes the lengths of strides and their durations, and so not their speeds. */
export function speedAt(pace: number): number {
  if (pace <= PACE.stand) return 0
  const slow = pace < PACE.walk ? STAND : WALK
  const fast = pace < PACE.walk ? WALK : RUN
  const share = pace < PACE.walk ? pace : Math.min(pace - PACE.walk, 1)
  const slowSeconds = slow.seconds * (1 - share)
  const fastSeconds = fast.seconds * share
  return (slow.speed * slowSeconds + fast.speed * fastSeconds) / (slowSeconds + fastSeconds)
}
