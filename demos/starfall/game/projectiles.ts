import { defineSystem, Mesh, Transform } from 'colonnade'
import { UPGRADE_COLORS } from '../art/models.ts'
import { damage, spawnBlast } from './combat.ts'
import { Blade, Blast, Bolt, Hazard, Seeker, Ship, Velocity } from './components.ts'
import { spotOf } from './events.ts'
import { cos, length, sin, TURN } from './maths.ts'
import { face } from './motion.ts'
import { Radar } from './radar.ts'

/** Generous: a bolt reaches further than it looks. */
const BOLT_RADIUS = 0.7
const BOLT_TAIL = 2
const SEEKER = { speed: 38, agility: 6, burst: { reach: 3.2, damage: 200 } }
const BLADE = { orbit: 4.4, rate: 5, radius: 1.5, damage: 70 }
const BLAST_SPEED = 50

export const strikeBolts = defineSystem({
  name: 'strike-bolts',
  run(context) {
    const { world } = context
    const radar = world.resource(Radar)
    const { x, y } = world.store(Transform).position
    const { points } = world.store(Hazard)
    const { pierce } = world.store(Bolt)
    for (const bolt of world.query(Bolt)) {
      for (const e of radar.touching(world, x[bolt], y[bolt] - BOLT_TAIL, BOLT_RADIUS, BOLT_TAIL)) {
        if (points[e] === 0) continue
        pierce[bolt] = damage(context, e, 1) ? pierce[bolt] - 1 : 0
        if (pierce[bolt] > 0) continue
        world.despawn(bolt)
        break
      }
    }
  },
})

export const guideSeekers = defineSystem({
  name: 'guide-seekers',
  run({ world, time, events }) {
    const { position, rotation } = world.store(Transform)
    const { x, y } = position
    const { prey, fuse } = world.store(Seeker)
    const velocity = world.store(Velocity)
    const pull = SEEKER.agility * time.delta
    for (const e of world.query(Seeker)) {
      const target = prey.get(e)
      const dx = target === null ? 0 : x[target] - x[e]
      const dy = target === null ? 1 : y[target] - y[e]
      const scale = SEEKER.speed / Math.max(length(dx, dy), 0.1)
      velocity.x[e] += (dx * scale - velocity.x[e]) * pull
      velocity.y[e] += (dy * scale - velocity.y[e]) * pull
      face(rotation, e, velocity.x[e], velocity.y[e])

      fuse[e] -= time.delta
      if (fuse[e] > 0 && world.resource(Radar).touching(world, x[e], y[e], 0.3).length === 0) continue
      spawnBlast(world, spotOf(world, e), SEEKER.burst, UPGRADE_COLORS.seekers)
      events.notify('explosion', { ...spotOf(world, e), radius: 1.2, isFriendly: true })
      world.despawn(e)
    }
  },
})

export const whirlBlades = defineSystem({
  name: 'whirl-blades',
  run(context) {
    const { world, time } = context
    const ship = world.first(Ship)
    const { x, y } = world.store(Transform).position
    const { angle } = world.store(Blade)
    for (const blade of world.query(Blade)) {
      if (ship === null) {
        world.despawn(blade)
        continue
      }
      angle[blade] = (angle[blade] + BLADE.rate * time.delta) % TURN
      x[blade] = x[ship] + BLADE.orbit * cos(angle[blade])
      y[blade] = y[ship] + BLADE.orbit * sin(angle[blade])
      for (const e of world.resource(Radar).touching(world, x[blade], y[blade], BLADE.radius)) {
        damage(context, e, BLADE.damage * time.delta)
      }
    }
  },
})

export const spreadBlasts = defineSystem({
  name: 'spread-blasts',
  run(context) {
    const { world, time } = context
    const { position, scale } = world.store(Transform)
    const { color } = world.store(Mesh)
    const blasts = world.store(Blast)
    for (const blast of world.query(Blast)) {
      const radius = blasts.radius[blast] + BLAST_SPEED * time.delta
      const spent = radius / blasts.reach[blast]
      blasts.radius[blast] = scale.x[blast] = scale.y[blast] = radius
      color.a[blast] = 1 - spent * spent * spent
      for (const e of world.resource(Radar).touching(world, position.x[blast], position.y[blast], radius)) {
        damage(context, e, blasts.damage[blast] * time.delta)
      }
      if (spent >= 1) world.despawn(blast)
    }
  },
})
