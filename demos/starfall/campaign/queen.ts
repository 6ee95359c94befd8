import type { Step } from 'colonnade'
import { Queen } from '../game/components.ts'
import { TURN } from '../game/maths.ts'
import { at, type Chapter, emit, every, swarm } from './steps.ts'
import { ribbon } from './waves.ts'

function glide(lane: 'x' | 'y', to: number, duration: number): Step {
  return { do: 'tween', target: 'Queen', component: Queen, field: `place.${lane}`, to, duration, easing: 'quad-in-out' }
}

function sway(reach: number, seconds: number): Step {
  return { do: 'loop', sequence: [glide('x', reach, seconds), at(seconds, glide('x', -reach, seconds))] }
}

/** A phase loops until her organs are gone, and the director moves on. */
function phase(title: string, hint: string, steps: Step[]): Chapter {
  return { name: title, tension: 1, sequence: [emit('chapter.start', { title, hint }), ...steps] }
}

export const QUEEN_PHASES = [
  phase('The Queen', 'Break her claws', [
    emit('queen.arrive'),
    glide('y', 0.5, 4),
    at(
      3.5,
      emit('queen.grow', {
        model: 'gunner',
        count: 2,
        health: 650,
        radius: 3.8,
        reach: 11,
        orbit: 0,
        gun: { barrels: 5, interval: 2.2 },
      }),
    ),
    sway(0.25, 5),
    every(8.5, swarm({ shape: 'veil', motes: 2600, speed: 6, size: 13, seconds: 1.5 })),
  ]),
  phase('Her Eyes', 'Put out all five', [
    every(0.2, emit('queen.burst'), 6),
    glide('y', 0.42, 2),
    at(
      2.5,
      emit('queen.grow', {
        model: 'eye',
        count: 5,
        health: 300,
        radius: 2.2,
        reach: 10,
        orbit: 0.6,
        gun: { barrels: 2, interval: 2.5 },
      }),
    ),
    sway(0.35, 4),
    every(2.6, ribbon(1500, 11, 2.8)),
    at(6, every(9, swarm({ shape: 'manta', motes: 2400, speed: 8.5, size: 18, seconds: 0.3 }))),
  ]),
  phase('Her Heart', 'End it', [
    every(0.2, emit('queen.burst'), 8),
    glide('x', 0, 2),
    glide('y', 0.35, 2),
    at(
      2.5,
      emit('queen.grow', {
        model: 'eye',
        count: 1,
        health: 1900,
        radius: 3.6,
        reach: 0,
        orbit: 0,
        gun: { barrels: 7, fan: TURN / 7, turn: 0.33, interval: 0.6 },
      }),
    ),
    every(30, swarm({ shape: 'galaxy', motes: 66_000, speed: 4, size: 2.4, seconds: 30 })),
    sway(0.15, 5),
  ]),
]
