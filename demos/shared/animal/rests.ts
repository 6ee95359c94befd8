import { wave } from './gaits.ts'
import type { Foot, Posture } from './posture.ts'
import { isFront, type Leg, sideOf } from './skeleton.ts'

export const REST_SECONDS = 5

/** Eases up to 1 after the phase `from`, holds, and is back at 0 by `to`. */
function hold(phase: number, from: number, to: number, ramp = (to - from) / 2): number {
  const t = Math.min(Math.max(Math.min(phase - from, to - phase) / ramp, 0), 1)
  return t * t * (3 - 2 * t)
}

/** No animal stands square. */
function stand(leg: Leg, spread: number): Foot {
  return { ahead: (isFront(leg) ? spread : -spread) * sideOf(leg) + 0.02, lift: 0, curl: 0, fold: 0 }
}

/** Breathes, looks to each side, and flicks its ears and tail. */
export function idle(phase: number): Posture {
  const breath = wave(phase, 0, 2)
  const look = hold(phase, 0.08, 0.42, 0.1) - 0.8 * hold(phase, 0.48, 0.86, 0.1)
  const flick = hold(phase, 0.6, 0.8)
  return {
    rise: -0.008 + 0.006 * breath,
    pitch: 0,
    arch: 0.008 * breath,
    turns: {
      Neck: [0.03 + 0.02 * breath, 0.25 * look],
      Head: [0, 0.5 * look, 0.1 * look],
      LeftEar: [0, 0.8 * hold(phase, 0.02, 0.12)],
      RightEar: [0, -0.8 * hold(phase, 0.42, 0.52)],
      Tail: [-0.7 * flick, 0, 0.7 * flick * wave(phase, 0, 12)],
    },
    foot: (leg) => stand(leg, 0.04),
  }
}

/** Muzzle in the grass, tugging at it. */
export function graze(phase: number): Posture {
  const tug = wave(phase, 0, 7) * hold(phase, 0.05, 0.8, 0.1)
  const flick = hold(phase, 0.2, 0.4)
  return {
    rise: -0.035,
    pitch: -0.09,
    arch: 0.05,
    turns: {
      Neck: [-1.95 + 0.015 * tug, 0.12 * wave(phase, 0.1)],
      Head: [1.1 + 0.07 * tug],
      LeftEar: [0.3, 0.8 * hold(phase, 0.5, 0.6)],
      RightEar: [0.3, -0.8 * hold(phase, 0.8, 0.9)],
      Tail: [-0.5 * flick, 0, 0.7 * flick * wave(phase, 0, 12)],
    },
    foot: (leg) => stand(leg, 0.11),
  }
}
