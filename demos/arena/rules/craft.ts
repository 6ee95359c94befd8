import { defineComponent, defineSystem, type Entity, Interpolated, Transform, type World } from 'colonnade'
import { Replicated } from 'colonnade/net'
import { STARTS } from '../shared/map.ts'
import { Controls, Craft, Hull, Pilot } from '../shared/protocol.ts'

const GRACE_AT_START = 120

export const Wreck = defineComponent('Wreck', { seconds: 'f32' }, { defaults: { seconds: 2.5 } })

/** `owner` is the id of the client that steers it, if one does. */
export function spawnCraft(world: World, name: string, owner = 0): Entity {
  const taken = world.query(Pilot).map((e) => world.store(Pilot).seat[e])
  let seat = 0
  while (taken.includes(seat)) seat++
  const pilot = Pilot({ name: name.trim() || `Pilot ${seat + 1}`, seat })
  const craft = world.spawn(Transform, Controls, pilot, Replicated({ owner }))
  launch(world, craft)
  return craft
}

/** Makes it as new, at the start that is furthest from all others. */
export function launch(world: World, craft: Entity): void {
  const { x, z } = world.store(Transform).position
  const others = world.query(Craft).filter((e) => e !== craft)
  const room = STARTS.map((start) => Math.min(...others.map((e) => Math.hypot(x[e] - start[0], z[e] - start[2]))))
  world.set(craft, Transform, { position: STARTS[room.indexOf(Math.max(...room))] })
  world.add(craft, Craft, Hull({ grace: GRACE_AT_START }), Interpolated)
  world.remove(craft, Wreck)
  world.store(Replicated).teleports[craft]++
}

export const recover = defineSystem({
  name: 'recover',
  run({ world, time }) {
    const { grace } = world.store(Hull)
    const { seconds } = world.store(Wreck)
    for (const e of world.query(Hull)) if (grace[e] > 0) grace[e]--
    for (const e of world.query(Wreck)) {
      seconds[e] -= time.delta
      if (seconds[e] <= 0) launch(world, e)
    }
  },
})

export function distanceBetween(world: World, a: Entity, b: Entity): number {
  const { x, z } = world.store(Transform).position
  return Math.sqrt((x[a] - x[b]) ** 2 + (z[a] - z[b]) ** 2)
}
