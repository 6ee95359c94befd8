import { defineSystem } from 'colonnade'
import { Craft, FULL_HEALTH, Hull, Pickup } from '../shared/protocol.ts'
import { intact, report } from './combat.ts'
import { distanceBetween } from './craft.ts'

const REACH = 2.2
const SECONDS_TO_RETURN = 10
const GIFTS = { repair: { health: FULL_HEALTH }, shield: { shield: 3 }, triple: { triples: 24 } }

export const collect = defineSystem({
  name: 'collect',
  run(context) {
    const { world, time } = context
    const { isReady, wait } = world.store(Pickup)
    for (const pickup of world.query(Pickup)) {
      wait[pickup] -= time.delta
      isReady[pickup] = Number(wait[pickup] <= 0)
      if (!isReady[pickup]) continue
      for (const craft of world.query(Craft, intact)) {
        if (distanceBetween(world, pickup, craft) > REACH) continue
        world.set(craft, Hull, GIFTS[world.get(pickup, Pickup).kind])
        wait[pickup] = SECONDS_TO_RETURN
        report(context, 'pickup', pickup, craft)
        break
      }
    }
  },
})
