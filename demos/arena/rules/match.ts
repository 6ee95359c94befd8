import { defineSystem, type Entity, Transform, type World } from 'colonnade'
import { Replicated } from 'colonnade/net'
import { PADS } from '../shared/map.ts'
import { Bolt, Match, Pickup, Pilot } from '../shared/protocol.ts'
import { launch } from './craft.ts'

export const ROUND_SECONDS = 120
export const RESULTS_SECONDS = 8

function furnish(world: World): Entity {
  for (const { kind, position } of PADS) world.spawn(Transform({ position }), Pickup({ kind }), Replicated)
  return world.spawn(Match({ clock: ROUND_SECONDS }), Replicated)
}

function beginRound(world: World): void {
  for (const e of world.query(Bolt)) world.despawn(e)
  for (const e of world.query(Pickup)) world.set(e, Pickup, { wait: 0 })
  for (const e of world.query(Pilot)) {
    world.set(e, Pilot, { kills: 0, deaths: 0 })
    launch(world, e)
  }
}

/** Rounds and their results take turns for ever. */
export const keepTime = defineSystem({
  name: 'keep-time',
  run({ world, time }) {
    const match = world.first(Match) ?? furnish(world)
    const { isOver, seconds, clock } = world.store(Match)
    clock[match] -= time.delta
    if (clock[match] <= 0) {
      if (isOver[match]) beginRound(world)
      clock[match] = isOver[match] ? ROUND_SECONDS : RESULTS_SECONDS
      isOver[match] ^= 1
    }
    // Only this is sent, and so only once a second.
    seconds[match] = Math.ceil(clock[match])
  },
})
