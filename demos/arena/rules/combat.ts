import { defineSystem, type Entity, Interpolated, noneOf, type SystemContext, Transform, type World } from 'colonnade'
import { Replicated } from 'colonnade/net'
import { CRAFT_RADIUS, isDashing, RELOAD } from '../shared/flight.ts'
import { clearance } from '../shared/map.ts'
import { Bolt, Controls, Craft, Hull, type ImpactData, Match, Pilot } from '../shared/protocol.ts'
import { distanceBetween, Wreck } from './craft.ts'

export const BOLT_SPEED = 40
const BOLT_LIFE = 0.7
/** Generous, since players aim at where others were. */
const BOLT_REACH = CRAFT_RADIUS + 0.35
const TRIPLE_SPREAD = 0.16
const RAM_DAMAGE = 2
/** In steps. It outlasts a dash, which so hurts only once. */
const GRACE_AFTER_RAM = 15

export const intact = noneOf(Wreck)

/** Tells of something that happened where the entity `at` is. */
export function report(
  { world, events }: SystemContext,
  kind: ImpactData['kind'],
  at: Entity,
  craft: Entity | null = null,
  by: Entity | null = null,
): void {
  events.notify('arena.impact', { kind, position: world.get(at, Transform).position, craft, by })
}

function spawnBolt(world: World, shooter: Entity, aim: number): void {
  const { position } = world.store(Transform)
  const [x, z] = [-Math.sin(aim), -Math.cos(aim)]
  const { seat } = world.store(Pilot)
  world.spawn(
    Transform({
      position: [position.x[shooter] + x * CRAFT_RADIUS, 0, position.z[shooter] + z * CRAFT_RADIUS],
      rotation: [0, Math.sin(aim / 2), 0, Math.cos(aim / 2)],
    }),
    Bolt({ shooter, seat: seat[shooter], velocity: [x * BOLT_SPEED, 0, z * BOLT_SPEED], life: BOLT_LIFE }),
    Replicated,
    Interpolated,
  )
}

function hurt(context: SystemContext, craft: Entity, by: Entity | null, damage: number): void {
  const { world } = context
  const { health, shield, grace } = world.store(Hull)
  const match = world.first(Match)
  if (grace[craft] > 0 || (match !== null && world.store(Match).isOver[match])) return
  const blocked = Math.min(shield[craft], damage)
  shield[craft] -= blocked
  health[craft] = Math.max(health[craft] - damage + blocked, 0)
  if (health[craft] === 0) {
    const { kills, deaths } = world.store(Pilot)
    if (by !== null) kills[by]++
    deaths[craft]++
    world.add(craft, Wreck)
  }
  report(context, health[craft] === 0 ? 'kill' : blocked === damage ? 'block' : 'hit', craft, craft, by)
}

/** Flying pulls the trigger, so that a page can show the flash at once. Only the rules make the bolt. */
export const fireGuns = defineSystem({
  name: 'fire-guns',
  run({ world }) {
    const { reload } = world.store(Craft)
    const { triples } = world.store(Hull)
    const { aim } = world.store(Controls)
    for (const e of world.query(Craft)) {
      if (reload[e] !== RELOAD) continue
      spawnBolt(world, e, aim[e])
      if (triples[e] === 0) continue
      triples[e]--
      spawnBolt(world, e, aim[e] - TRIPLE_SPREAD)
      spawnBolt(world, e, aim[e] + TRIPLE_SPREAD)
    }
  },
})

export const moveBolts = defineSystem({
  name: 'move-bolts',
  run(context) {
    const { world, time } = context
    const { position } = world.store(Transform)
    const { velocity, life } = world.store(Bolt)
    for (const e of world.query(Bolt)) {
      position.x[e] += velocity.x[e] * time.delta
      position.z[e] += velocity.z[e] * time.delta
      life[e] -= time.delta
      const isStopped = clearance(position.x[e], position.z[e]) < 0
      if (isStopped) report(context, 'wall', e)
      if (isStopped || life[e] <= 0) world.despawn(e)
    }
  },
})

/** A dashing craft sends a bolt back as its own. */
export const strike = defineSystem({
  name: 'strike',
  run(context) {
    const { world } = context
    const { shooter, velocity } = world.store(Bolt)
    const { recharge } = world.store(Craft)
    for (const bolt of world.query(Bolt)) {
      for (const craft of world.query(Craft, intact)) {
        if (craft === shooter.get(bolt) || distanceBetween(world, bolt, craft) > BOLT_REACH) continue
        if (isDashing(recharge[craft])) {
          spawnBolt(world, craft, Math.atan2(velocity.x[bolt], velocity.z[bolt]))
          report(context, 'parry', bolt, craft)
        } else hurt(context, craft, shooter.get(bolt), 1)
        world.despawn(bolt)
        break
      }
    }
  },
})

export const ram = defineSystem({
  name: 'ram',
  run(context) {
    const { world } = context
    const { recharge } = world.store(Craft)
    const { grace } = world.store(Hull)
    for (const rammer of world.query(Craft, intact)) {
      if (!isDashing(recharge[rammer])) continue
      for (const craft of world.query(Craft, intact)) {
        if (isDashing(recharge[craft]) || grace[craft] > 0) continue
        if (distanceBetween(world, rammer, craft) > 2 * CRAFT_RADIUS) continue
        hurt(context, craft, rammer, RAM_DAMAGE)
        grace[craft] = GRACE_AFTER_RAM
      }
    }
  },
})
