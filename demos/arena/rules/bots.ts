import {
  defineComponent,
  defineSystem,
  type Entity,
  type SystemContext,
  Transform,
  type Vec3,
  type World,
} from 'colonnade'
import { clearance, headingOf } from '../shared/map.ts'
import { Controls, Craft, FULL_HEALTH, Hull, Pickup, Pilot } from '../shared/protocol.ts'
import { BOLT_SPEED, intact } from './combat.ts'
import { distanceBetween, spawnCraft } from './craft.ts'

const FIRING_RANGE = 18
const FAVOURITE_RANGE = 9
const ERRAND_RANGE = 11
/** The most radians a second. */
const TURN_RATE = 9
/** It begins to steer round a wall at this distance. */
const WARINESS = 3
/** For each metre from the middle. Without it, fights back away to the rim. */
const PULL = 0.025

/** What it has made up its mind to do, until `patience` runs out. `side` is the way that it circles, 1 or -1. */
export const Bot = defineComponent('Bot', {
  foe: 'entity',
  errand: 'entity',
  side: 'i8',
  error: 'f32',
  patience: 'f32',
})

export function spawnBot(world: World): void {
  const craft = spawnCraft(world, '')
  world.set(craft, Pilot, { name: `Bot ${world.store(Pilot).seat[craft] + 1}`, isBot: true })
  world.add(craft, Bot({ side: 1 }))
}

function canSee(world: World, from: Entity, to: Entity): boolean {
  const { x, z } = world.store(Transform).position
  const distance = distanceBetween(world, from, to)
  for (let gone = 0; gone < distance; ) {
    const share = gone / distance
    const room = clearance(x[from] + (x[to] - x[from]) * share, z[from] + (z[to] - z[from]) * share)
    if (room < 0.1) return false
    gone += room
  }
  return true
}

function cheapest(entities: readonly Entity[], limit: number, costOf: (e: Entity) => number): Entity | null {
  const costs = entities.map(costOf)
  const least = Math.min(...costs)
  return least < limit ? entities[costs.indexOf(least)] : null
}

/** About twice a second, which is also how slow it is to react. */
function think({ world, random }: SystemContext, bot: Entity): void {
  const { health, shield } = world.get(bot, Hull)
  const wants = { repair: health < FULL_HEALTH, shield: shield === 0, triple: true }
  const foes = world.query(Craft, intact).filter((e) => e !== bot)
  const foe = cheapest(foes, Infinity, (e) => distanceBetween(world, bot, e) + (canSee(world, bot, e) ? 0 : 12))
  const errand = cheapest(world.query(Pickup), ERRAND_RANGE, (e) => {
    const { kind, isReady } = world.get(e, Pickup)
    return isReady && wants[kind] && canSee(world, bot, e) ? distanceBetween(world, bot, e) : Infinity
  })
  const side = world.store(Bot).side[bot] * (random.next() < 0.25 ? -1 : 1)
  world.set(bot, Bot, { foe, errand, side, error: random.range(-0.3, 0.3), patience: random.range(0.3, 0.7) })
  const fire = foe !== null && distanceBetween(world, bot, foe) < FIRING_RANGE && canSee(world, bot, foe)
  world.set(bot, Controls, { fire: fire && random.next() < 0.55, dash: random.next() < 0.08 })
}

const away: Vec3 = [0, 0, 0]

/** Bots write `Controls`, as players do, and have no other powers. */
export const steerBots = defineSystem({
  name: 'steer-bots',
  run(context) {
    const { world, time } = context
    const { position } = world.store(Transform)
    const { velocity } = world.store(Craft)
    const { foe, errand, side, error, patience } = world.store(Bot)
    const controls = world.store(Controls)
    for (const e of world.query(Bot, intact)) {
      patience[e] -= time.delta
      if (patience[e] <= 0) think(context, e)
      const target = foe.get(e)
      const goal = errand.get(e) ?? target
      if (goal === null) continue

      const distance = distanceBetween(world, e, goal) || 1
      const towardsX = (position.x[goal] - position.x[e]) / distance
      const towardsZ = (position.z[goal] - position.z[e]) / distance
      const closing = goal === target ? Math.tanh((distance - FAVOURITE_RANGE) / 4) : 1
      const circling = goal === target ? side[e] * 0.6 : 0
      const shying = Math.max(1 - clearance(position.x[e], position.z[e], away) / WARINESS, 0) * 1.5
      controls.x[e] = towardsX * closing - towardsZ * circling + (away[0] + away[2] * side[e]) * shying
      controls.z[e] = towardsZ * closing + towardsX * circling + (away[2] - away[0] * side[e]) * shying
      controls.x[e] -= position.x[e] * PULL
      controls.z[e] -= position.z[e] * PULL

      if (target === null) continue
      const lead = (0.6 * distanceBetween(world, e, target)) / BOLT_SPEED
      const aimX = position.x[target] + velocity.x[target] * lead - position.x[e]
      const aimZ = position.z[target] + velocity.z[target] * lead - position.z[e]
      controls.aim[e] += Math.sin(headingOf(aimX, aimZ) + error[e] - controls.aim[e]) * TURN_RATE * time.delta
    }
  },
})
