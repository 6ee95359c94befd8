import {
  createTexture,
  cylinder,
  disc,
  Environment,
  Light,
  lookRotation,
  Mesh,
  type Random,
  skyBox,
  standardMaterial,
  Transform,
  toColor,
  unlitMaterial,
  type World,
} from 'colonnade'
import { arc, chimneySmoke, halo, jet, mist, snow, splashes } from './effects.ts'
import { fir, fountain, ground, house, lampPost } from './models.ts'
import { createNoise, ramp } from './sprites.ts'

const HAZE = '#2b3558'
const PLASTERS = ['#c9a27c', '#a8615a', '#d8cbb0', '#6f8a9c', '#c48a58', '#8f9c84']
const HOUSES = 19
const ARCS = 8

export const matt = standardMaterial({ roughness: 0.9 })
const glowing = unlitMaterial({ color: [1.7, 1.7, 1.7] })

/** All but the fire: the night, the houses, the lamps and the fountain. */
export function buildSquare(world: World, random: Random): void {
  world.spawn(
    Environment({ sky: nightSky(), skyIntensity: 1, fog: 'exponential-squared', fogColor: HAZE, fogDensity: 0.024 }),
  )
  world.spawn(
    Transform({ rotation: lookRotation([0, 0, 0, 1], [-0.5, -0.8, -0.25]) }),
    Light({ color: '#7f9cff', intensity: 0.5 }),
  )
  world.spawn(
    Mesh({ geometry: ground(), material: standardMaterial({ color: '#e8eefc', roughness: 0.85 }), castShadow: false }),
  )
  world.spawn(Transform({ position: [-2, 10, 0] }), snow)
  buildHouses(world, random)
  buildFountain(world, [3.3, 0, -2.6])

  const post = Mesh({ geometry: lampPost(), material: matt })
  const lantern = Mesh({
    geometry: cylinder({ radius: 0.11, topRadius: 0.19, height: 0.4, segments: 6 }),
    material: glowing,
    color: [2.4, 1.5, 0.6],
  })
  for (const [x, z] of [
    [-7.2, -4.5],
    [-0.6, -10],
    [9, -5.5],
    [8.5, 5],
  ]) {
    world.spawn(Transform({ position: [x, 0, z] }), post)
    world.spawn(
      Transform({ position: [x, 3, z] }),
      lantern,
      halo,
      Light({ type: 'point', color: '#ffc080', intensity: 9, range: 8 }),
    )
  }
}

function buildHouses(world: World, random: Random): void {
  const tree = Mesh({ geometry: fir(), material: standardMaterial({ roughness: 0.9, flatShading: true }) })
  for (let index = 0; index < HOUSES; index++) {
    const bearing = ((index - 6) / HOUSES) * 2 * Math.PI
    const place = (turn: number, radius: number) => [
      Math.sin(bearing + turn) * radius,
      0,
      -Math.cos(bearing + turn) * radius,
    ]
    const { walls, panes, chimney } = house(
      random.range(4, 4.8),
      index % 3 === 1 ? 1 : 2,
      PLASTERS[index % PLASTERS.length],
      random,
    )
    const rotation = [0, Math.sin(-bearing / 2), 0, Math.cos(bearing / 2)]
    const home = world.spawn(
      Transform({ position: place(0, random.range(17, 18.5)), rotation }),
      Mesh({ geometry: walls, material: matt }),
    )
    world.setParent(world.spawn(Mesh({ geometry: panes, material: glowing })), home)
    if (index % 2 === 1) world.setParent(world.spawn(Transform({ position: chimney }), chimneySmoke), home)
    world.spawn(Transform({ position: place(0.17, 25), scale: Array(3).fill(random.range(1.9, 2.6)) }), tree)
    if (index % 2 === 0)
      world.spawn(Transform({ position: place(0.17, 12.8), scale: Array(3).fill(random.range(0.7, 1.1)) }), tree)
  }
}

function buildFountain(world: World, position: number[]): void {
  const basin = world.spawn(Transform({ position }), Mesh({ geometry: fountain(), material: matt }))
  const attach = (...parts: Parameters<World['spawn']>) => world.setParent(world.spawn(...parts), basin)
  const up = (height: number) => Transform({ position: [0, height, 0] })
  const water = standardMaterial({ color: '#0c2c44', emissive: '#124a6a', roughness: 0.25 })
  attach(up(0.42), Mesh({ geometry: disc({ radius: 1.85 }), material: water }), splashes)
  attach(up(1.9), jet)
  attach(up(1.3), mist)
  attach(up(2.8), Light({ type: 'point', color: '#7cc8ff', intensity: 7, range: 7 }))
  for (let index = 0; index < ARCS; index++) {
    const [x, z] = [Math.sin, Math.cos].map((wave) => wave((index / ARCS) * 2 * Math.PI))
    // Half of its tilt towards the middle.
    const lean = 0.17
    const rotation = [-z * Math.sin(lean), 0, x * Math.sin(lean), Math.cos(lean)]
    attach(Transform({ position: [x * 1.78, 0.55, z * 1.78], rotation }), arc)
  }
}

/** Snow clouds, which are palest where the town lights them. */
function nightSky() {
  const [width, height] = [128, 64]
  const noise = createNoise(4)
  const [low, high] = [toColor(HAZE), toColor('#0d1330')]
  const source = new Float32Array(width * height * 4)
  for (let texel = 0; texel < width * height; texel++) {
    const elevation = 1 - (2 * Math.floor(texel / width)) / height
    const clouds = noise(
      Math.cos((texel / width) * 2 * Math.PI) * 4,
      elevation * 9 + Math.sin((texel / width) * 2 * Math.PI),
    )
    const share = ramp(0, 0.9 * clouds, elevation)
    source.set(
      low.map((part, channel) => part + (high[channel] - part) * share),
      texel * 4,
    )
  }
  return skyBox(createTexture({ source, width, height }))
}
