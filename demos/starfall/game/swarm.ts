import { defineSystem, type Entity, Mesh, Transform, type World } from 'colonnade'
import { Models } from '../art/models.ts'
import { HEAT } from '../art/palette.ts'
import { Formation, Hazard, Mote } from './components.ts'
import { face } from './motion.ts'
import { Flight, PATHS } from './shapes.ts'
import { Arena } from './state.ts'

const MOTE_RADIUS = 0.25
/** Every path has entered the arena by this age. An older mote that is outside has left it. */
const ARRIVAL_SECONDS = 5
const OUTSKIRTS = 1.5
/** A mote's heading and colour change slowly, so they are renewed only once in so many steps. */
const STEPS_PER_LOOK = 3

/** Gives a function that works out a mote's flight from the columns. Its result is reused. */
function navigatorOf(world: World) {
  const { halfWidth, halfHeight } = world.resource(Arena)
  const { shape, seconds, spot, side, speed, size, clock } = world.store(Formation)
  const flight = new Flight()
  flight.edge = halfWidth
  flight.top = halfHeight + 1
  const { along, lane, rank } = world.store(Mote)
  return (mote: Entity, formation: Entity) => {
    flight.clock = clock[formation]
    flight.spotX = spot.x[formation]
    flight.spotY = spot.y[formation]
    flight.side = side[formation]
    flight.speed = speed[formation]
    flight.size = size[formation]
    flight.age = clock[formation] - along[mote] * seconds[formation]
    flight.along = along[mote]
    flight.lane = lane[mote]
    flight.rank = rank[mote]
    flight.depth = 0
    PATHS[shape[formation]](flight)
    return flight
  }
}

export const hatchMotes = defineSystem({
  name: 'hatch-motes',
  run({ world, time, random }) {
    const { position } = world.store(Transform)
    const { motes, seconds, spot, leader, clock, hatched, alive } = world.store(Formation)
    const navigate = navigatorOf(world)
    for (const formation of world.query(Formation)) {
      const followed = leader.get(formation)
      if (followed !== null) {
        spot.x[formation] = position.x[followed]
        spot.y[formation] = position.y[followed]
      }
      if (hatched[formation] === motes[formation] && alive[formation] === 0) world.despawn(formation)
      alive[formation] = 0
      clock[formation] += time.delta
      const due = Math.floor(motes[formation] * Math.min(clock[formation] / seconds[formation], 1))
      for (; hatched[formation] < due; hatched[formation]++) {
        const size = random.range(0.6, 0.9)
        const mote = world.spawn(
          Transform({ scale: [size, size, size] }),
          Mesh(world.resource(Models).mote),
          Hazard({ radius: MOTE_RADIUS, health: 1, points: 1 }),
          Mote({
            formation,
            along: hatched[formation] / motes[formation],
            lane: random.range(-1, 1),
            rank: random.next(),
          }),
        )
        const { x, y, depth } = navigate(mote, formation)
        position.x[mote] = x
        position.y[mote] = y
        position.z[mote] = -depth
      }
    }
  },
})

export const flyMotes = defineSystem({
  name: 'fly-motes',
  run({ world, time: { tick } }) {
    const { halfWidth, halfHeight } = world.resource(Arena)
    const { position, rotation } = world.store(Transform)
    const { r, g, b } = world.store(Mesh).color
    const { alive } = world.store(Formation)
    const formations = world.store(Mote).formation
    const navigate = navigatorOf(world)
    for (const e of world.query(Mote)) {
      const formation = formations.get(e)
      if (formation === null) continue
      alive[formation]++
      const { x, y, depth, heat, age, rank } = navigate(e, formation)
      if ((e + tick) % STEPS_PER_LOOK === 0) {
        face(rotation, e, x - position.x[e], y - position.y[e])
        const color = HEAT[Math.floor(Math.min(Math.max(heat, 0), 1) * (HEAT.length - 1))]
        r[e] = color[0]
        g[e] = color[1]
        b[e] = color[2]
      }
      position.x[e] = x
      position.y[e] = y
      // Each a little deeper than another, so that those that overlap do not flicker.
      position.z[e] = -depth - rank * 0.3
      const isOutside = Math.abs(x) > halfWidth + OUTSKIRTS || Math.abs(y) > halfHeight + OUTSKIRTS
      if (isOutside && age > ARRIVAL_SECONDS) world.despawn(e)
    }
  },
})
