import { type App, defineSystem, type Entity, Mesh, Transform, type World } from 'colonnade'
import { Models, UPGRADE_COLORS } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Blade, Cell, Pod, Ship, Spin, Velocity } from './components.ts'
import { attach, attachGlow, lamp } from './effects.ts'
import { spotOf } from './events.ts'
import { length, sin, TURN } from './maths.ts'
import { Arena, Game, MOST_SHIELDS, UPGRADES, type Upgrade } from './state.ts'

const PICKUP_RADIUS = 4
const HIGHEST_LEVEL = 3
/** Pods cannot be taken while they arrive, and after a while they come to a player who will not choose. */
const POD_SECONDS = { arriving: 1, patience: 10 }

export function spawnCell(world: World, x: number, y: number): void {
  const look = Mesh(world.resource(Models).cell)
  const cell = world.spawn(Transform({ position: [x, y, 0] }), look, Velocity({ y: -8 }), Spin({ z: 3 }), Cell)
  attachGlow(world, cell, [0, 0, -0.1], 3.4, PALETTE.repair)
}

/** Three of the upgrades that can still grow. */
export function offerUpgrades({ world, random }: App): void {
  const models = world.resource(Models)
  const open = UPGRADES.filter((upgrade) => world.resource(Game).levels[upgrade] < HIGHEST_LEVEL)
  if (open.length > 3) open.splice(random.int(0, 3), 1)
  for (const [index, upgrade] of open.entries()) {
    const color = UPGRADE_COLORS[upgrade]
    const pose = Transform({ position: [0, world.resource(Arena).halfHeight + 5, 0], scale: [1.5, 1.5, 1.5] })
    const pod = world.spawn(pose, Mesh(models[upgrade]), Pod({ upgrade, slot: index - 1 }))
    attach(world, pod, Transform({ scale: [2.4, 2.4, 1] }), Mesh({ ...models.ring, color }))
    attach(world, pod, Transform({ position: [0, 0, 2] }), lamp(color, 3, 22))
  }
}

export const collectCells = defineSystem({
  name: 'collect-cells',
  run({ world, events }) {
    const ship = world.first(Ship)
    const game = world.resource(Game)
    for (const e of world.query(Cell)) {
      if (ship === null || !isInReach(world, ship, e)) continue
      if (game.shields < MOST_SHIELDS) game.shields++
      else game.charge = 1
      events.notify('pickup', spotOf(world, ship))
      world.despawn(e)
    }
  },
})

export const choosePod = defineSystem({
  name: 'choose-pod',
  run({ world, time, events }) {
    const ship = world.first(Ship)
    if (ship === null) return
    const { halfWidth } = world.resource(Arena)
    const { x, y } = world.store(Transform).position
    const { slot, age } = world.store(Pod)
    const pods = world.query(Pod)
    for (const e of pods) {
      age[e] += time.delta
      const isWaiting = age[e] < POD_SECONDS.patience
      const goalX = isWaiting ? slot[e] * Math.min(halfWidth * 0.64, 20) : x[ship]
      const goalY = isWaiting ? 0.6 * sin(age[e] * 2 + slot[e]) : y[ship]
      x[e] += (goalX - x[e]) * 3 * time.delta
      y[e] += (goalY - y[e]) * 3 * time.delta
      if (age[e] < POD_SECONDS.arriving || !isInReach(world, ship, e)) continue
      const { upgrade } = world.get(e, Pod)
      fit(world, ship, upgrade)
      events.notify('upgrade.taken', { ...spotOf(world, e), upgrade })
      for (const pod of pods) world.despawn(pod)
      return
    }
  },
})

/** Raises a weapon's level, shows that on the ship, and mends a shield. */
function fit(world: World, ship: Entity, upgrade: Upgrade): void {
  const game = world.resource(Game)
  const look = Mesh(world.resource(Models)[upgrade])
  const level = ++game.levels[upgrade]
  game.shields = Math.min(game.shields + 1, MOST_SHIELDS)
  if (upgrade === 'blades') {
    for (const blade of world.query(Blade)) world.despawn(blade)
    const pose = Transform({ position: world.get(ship, Transform).position, scale: [0.9, 0.9, 0.9] })
    for (let i = 0; i <= level; i++)
      world.spawn(pose, look, Spin({ z: 14 }), Blade({ angle: (i * TURN) / (level + 1) }))
  } else {
    const size = 0.7 + 0.3 * level
    const height = { spread: 0.3, lance: 1.4, seekers: -0.6 }[upgrade]
    attach(world, ship, Transform({ position: [0, height, -0.3], scale: [size * 1.3, size * 0.8, 0.5] }), look)
  }
}

function isInReach(world: World, ship: Entity, e: Entity): boolean {
  const { x, y } = world.store(Transform).position
  return length(x[e] - x[ship], y[e] - y[ship]) < PICKUP_RADIUS
}
