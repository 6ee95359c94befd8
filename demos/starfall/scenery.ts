import {
  Cosmetic,
  createRandom,
  defineComponent,
  definePlugin,
  defineSystem,
  Environment,
  Light,
  lookAt,
  Mesh,
  type Quat,
  type Random,
  Transform,
  unlitMaterial,
  type Vec3,
  type World,
} from 'colonnade'
import { quat, vec3 } from 'gl-matrix'
import { glowMaterial } from '../shared/glow.ts'
import { mix, withAlpha } from '../shared/shapes.ts'
import { Models } from './art/models.ts'
import { PALETTE } from './art/palette.ts'
import { clouds, globe, halo } from './art/sky.ts'
import { tumble } from './game/motion.ts'

const SHARDS = 30_000
const STARS = 500
const SKY_DEPTH = 1600
const SUN: Vec3 = [-0.75, 0.55, 0.36]
const PLANET: Vec3 = [330, 110, -560]
const PLANET_RADIUS = 170
/** Turns the XZ plane into that of the planet's equator and rings. */
const TILT: Quat = [0.105, 0, 0.15, 0.983]
const RINGS = [
  { radius: 290, width: 30, color: PALETTE.dust },
  { radius: 370, width: 42, color: PALETTE.ice },
  { radius: 470, width: 36, color: PALETTE.dust },
  { radius: 565, width: 48, color: PALETTE.ice },
]

const Orbit = defineComponent(
  'Orbit',
  { radius: 'f32', height: 'f32', angle: 'f32', speed: 'f32', spin: 'f32' },
  { requires: [Cosmetic] },
)

/** The planet and its rings, in which every shard is an ordinary entity. None of it touches the game. */
export const scenery = definePlugin({
  name: 'scenery',
  start(app) {
    // A generator of its own, so that the sky is always the same and a seed plays alike with or without it.
    const random = createRandom(7)
    spawnLights(app.world)
    spawnSky(app.world, random)
    spawnPlanet(app.world)
    for (let i = 0; i < SHARDS; i++) spawnShard(app.world, random)
    app.addSystem(turnRings)
  },
})

/** Once a frame rather than in the fixed step: no rule depends on it, so a slow frame need not catch up. */
const turnRings = defineSystem({
  name: 'turn-rings',
  run({ world, time: { delta } }) {
    const { position, rotation } = world.store(Transform)
    const { radius, height, angle, speed, spin } = world.store(Orbit)
    const point: Vec3 = [0, 0, 0]
    for (const e of world.query(Orbit)) {
      angle[e] = (angle[e] + speed[e] * delta) % (2 * Math.PI)
      vec3.set(point, radius[e] * Math.sin(angle[e]), height[e], radius[e] * Math.cos(angle[e]))
      vec3.transformQuat(point, point, TILT)
      position.x[e] = PLANET[0] + point[0]
      position.y[e] = PLANET[1] + point[1]
      position.z[e] = PLANET[2] + point[2]
      tumble(rotation, e, spin[e] * delta)
    }
  },
})

function spawnShard(world: World, random: Random): void {
  const ring = random.pick(RINGS)
  const radius = ring.radius + ring.width * (random.next() - random.next())
  const size = 0.55 + random.next() * 0.6 + random.next() ** 40 * 2.5
  const rotation: Quat = [random.range(-1, 1), random.range(-1, 1), random.range(-1, 1), random.range(-1, 1)]
  quat.normalize(rotation, rotation)
  world.spawn(
    Transform({ rotation, scale: [size, size, size] }),
    world.resource(Models).shard,
    Mesh({ color: mix(PALETTE.haze, ring.color, random.range(0.1, 0.8)) }),
    Orbit({
      radius,
      height: random.range(-2, 2),
      angle: random.range(0, 2 * Math.PI),
      speed: 450 / radius ** 1.5, // Kepler: inner shards overtake outer ones
      spin: random.range(-2, 2),
    }),
  )
}

function spawnLights(world: World): void {
  world.spawn(Environment({ background: PALETTE.space, ambient: '#62689a' }))
  lookAt(world, world.spawn(Transform({ position: SUN }), Light({ color: '#fff1e0', intensity: 3.4 })), [0, 0, 0])
  lookAt(
    world,
    world.spawn(Transform({ position: [1, -0.3, 2] }), Light({ color: '#9db8ff', intensity: 1.8 })),
    [0, 0, 0],
  )
}

function spawnSky(world: World, random: Random): void {
  world.spawn(
    Transform({ position: [0, 0, -SKY_DEPTH], scale: [SKY_DEPTH * 1.2, SKY_DEPTH * 1.2, 1] }),
    // Drawn after the other solid things, so that no pixel behind them is shaded.
    Mesh({ geometry: clouds(), material: unlitMaterial({ order: 1 }) }),
  )
  for (let i = 0; i < STARS; i++) {
    const size = 2 + random.next() ** 6 * 6
    world.spawn(
      Transform({
        position: [random.range(-1, 1) * SKY_DEPTH, random.range(-1, 1) * SKY_DEPTH, 50 - SKY_DEPTH],
        scale: [size, size, 1],
      }),
      world.resource(Models).spark,
      Mesh({ color: withAlpha(PALETTE.ice, random.range(0.4, 1)) }),
    )
  }
}

function spawnPlanet(world: World): void {
  const scale: Vec3 = [PLANET_RADIUS, PLANET_RADIUS, PLANET_RADIUS]
  const localSun: Vec3 = [0, 0, 0]
  vec3.transformQuat(localSun, SUN, quat.conjugate(quat.create(), TILT))
  world.spawn(
    Transform({ position: PLANET, rotation: TILT, scale }),
    Mesh({ geometry: globe(localSun), material: unlitMaterial() }),
  )
  const air = world.spawn(Transform({ position: PLANET, scale }), Mesh({ geometry: halo(), material: glowMaterial() }))
  lookAt(world, air, [0, 0, 50])
}
