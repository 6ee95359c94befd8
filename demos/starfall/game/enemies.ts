import { type App, defineSystem, Emitter, Mesh, Transform } from 'colonnade'
import { withAlpha } from '../../shared/shapes.ts'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Effects } from '../art/particles.ts'
import { Flash, Formation, Gun, Hazard, Queen, Ship, Spin, Velocity } from './components.ts'
import { attach } from './effects.ts'
import { type Spot, type SwarmOrder, spotOf } from './events.ts'
import { cos, length, sin, within } from './maths.ts'
import { face, facing } from './motion.ts'
import { Arena } from './state.ts'

const SHOT_SPEED = 15
/** Speeds are given for an arena of this half height. In a taller one things fall faster, and take as long. */
const USUAL_HEIGHT = 22.5

/** A wave says what comes and when. Where it goes is decided here, as it arrives. */
export function launchAttacks(app: App): void {
  const { events, world, random } = app
  const arena = world.resource(Arena)
  events.on('attack.swarm', (order) => spawnFormation(app, order))
  events.on('attack.meteor', ({ speed }) => spawnMeteor(app, speed))
  events.on('attack.gunner', ({ barrels }) => {
    spawnGunner(
      app,
      { x: random.range(-0.6, 0.6) * arena.halfWidth, y: arena.halfHeight + 3 },
      arena.halfHeight / 6,
      barrels,
    )
  })
}

/** Most attacks head for where the ship is now, so that nowhere stays safe. */
function pickTarget({ world, random }: App): Spot {
  const { halfWidth, halfHeight } = world.resource(Arena)
  const ship = world.first(Ship)
  if (ship !== null && random.next() < 0.6) return spotOf(world, ship)
  return { x: random.range(-0.8, 0.8) * halfWidth, y: -halfHeight / 2 }
}

function spawnFormation(app: App, { place, headStart = 0, escort, ...order }: SwarmOrder): void {
  const { world, random } = app
  const { halfWidth, halfHeight } = world.resource(Arena)
  const isRadial = order.shape === 'galaxy' || order.shape === 'veil'
  const speed = isRadial ? order.speed : (order.speed * halfHeight) / USUAL_HEIGHT
  const target = place ? { x: place[0] * halfWidth, y: place[1] * halfHeight } : pickTarget(app)
  // A breaker's gap is never handed to the ship.
  const x = within(order.shape === 'breaker' ? random.range(-0.5, 0.5) * halfWidth : target.x, halfWidth * 0.7)
  const leader = isRadial ? world.first(Queen) : null
  world.spawn(Formation({ ...order, speed, spot: [x, target.y], side: random.pick([-1, 1]), leader, clock: headStart }))
  if (escort) spawnGunner(app, { x, y: halfHeight + 1 + order.size }, speed, escort)
}

/** A burning rock. */
function spawnMeteor(app: App, speed: number): void {
  const { world, random } = app
  const { halfWidth, halfHeight } = world.resource(Arena)
  const models = world.resource(Models)
  const target = pickTarget(app)
  const size = random.range(1.4, 2.4)
  const [x, y] = [random.range(-halfWidth, halfWidth), halfHeight + 4]
  const pace = (speed * halfHeight) / USUAL_HEIGHT / length(target.x - x, target.y - y)
  const meteor = world.spawn(
    Transform({ position: [x, y, 0], scale: [size, size, size] }),
    Velocity({ x: (target.x - x) * pace, y: Math.min((target.y - y) * pace, -4) }),
    Hazard({ radius: size * 0.9, health: size * 4, points: 100 }),
    Mesh(models.meteor),
    Emitter({ effect: world.resource(Effects).trail, color: PALETTE.ember, rateScale: 0.4, linger: true }),
    Flash,
  )
  face(world.store(Transform).rotation, meteor, target.x - x, target.y - y)
  const tail = Mesh({ ...models.streak, color: withAlpha(PALETTE.ember, 0.85) })
  attach(world, meteor, Transform({ position: [0, 0, -0.1], scale: [2.8, 6, 1] }), tail)
}

function spawnGunner({ world }: App, { x, y }: Spot, speed: number, barrels: number): void {
  world.spawn(
    Transform({ position: [x, y, 0], rotation: facing(Math.PI), scale: [1.2, 1.2, 1.2] }),
    Mesh(world.resource(Models).gunner),
    Velocity({ y: -speed }),
    Hazard({ radius: 2.3, health: 18 + 6 * barrels, points: 300 }),
    Gun({ barrels }),
    Flash,
  )
}

export const fireGuns = defineSystem({
  name: 'fire-guns',
  run({ world, time, events }) {
    const ship = world.first(Ship)
    if (ship === null) return
    const { halfHeight } = world.resource(Arena)
    const { position, rotation } = world.store(Transform)
    const { x, y } = position
    const { barrels, fan, interval, cooldown, turn, heading } = world.store(Gun)
    for (const e of world.query(Gun)) {
      const isAimed = turn[e] === 0
      const dx = isAimed ? x[ship] - x[e] : sin(heading[e])
      const dy = isAimed ? y[ship] - y[e] : cos(heading[e])
      if (!world.has(e, Spin)) face(rotation, e, dx, dy)
      // The ship can only fire upwards, so a shot from below would be unfair. So would one from close by, or unseen.
      if (y[e] > halfHeight || (isAimed && dy > -6)) continue
      cooldown[e] -= time.delta
      if (cooldown[e] > 0) continue
      cooldown[e] = interval[e]
      heading[e] += turn[e]
      events.notify('shot.enemy', spotOf(world, e))
      const pace = SHOT_SPEED / length(dx, dy)
      for (let barrel = 0; barrel < barrels[e]; barrel++) {
        const angle = (barrel - (barrels[e] - 1) / 2) * fan[e]
        world.spawn(
          Transform({ position: [x[e], y[e], 0] }),
          Mesh(world.resource(Models).shot),
          Velocity({ x: (dx * cos(angle) - dy * sin(angle)) * pace, y: (dx * sin(angle) + dy * cos(angle)) * pace }),
          Hazard({ radius: 0.45, health: 1 }),
        )
      }
    }
  },
})
