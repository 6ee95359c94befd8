import { defineSystem, type Entity, inputPlugin, Mesh, Transform, type World } from 'colonnade'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Blast, Bolt, Gun, Ship } from './components.ts'
import { spotOf } from './events.ts'
import { facing, velocityAlong } from './motion.ts'
import { Game } from './state.ts'

const BOLT_SPEED = 75
const NOVA_REACH = 60

export const fireGun = defineSystem({
  name: 'fire-gun',
  run({ world, time, events, service }) {
    const input = service(inputPlugin)
    const { x, y } = world.store(Transform).position
    const { barrels, interval, cooldown } = world.store(Gun)
    for (const e of world.query(Ship, Gun)) {
      cooldown[e] -= time.delta
      if (cooldown[e] > 0 || !(input.held('fire') || input.justPressed('fire'))) continue
      cooldown[e] = interval[e]
      events.notify('shot.ship', { x: x[e], y: y[e] })
      for (let barrel = 0; barrel < barrels[e]; barrel++) {
        const offset = barrel - (barrels[e] - 1) / 2
        const heading = -offset * 0.06
        world.spawn(
          Transform({ position: [x[e] + offset * 0.8, y[e] + 2, 0], rotation: facing(heading), scale: [0.7, 3, 1] }),
          world.resource(Models).streak,
          Mesh({ color: PALETTE.plasma }),
          velocityAlong(heading, BOLT_SPEED),
          Bolt({ pierce: 3 }),
        )
      }
    }
  },
})

export const fireNova = defineSystem({
  name: 'fire-nova',
  run({ world, events, service }) {
    const game = world.resource(Game)
    const ship = world.first(Ship)
    if (ship === null || game.charge < 1 || !service(inputPlugin).justPressed('nova')) return
    game.charge = 0
    spawnBlast(world, ship, NOVA_REACH)
    events.notify('shot.nova', spotOf(world.store(Transform).position, ship))
  },
})

export function spawnBlast(world: World, source: Entity, reach: number): void {
  const { x, y } = world.store(Transform).position
  world.spawn(
    Transform({ position: [x[source], y[source], 0] }),
    world.resource(Models).ring,
    Mesh({ color: PALETTE.plasma }),
    Blast({ radius: 1, reach }),
  )
}
