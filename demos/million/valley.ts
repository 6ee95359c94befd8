import {
  createRandom,
  type Geometry,
  Mesh,
  plane,
  type Random,
  Scatter,
  Static,
  standardMaterial,
  Transform,
  toColor,
  type World,
} from 'colonnade'
import { fir, flower, maple, rock, tuft } from '../shared/plants.ts'
import { blotches, CELLS, grassColorAt, hillsAt, Land, ramp, TRAIL, woodsAt } from './land.ts'
import { type Species, sow } from './sow.ts'

const TILE = 16
const BOULDERS = 3000

const palette = (...colors: string[]) => colors.map((color) => toColor(color))
const NEEDLES = palette('#35804c', '#4c9044', '#2e7054')
const LEAVES = palette('#f2b230', '#e8842a', '#d4502a', '#b7b93a', '#f2c53d')
const PETALS = palette('#9a6cf0', '#ff7fb0', '#fff4e0', '#ffd23c')
const STONE = palette('#9a938c', '#b0a79a')

function meadowAt(x: number, z: number): number {
  const nearTrail = ramp(Math.abs(Math.sqrt(x * x + z * z) - TRAIL), 110, 20)
  return (0.015 + nearTrail) * (1 - 0.8 * woodsAt(x, z)) * ramp(hillsAt(x, z), 1, 2)
}

const FIRS: Species = {
  count: 28_000,
  sizes: [0.7, 1.7],
  density: (x, z) => woodsAt(x, z) * ramp(blotches(x, z, 130), 0.6, -0.1),
  colors: () => NEEDLES,
}
const MAPLES: Species = {
  count: 7000,
  sizes: [0.8, 1.5],
  density: (x, z) => woodsAt(x, z) * ramp(blotches(x, z, 130), -0.2, 0.5) * ramp(hillsAt(x, z), 80, 30),
  colors: () => LEAVES,
}
const PEBBLES: Species = { count: 45_000, sizes: [0.12, 0.5], density: meadowAt, colors: () => STONE }
const GRASS: Species = { count: 720_000, sizes: [0.8, 1.5], density: meadowAt, colors: (x, z) => [grassColorAt(x, z)] }
const FLOWERS: Species = {
  count: 200_000,
  sizes: [0.8, 1.4],
  density: (x, z) => meadowAt(x, z) * (0.08 + ramp(blotches(x, z, 31), -0.1, 0.6)),
  colors: (x, z) => (blotches(x, z, 57) > 0 ? [PETALS[0], PETALS[0], PETALS[1]] : [PETALS[2], PETALS[3]]),
}

/** Spawns all that stands still, and returns how many placements are among it. */
export function plantValley(world: World): number {
  const land = new Land()
  const random = createRandom(7)
  const smooth = standardMaterial({ roughness: 1 })
  const flat = standardMaterial({ roughness: 1, flatShading: true })
  // What is mostly covered goes last, so that its hidden pixels are never shaded.
  const earth = standardMaterial({ roughness: 1, order: 1 })
  const water = standardMaterial({ color: '#1f7fa8', roughness: 0.2, order: 2 })

  for (let row = 0; row < CELLS; row += TILE) {
    for (let column = 0; column < CELLS; column += TILE)
      world.spawn(Mesh({ geometry: land.tile(column, row, TILE), material: earth, castShadow: false }), Static)
  }
  world.spawn(Mesh({ geometry: plane({ size: 460 }), material: water, castShadow: false }), Static)
  const stone = rock()
  strewBoulders(world, land, random, stone)

  const scatters = [
    [FIRS, Mesh({ geometry: fir(), material: flat })],
    [MAPLES, Mesh({ geometry: maple(), material: flat })],
    [PEBBLES, Mesh({ geometry: stone, material: flat, castShadow: false })],
    [GRASS, Mesh({ geometry: tuft(), material: smooth, castShadow: false })],
    [FLOWERS, Mesh({ geometry: flower(), material: smooth, castShadow: false })],
  ] as const
  for (const [species, mesh] of scatters) world.spawn(mesh, Scatter({ placements: sow(land, random, species) }))
  return scatters.reduce((sum, [{ count }]) => sum + count, 0)
}

/** Unlike a placement, each of these is an entity, which a game could move or break. */
function strewBoulders(world: World, land: Land, random: Random, geometry: Geometry): void {
  const material = standardMaterial({ roughness: 1, flatShading: true })
  for (let index = 0; index < BOULDERS; index++) {
    const [distance, bearing] = [random.range(100, 520), random.range(0, 2 * Math.PI)]
    const [x, z] = [distance * Math.cos(bearing), distance * Math.sin(bearing)]
    const size = 0.6 + 2.2 * random.next() ** 4
    const halfTurn = random.range(0, Math.PI)
    world.spawn(
      Transform({
        position: [x, land.heightAt(x, z), z],
        rotation: [0, Math.sin(halfTurn), 0, Math.cos(halfTurn)],
        scale: [size, size, size],
      }),
      Mesh({ geometry, material, color: random.pick(STONE) }),
      Static,
    )
  }
}
