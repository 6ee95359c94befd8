import { type App, defineSystem, type Entity, Mesh, Name, Transform, type World } from 'colonnade'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { spawnBlast } from './combat.ts'
import { Flash, Formation, Gun, Hazard, Organ, Queen, Ship, Spin } from './components.ts'
import { attach, attachGlow, lamp } from './effects.ts'
import { type OrganOrder, spotOf } from './events.ts'
import { cos, sin, TURN } from './maths.ts'
import { Arena } from './state.ts'

/** Her layers, from the back: the radius, depth and radians a second of each. */
const CROWNS = [
  [14, -5, 0.12],
  [9.5, -3, -0.25],
  [5.5, -1.5, 0.5],
]
/** How eagerly an organ follows its place, a second. */
const UNFOLDING = 5

/** Does what the Queen's sequences ask. */
export function attendQueen({ events, world, random }: App): void {
  function withQueen(act: (queen: Entity) => void): void {
    for (const queen of world.query(Queen)) act(queen)
  }
  events.on('queen.arrive', () => spawnQueen(world))
  events.on('queen.grow', (order) => withQueen((queen) => growOrgans(world, queen, order)))
  events.on('queen.wounded', (spot) => {
    for (const e of world.query(Formation)) world.set(e, Formation, { motes: world.get(e, Formation).hatched })
    for (const e of world.query(Ship)) world.set(e, Ship, { grace: 3 })
    spawnBlast(world, spot, { reach: 110, damage: 200 }, PALETTE.gold)
  })
  events.on('queen.burst', () =>
    withQueen((queen) => {
      const { x, y } = spotOf(world, queen)
      events.notify('explosion', {
        x: x + random.range(-9, 9),
        y: y + random.range(-8, 8),
        radius: random.range(2, 3.5),
      })
    }),
  )
  events.on('queen.die', () =>
    withQueen((queen) => {
      events.notify('explosion', { ...spotOf(world, queen), radius: 9 })
      spawnBlast(world, spotOf(world, queen), { reach: 110, damage: 200 }, PALETTE.white)
      world.despawn(queen)
    }),
  )
}

function spawnQueen(world: World): void {
  const queen = world.spawn(Transform({ position: [0, 200, 0] }), Queen({ place: [0, 1.8] }), Name({ value: 'Queen' }))
  for (const [size, z, rate] of CROWNS) {
    const pose = Transform({ position: [0, 0, z], scale: [size, size, size] })
    attach(world, queen, pose, Mesh(world.resource(Models).crown), Spin({ z: rate }))
  }
  attachGlow(world, queen, [0, 0, -0.4], 6, PALETTE.ember)
  attach(world, queen, Transform({ position: [0, 0, 3] }), lamp(PALETTE.ember, 5, 32))
}

function growOrgans(
  world: World,
  queen: Entity,
  { model, count, health, radius, reach, orbit, gun }: OrganOrder,
): void {
  const size = model === 'eye' ? radius : radius / 2
  world.set(queen, Queen, { vigour: count * health })
  for (let i = 0; i < count; i++) {
    const organ = world.spawn(
      Transform({ position: world.get(queen, Transform).position, scale: [size, size, size] }),
      Mesh(world.resource(Models)[model]),
      Hazard({ radius, health, points: health * 5 }),
      Organ({ angle: (i / count) * TURN, reach, orbit }),
      Gun({ ...gun, cooldown: 2 + (i / count) * gun.interval }),
      Flash,
    )
    if (model === 'eye') world.add(organ, Spin({ x: 1, y: 1.5 }))
  }
}

/** From 1 down to 0, in each of her phases. */
export function healthOfQueen(world: World): number {
  const queen = world.first(Queen)
  const vigour = queen === null ? 0 : world.store(Queen).vigour[queen]
  const { health } = world.store(Hazard)
  return vigour === 0 ? 0 : world.query(Organ).reduce((sum, e) => sum + health[e], 0) / vigour
}

export const moveQueen = defineSystem({
  name: 'move-queen',
  run({ world, time, events }) {
    const queen = world.first(Queen)
    if (queen === null) return
    const { halfWidth, halfHeight } = world.resource(Arena)
    const { x, y } = world.store(Transform).position
    const { place, vigour } = world.store(Queen)
    const { angle, reach, orbit } = world.store(Organ)
    x[queen] = place.x[queen] * halfWidth
    y[queen] = place.y[queen] * halfHeight
    for (const e of world.query(Organ)) {
      angle[e] += orbit[e] * time.delta
      x[e] += (x[queen] + reach[e] * cos(angle[e]) - x[e]) * UNFOLDING * time.delta
      y[e] += (y[queen] + reach[e] * sin(angle[e]) - y[e]) * UNFOLDING * time.delta
    }
    if (vigour[queen] === 0 || world.count(Organ) > 0) return
    vigour[queen] = 0
    events.notify('queen.wounded', spotOf(world, queen))
  },
})
