import { type Color, defineSystem, type Entity, Mesh, type SystemContext, Transform, type World } from 'colonnade'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Blast, Gun, Hazard, Mote, Ship } from './components.ts'
import { spawnDust } from './dust.ts'
import { type Spot, spotOf } from './events.ts'
import { spawnCell } from './pickups.ts'
import { Radar } from './radar.ts'
import { playerHasControls } from './ship.ts'
import { Game, multiplierOf } from './state.ts'

/** Far smaller than it looks. */
const SHIP_RADIUS = 0.45
const GRACE_SECONDS = 2.5
const CELL_CHANCE = 0.25
/** A nova takes this many kills, but a step counts few of them, so that it stays rare when they come by the thousand. */
const NOVA = { kills: 1500, mostInStep: 2 }

/** Tells whether that was its end. */
export function damage({ world, events }: SystemContext, enemy: Entity, amount: number): boolean {
  const { health } = world.store(Hazard)
  health[enemy] -= amount
  if (health[enemy] > 0) events.notify('enemy.hit', { ...spotOf(world, enemy), enemy })
  return health[enemy] <= 0
}

export function spawnBlast(world: World, { x, y }: Spot, power: { reach: number; damage: number }, color: Color): void {
  world.spawn(Transform({ position: [x, y, 0.5] }), Mesh({ ...world.resource(Models).ring, color }), Blast(power))
}

export const hitShip = defineSystem({
  name: 'hit-ship',
  runIf: playerHasControls,
  run({ world, events }) {
    const ship = world.first(Ship)
    const { grace } = world.store(Ship)
    if (ship === null || grace[ship] > 0) return
    const { x, y } = world.store(Transform).position
    if (world.resource(Radar).touching(world, x[ship], y[ship], SHIP_RADIUS).length === 0) return
    const game = world.resource(Game)
    const spot = spotOf(world, ship)
    game.shields--
    game.streak = 0
    grace[ship] = GRACE_SECONDS
    events.notify('ship.hit', spot)
    // Room to breathe, or the rest of a ribbon would take the next shield too.
    spawnBlast(world, spot, { reach: 13, damage: 90 }, PALETTE.plasma)
    if (game.shields > 0) return
    events.notify('explosion', { ...spot, radius: 5 })
    world.despawn(ship)
    events.notify('ship.lost', spot)
  },
})

export const clearDead = defineSystem({
  name: 'clear-dead',
  run({ world, events, random }) {
    const game = world.resource(Game)
    const { x, y } = world.store(Transform).position
    const { radius, health, points } = world.store(Hazard)
    const multiplier = multiplierOf(game)
    let motes = 0
    let lastMote = 0
    for (const e of world.query(Hazard)) {
      if (health[e] > 0) continue
      game.score += points[e] * multiplier
      if (world.has(e, Mote)) {
        motes++
        lastMote = e
        spawnDust(world, random, x[e], y[e])
      } else if (points[e] > 0) {
        events.notify('explosion', { x: x[e], y: y[e], radius: radius[e] })
        if (world.has(e, Gun) && random.next() < CELL_CHANCE) spawnCell(world, x[e], y[e])
      }
      world.despawn(e)
    }
    if (motes === 0) return
    game.kills += motes
    game.streak += motes
    events.notify('swarm.cut', { x: x[lastMote], y: y[lastMote], motes })
    if (game.charge === 1) return
    game.charge = Math.min(game.charge + Math.min(motes, NOVA.mostInStep) / NOVA.kills, 1)
    if (game.charge === 1) events.notify('nova.ready')
  },
})
