import {
  Cosmetic,
  createRandom,
  definePlugin,
  Environment,
  Light,
  lookAt,
  Mesh,
  type Quat,
  Transform,
  type Vec3,
} from 'colonnade'
import { quat, vec3 } from 'gl-matrix'
import { gem } from '../art/hulls.ts'
import { faceted, flat, glowing, nameModels } from '../art/materials.ts'
import { PALETTE } from '../art/palette.ts'
import { Boulder, driftBoulders, spawnBoulders } from './boulders.ts'
import { clouds, globe, halo, rings, stars } from './sky.ts'

const SUN: Vec3 = [-0.75, 0.55, 0.36]
const PLANET = { position: [270, 120, -560] as Vec3, scale: [150, 150, 150] as Vec3 }
/** Turns the XZ plane into that of the planet's equator and rings. */
const TILT: Quat = [0.215, 0.04, 0.17, 0.961]

/** The planet, and the boulders of its ring that stream by below the fight. None of it touches the game. */
export const scenery = definePlugin({
  name: 'scenery',
  start(app) {
    const { world } = app
    // A generator of its own, so that the sky is always the same.
    const random = createRandom(7)
    const localSun: Vec3 = [0, 0, 0]
    vec3.transformQuat(localSun, SUN, quat.conjugate(quat.create(), TILT))
    // Drawn after the other solid things, so that no pixel behind them is shaded.
    const distant = flat(1)
    const models = {
      clouds: { geometry: clouds(), material: distant },
      stars: { geometry: stars(random), material: distant },
      globe: { geometry: globe(localSun), material: distant },
      rings: { geometry: rings(localSun), material: glowing() },
      halo: { geometry: halo(), material: glowing() },
      boulder: { geometry: gem(5, PALETTE.slate, PALETTE.slate), material: faceted(0.12) },
    }
    nameModels(world, models)
    world.register(Boulder, Cosmetic)

    world.spawn(Environment({ background: PALETTE.space }))
    lookAt(world, world.spawn(Transform({ position: SUN }), Light({ color: '#9db4ff', intensity: 2.6 })), [0, 0, 0])
    world.spawn(Transform({ position: [0, 0, -1600], scale: [1900, 1900, 1] }), Mesh(models.clouds))
    world.spawn(Transform({ position: [0, 0, -1500], scale: [1500, 1500, 1] }), Mesh(models.stars))
    for (const model of [models.globe, models.rings]) world.spawn(Transform({ ...PLANET, rotation: TILT }), Mesh(model))
    const air = world.spawn(Transform(PLANET), Mesh(models.halo))
    // Away from the camera, since it is -Z that is aimed.
    lookAt(world, air, [PLANET.position[0] * 2, PLANET.position[1] * 2, PLANET.position[2] * 2 - 50])

    spawnBoulders(world, random, models.boulder)
    app.addSystem(driftBoulders)
  },
})
