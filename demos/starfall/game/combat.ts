import { defineSystem, type Entity, Mesh, type Store, Transform, type World } from 'colonnade'
import { isPlaying } from '../../shared/shell/round.ts'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Blast, Bolt, Cell, Enemy, Gunner, Hazard, Ship, Velocity } from './components.ts'
import { attachGlow } from './effects.ts'
import { spotOf } from './events.ts'
import { Arena, Game, MOST_SHIELDS, multiplierOf } from './state.ts'
import { spawnBlast } from './weapons.ts'

type Positions = Store<typeof Transform.schema>['position']

// Generous to the player: bolts and pickups reach further than they look, and the ship is smaller.
const BOLT_RADIUS = 0.7
const SHIP_RADIUS = 0.6
const PICKUP_RADIUS = 3.5

const BLAST_SPEED = 55
const GRACE_SECONDS = 2.2
const CELL_CHANCE = 0.3

/** Every bolt against every enemy: with a few dozen bolts, plain columns need no spatial index. */
export const hitEnemies = defineSystem({
  name: 'hit-enemies',
  run({ world, events }) {
    const game = world.resource(Game)
    const { halfHeight } = world.resource(Arena)
    const { position } = world.store(Transform)
    const { radius } = world.store(Hazard)
    const { health } = world.store(Enemy)
    const { pierce } = world.store(Bolt)
    // Later waves are denser, and the nova should stay rare.
    const hitsPerNova = 150 + 250 * game.wave
    const bolts = world.query(Bolt)
    for (const e of world.query(Enemy)) {
      if (position.y[e] > halfHeight) continue
      for (const bolt of bolts) {
        if (pierce[bolt] === 0 || !near(position, e, bolt, radius[e] + BOLT_RADIUS)) continue
        health[e]--
        game.charge = Math.min(1, game.charge + 1 / hitsPerNova)
        pierce[bolt] = health[e] > 0 ? 0 : pierce[bolt] - 1
        if (pierce[bolt] === 0) world.despawn(bolt)
        if (health[e] <= 0) break
        events.notify('hit.enemy', { ...spotOf(position, bolt), enemy: e })
      }
    }
  },
})

export const spreadBlasts = defineSystem({
  name: 'spread-blasts',
  run({ world, time }) {
    const { position, scale } = world.store(Transform)
    const { color } = world.store(Mesh)
    const { radius, reach } = world.store(Blast)
    const { health } = world.store(Enemy)
    for (const blast of world.query(Blast)) {
      radius[blast] += BLAST_SPEED * time.delta
      scale.x[blast] = scale.y[blast] = radius[blast]
      color.a[blast] = 1 - (radius[blast] / reach[blast]) ** 3
      for (const e of world.query(Hazard)) {
        if (!near(position, e, blast, radius[blast])) continue
        if (world.has(e, Enemy)) health[e] = 0
        else world.despawn(e)
      }
      if (radius[blast] >= reach[blast]) world.despawn(blast)
    }
  },
})

export const destroyEnemies = defineSystem({
  name: 'destroy-enemies',
  run({ world, events, random }) {
    const game = world.resource(Game)
    const { x, y } = world.store(Transform).position
    const { radius } = world.store(Hazard)
    const { health, points } = world.store(Enemy)
    for (const e of world.query(Enemy)) {
      if (health[e] > 0) continue
      if (isPlaying({ world })) {
        game.score += points[e] * multiplierOf(game)
        game.streak++
      }
      events.notify('explosion', { x: x[e], y: y[e], radius: radius[e], color: world.get(e, Enemy).debris })
      if (world.has(e, Gunner) && random.next() < CELL_CHANCE) spawnCell(world, x[e], y[e])
      world.despawn(e)
    }
  },
})

export const collectCells = defineSystem({
  name: 'collect-cells',
  run({ world, events }) {
    const ship = world.first(Ship)
    if (ship === null) return
    const game = world.resource(Game)
    const { position } = world.store(Transform)
    for (const e of world.query(Cell)) {
      if (!near(position, e, ship, PICKUP_RADIUS)) continue
      if (game.shields < MOST_SHIELDS) game.shields++
      else game.charge = 1
      events.notify('pickup', spotOf(position, ship))
      world.despawn(e)
    }
  },
})

export const hitShip = defineSystem({
  name: 'hit-ship',
  run({ world, events }) {
    const ship = world.first(Ship)
    const { grace } = world.store(Ship)
    if (ship === null || grace[ship] > 0 || !touchesHazard(world, ship)) return
    const game = world.resource(Game)
    const spot = spotOf(world.store(Transform).position, ship)
    game.shields--
    game.streak = 0
    grace[ship] = GRACE_SECONDS
    events.notify('hit.ship', spot)
    // Room to breathe, or the rest of a ribbon would take the next shield too.
    spawnBlast(world, ship, 11)
    if (game.shields > 0) return
    events.notify('explosion', { ...spot, radius: 4, color: PALETTE.plasma })
    world.despawn(ship)
    events.notify('game.lost', { score: game.score })
  },
})

function touchesHazard(world: World, ship: Entity): boolean {
  const { position } = world.store(Transform)
  const { radius } = world.store(Hazard)
  return world.query(Hazard).some((e) => near(position, e, ship, radius[e] + SHIP_RADIUS))
}

function near({ x, y }: Positions, a: Entity, b: Entity, distance: number): boolean {
  const dx = x[a] - x[b]
  const dy = y[a] - y[b]
  return dx * dx + dy * dy < distance * distance
}

function spawnCell(world: World, x: number, y: number): void {
  const cell = world.spawn(Transform({ position: [x, y, 0] }), world.resource(Models).cell, Velocity({ y: -8 }), Cell)
  attachGlow(world, cell, [0, 0, 0], 3, PALETTE.repair)
}
