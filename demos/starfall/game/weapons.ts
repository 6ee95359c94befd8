import { defineSystem, Emitter, type Entity, inputPlugin, Mesh, type SystemContext, Transform } from 'colonnade'
import { Models, UPGRADE_COLORS } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Effects } from '../art/particles.ts'
import { damage, spawnBlast } from './combat.ts'
import { Bolt, Cooldowns, Fade, Flash, Hazard, Mote, Seeker, Ship } from './components.ts'
import { type Spot, spotOf } from './events.ts'
import { facing, velocityAlong } from './motion.ts'
import { Radar } from './radar.ts'
import { playerHasControls } from './ship.ts'
import { Arena, Game } from './state.ts'

const BOLT_SPEED = 75
const NOVA = { reach: 42, damage: 130 }

/** Each fires from the ship's place, at a level from 1 up, and returns the seconds until it can again. */
type Weapon = (context: SystemContext, from: Spot, level: number) => number

const gun: Weapon = ({ world }, { x, y }, level) => {
  const barrels = 1 + 2 * level
  // Every upgrade adds to this, so that no choice of them is helpless against the denser swarms.
  const pierce = Object.values(world.resource(Game).levels).reduce((sum, each) => sum + 2 * each, 5)
  for (let barrel = 0; barrel < barrels; barrel++) {
    const offset = barrel - (barrels - 1) / 2
    const heading = -offset * (0.03 + 0.008 * level)
    world.spawn(
      Transform({
        position: [x + offset * 0.6, y + 4 - Math.abs(offset) / 2, 0],
        rotation: facing(heading),
        scale: [1, 3.8, 1],
      }),
      Mesh({ ...world.resource(Models).streak, color: UPGRADE_COLORS.spread }),
      velocityAlong(heading, BOLT_SPEED),
      Bolt({ pierce }),
    )
  }
  return 0.1
}

/** Cuts a slot through everything above the ship, at once. */
const lance: Weapon = (context, { x, y }, level) => {
  const { world } = context
  const width = 0.8 + 0.7 * level
  const rise = world.resource(Arena).halfHeight - y
  for (const e of world.resource(Radar).touching(world, x, y + 1, width, rise)) damage(context, e, 8 + 14 * level)
  world.spawn(
    Transform({ position: [x, y + 1.5, 0.2], scale: [width * 1.6, rise * 1.3, 1] }),
    Mesh({ ...world.resource(Models).beam, color: UPGRADE_COLORS.lance }),
    Fade({ seconds: 0.4 }),
  )
  return 1.2
}

const seekers: Weapon = ({ world, random }, { x, y }, level) => {
  const large = world.query(Hazard, Flash)
  const targets = large.length > 0 ? large : world.query(Mote)
  const color = UPGRADE_COLORS.seekers
  for (let i = 0; i <= level; i++) {
    const prey: Entity | null = targets.length > 0 ? random.pick(targets) : null
    world.spawn(
      Transform({ position: [x, y, 0], scale: [1.3, 1.8, 1] }),
      Mesh({ ...world.resource(Models).streak, color }),
      Emitter({ effect: world.resource(Effects).trail, color, linger: true }),
      velocityAlong((i / level - 0.5) * 2.4, 30),
      Seeker({ prey, fuse: 1.4 }),
    )
  }
  return 1.5
}

const WEAPONS = [
  ['gun', gun],
  ['lance', lance],
  ['seekers', seekers],
] as const

export const fireWeapons = defineSystem({
  name: 'fire-weapons',
  runIf: playerHasControls,
  run(context) {
    const { world, time, events, service } = context
    const ship = world.first(Ship)
    if (ship === null) return
    const input = service(inputPlugin)
    const isFiring = input.held('fire') || input.justPressed('fire')
    const { levels } = world.resource(Game)
    for (const [name, fire] of WEAPONS) {
      const cooldown = world.store(Cooldowns)[name]
      const level = name === 'gun' ? 1 + levels.spread : levels[name]
      cooldown[ship] -= time.delta
      if (cooldown[ship] > 0 || level === 0 || !isFiring) continue
      const from = spotOf(world, ship)
      cooldown[ship] = fire(context, from, level)
      events.notify(`shot.${name}`, from)
    }
  },
})

export const fireNova = defineSystem({
  name: 'fire-nova',
  runIf: playerHasControls,
  run({ world, events, service }) {
    const game = world.resource(Game)
    const ship = world.first(Ship)
    if (ship === null || game.charge < 1 || !service(inputPlugin).justPressed('nova')) return
    game.charge = 0
    spawnBlast(world, spotOf(world, ship), NOVA, PALETTE.plasma)
    events.notify('shot.nova', spotOf(world, ship))
  },
})
