import { definePlugin, type Entity } from 'colonnade'
import { fly } from '../shared/flight.ts'
import { Craft } from '../shared/protocol.ts'
import { Bot, spawnBot, steerBots } from './bots.ts'
import { fireGuns, moveBolts, ram, strike } from './combat.ts'
import { recover, spawnCraft } from './craft.ts'
import { keepTime } from './match.ts'
import { collect } from './pickups.ts'

/**
 * The whole game, which knows of neither sockets nor pages. A server runs it for each room. A page runs it while it
 * has no server, and otherwise turns off the set `rules`, which leaves only `fly`.
 */
export const rules = definePlugin({
  name: 'arena-rules',
  start(app) {
    const { world } = app
    const arena = {
      /** Bots come until there are this many craft. */
      places: 12,
      /** Seats a player, in a bot's place if there is no other. */
      enter(name: string, owner?: number): Entity {
        const bot = world.first(Bot)
        if (bot !== null && world.count(Craft) >= arena.places) world.despawn(bot)
        return spawnCraft(world, name, owner)
      },
    }
    const fillPlaces = {
      name: 'fill-places',
      run() {
        while (world.count(Craft) < arena.places) spawnBot(world)
      },
    }

    const rule = { phase: 'fixedUpdate', sets: ['rules'] } as const
    for (const system of [keepTime, fillPlaces, recover, steerBots]) {
      app.addSystem({ ...system, ...rule, before: ['predicted'] })
    }
    app.addSystem(fly)
    for (const system of [fireGuns, moveBolts, strike, ram, collect]) {
      app.addSystem({ ...system, ...rule, after: ['predicted'] })
    }
    return arena
  },
})
