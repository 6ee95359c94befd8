import {
  createRandom,
  type Geometry,
  lookAt,
  type Material,
  Mesh,
  Transform,
  unlitMaterial,
  type Vec3,
  type World,
} from 'colonnade'
import { glowMaterial } from '../../shared/glow.ts'
import { disc, glow, islands, skyAndSea, spark } from '../art/nature.ts'

const RADIUS = 3000
const SUN_DISTANCE = 2600
/** The backdrop is made with its dawn at -Z, and turned by this much, so that the sun rises beside the temple. */
const BEARING = 0.68

/** The backdrop. Each part has a material of its own, through which the time of day tints it. */
export function spawnSky(world: World) {
  const random = createRandom(11)
  // Drawn after the other solid things, so that no pixel behind them is shaded.
  const sky = unlitMaterial({ order: 1, doubleSided: true })
  const materials = { sky, stars: glowMaterial(), clouds: glowMaterial(), glints: glowMaterial(), halo: glowMaterial() }
  const [soft, diamond] = [glow(), spark()]

  const backdrop = world.spawn(Transform({ rotation: [0, Math.sin(BEARING / 2), 0, Math.cos(BEARING / 2)] }))

  function place(geometry: Geometry, material: Material, position: Vec3, scale: Vec3, alpha = 1) {
    const e = world.spawn(
      Transform({ position, scale }),
      Mesh({ geometry, material, color: [1, 1, 1, alpha], castShadow: false }),
    )
    world.setParent(e, backdrop)
    return e
  }

  /** Far away, and facing the temple. */
  function hang(
    geometry: Geometry,
    material: Material,
    azimuth: number,
    elevation: number,
    scale: Vec3,
    alpha: number,
  ) {
    const position: Vec3 = [Math.sin(azimuth) * 2400, elevation * 2400, -Math.cos(azimuth) * 2400]
    lookAt(world, place(geometry, material, position, scale, alpha), [0, 0, 0])
  }

  place(skyAndSea(), sky, [0, 0, 0], [RADIUS, RADIUS, RADIUS])
  place(islands(0.4), sky, [0, 0, 0], [2200, 2600, 2200])
  place(islands(2.1), sky, [0, 0, 0], [1700, 1100, 1700])
  for (let i = 0; i < 900; i++) {
    const size = 4 + random.next() ** 8 * 7
    hang(diamond, materials.stars, random.range(-2, 2), random.range(0.04, 0.7), [size, size, 1], random.range(0.4, 1))
  }
  for (let i = 0; i < 36; i++) {
    const scale: Vec3 = [random.range(200, 520), random.range(10, 30), 1]
    hang(soft, materials.clouds, random.range(-1.7, 1.2), random.range(0.05, 0.3), scale, random.range(0.3, 0.7))
  }
  // Glints crowd along the path of the sun, and grow with distance so that the far ones still show.
  for (let i = 0; i < 900; i++) {
    const z = 90 - random.next() ** 2.5 * 900
    const size = 1 + (90 - z) / 70
    const x = (random.next() - random.next()) * random.next() * (160 - z * 0.5)
    const scale: Vec3 = [size * random.range(0.5, 1.8), size * 0.05, 1]
    place(diamond, materials.glints, [x, 0, z], scale, random.range(0.15, 0.7))
  }

  place(soft, materials.halo, [0, 40, -SUN_DISTANCE], [1000, 520, 1], 0.8)
  const sun = place(disc(), glowMaterial(), [0, 0, -SUN_DISTANCE], [80, 80, 1])
  const { position } = world.store(Transform)
  const { color } = world.store(Mesh)
  return {
    materials,
    /** From 0, on the horizon and lost in its haze, to 1. */
    raiseSun(share: number): void {
      position.y[sun] = 50 + share * 170
      color.a[sun] = Math.min(Math.max(share * 2.5, 0), 1)
    },
  }
}
