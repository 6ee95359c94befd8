import type { Foot, Posture } from './posture.ts'
import { isFront, type Leg } from './skeleton.ts'

/** The metres a second at which a deer of scale 1 must move for its feet not to slide. */
export const WALK_SPEED = 1
export const RUN_SPEED = 6

export interface Gait {
  readonly speed: number
  /** Of one stride. */
  readonly seconds: number
  /** The share of a stride for which a foot is down. */
  readonly duty: number
  /** The phase at which each foot is halfway through its time on the ground. */
  readonly beats: Readonly<Record<Leg, number>>
  /** At the top of a foot's swing. */
  readonly swing: Omit<Foot, 'ahead'>
}

export const WALK: Gait = {
  speed: WALK_SPEED,
  seconds: 1,
  duty: 0.62,
  beats: { HindLeft: 0, FrontLeft: 0.25, HindRight: 0.5, FrontRight: 0.75 },
  swing: { lift: 0.1, curl: 1.1, fold: 1 },
}

/** Each foot lands as near to its beat in the walk as a gallop allows, so that the two blend. */
export const RUN: Gait = {
  speed: RUN_SPEED,
  seconds: 0.56,
  duty: 0.2,
  beats: { HindLeft: 0.09, HindRight: 0.19, FrontLeft: 0.54, FrontRight: 0.64 },
  swing: { lift: 0.33, curl: 1.6, fold: 1.8 },
}

/** How far a hoof has rolled onto its toe when it leaves the ground. */
const PUSH_OFF = 0.6

/** 1 at the phase `peak`, and `times` times in each cycle. */
export const wave = (phase: number, peak: number, times = 1) => Math.cos(2 * Math.PI * times * (phase - peak))

function step({ speed, seconds, duty, beats, swing }: Gait, leg: Leg, phase: number): Foot {
  const stride = speed * seconds
  const sweep = stride * duty
  const landing = sweep / 2 + (isFront(leg) ? 0.06 : 0.05)
  const since = (phase - beats[leg] + duty / 2 + 1) % 1
  if (since < duty) return { ahead: landing - stride * since, lift: 0, curl: PUSH_OFF * (since / duty) ** 4, fold: 0 }

  // The foot leaves and meets the ground at the ground's own speed, which gives it follow-through and reach.
  const t = (since - duty) / (1 - duty)
  const eased = t * t * (3 - 2 * t)
  const arc = Math.sin(Math.PI * t)
  return {
    ahead: landing - sweep + stride * (eased - (1 - duty) * t),
    lift: swing.lift * arc,
    curl: PUSH_OFF * (1 - eased) + swing.curl * arc * (1 - t),
    fold: swing.fold * arc ** 1.5,
  }
}

/** Four even beats, with a nod for each front foot. */
export function walk(phase: number): Posture {
  const nod = 0.05 * wave(phase, 0.05, 2)
  return {
    rise: -0.03 + 0.006 * wave(phase, 0, 2),
    pitch: 0.015 * wave(phase, 0.25, 2),
    arch: 0,
    turns: {
      Neck: [-0.22 + nod, 0.04 * wave(phase, 0.25)],
      Head: [0.16 - nod / 2, -0.03 * wave(phase, 0.25)],
      LeftEar: [0.08 * wave(phase, 0.15, 2)],
      RightEar: [0.08 * wave(phase, 0.2, 2)],
      Tail: [-0.1, 0.3 * wave(phase, 0.1)],
    },
    foot: (leg) => step(WALK, leg, phase),
  }
}

/** Two flights in a stride: stretched out after the hind feet push, and gathered after the front ones. */
export function run(phase: number): Posture {
  const pitch = 0.13 * wave(phase, 0.1)
  const arch = 0.04 + 0.15 * wave(phase, 0.88)
  // The neck takes up most of the trunk's rocking, so that the gaze stays level.
  const rocking = pitch - arch
  return {
    rise: -0.03 + 0.04 * wave(phase, 0.37, 2) - 0.01 * wave(phase, 0.37),
    pitch,
    arch,
    turns: {
      Neck: [-0.32 - 0.6 * rocking],
      Head: [0.32 - 0.3 * rocking],
      LeftEar: [0.7 + 0.15 * wave(phase, 0.5, 2)],
      RightEar: [0.7 + 0.15 * wave(phase, 0.55, 2)],
      Tail: [-1.9 + 0.3 * wave(phase, 0.3)],
    },
    foot: (leg) => step(RUN, leg, phase),
  }
}
