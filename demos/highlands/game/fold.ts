import { defineSystem, Transform, type Vec2 } from 'colonnade'
import { vec2 } from 'gl-matrix'
import { isPlaying } from '../../shared/shell/round.ts'
import { angleFromGate, FOLD, LURE } from '../land/glen.ts'
import { HOMING, PENNED, Sheep } from './components.ts'
import { Game } from './state.ts'

const HOMING_SPEED = 6.5
/** Sheep follow a leader in from this many metres beyond the lure. */
const FOLLOWING = 11
const POINTS = { ewe: 10, stray: 250 }
/** A gap of this many seconds at the gate ends a streak. Each so many in one are worth once more. */
const STREAK = { gap: 3, step: 25 }

export const multiplierOf = (streak: number) => 1 + Math.floor(streak / STREAK.step)

export function isLured(x: number, z: number, hasLeader: boolean): boolean {
  return Math.hypot(x - LURE.x, z - LURE.z) < LURE.radius + (hasLeader ? FOLLOWING : 0)
}

/** Round the wall by the shorter way, and in. */
export function headForGate(out: Vec2, x: number, z: number): void {
  const angle = angleFromGate(x, z)
  const round = Math.sign(angle) * Math.min((Math.abs(angle) / (FOLD.gate * 0.8)) ** 4, 1)
  const inwards = Math.max(1 - Math.abs(round), Math.min((Math.hypot(x, z) - FOLD.radius - 2.5) * 0.25, 1.5))
  const sine = Math.sin(angle)
  const cosine = Math.cos(angle)
  vec2.set(out, -round * cosine - inwards * sine, round * sine - inwards * cosine)
  vec2.scale(out, vec2.normalize(out, out), HOMING_SPEED)
}

/** Clears the gateway for those behind. */
export function millAbout(out: Vec2, x: number, z: number): void {
  const urge = Math.min(Math.max(z - 2, 0) * 0.45, 4) * Math.max(1 - Math.abs(x) / 11, 0)
  vec2.set(out, 0, -urge)
}

export const countSheep = defineSystem({
  name: 'count-sheep',
  runIf: isPlaying,
  run({ world, events, time }) {
    const game = world.resource(Game)
    const { x, z } = world.store(Transform).position
    const { state, stray } = world.store(Sheep)
    const sheep = world.query(Sheep)
    game.sinceLastPenned += time.delta
    if (game.sinceLastPenned > STREAK.gap) game.streak = 0
    for (let index = 0; index < sheep.length; index++) {
      const entity = sheep[index]
      if (state[entity] !== HOMING || Math.hypot(x[entity], z[entity]) > FOLD.radius - 0.5) continue
      state[entity] = PENNED
      game.penned++
      game.streak++
      game.sinceLastPenned = 0
      const points = (stray[entity] ? POINTS.stray : POINTS.ewe) * multiplierOf(game.streak)
      game.score += points
      events.notify('sheep.pen', { entity, points, streak: game.streak })
    }
  },
})
