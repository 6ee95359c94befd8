import { box, Light, Mesh, standardMaterial, Transform } from '../../../index.ts'
import { DISTANCE_MAP, LIGHT_MAP, ProbeGrid, texelAt } from '../../../render/probes/grid.ts'
import { directionsOf } from '../../../render/probes/octahedral.ts'

const CUBE = box()
export const MATT = standardMaterial({ roughness: 1 })

export const addBlock = (world, position, scale, color = '#bbb', material = MATT) =>
  world.spawn(Transform({ position, scale }), Mesh({ geometry: CUBE, material, color }))

/** Walls 0.2 thick around 4 metres cubed, in the order -x, +x, -y, +y, -z, +z. A colour of `null` leaves one out. */
export function addRoom(world, x, colors = [], material = MATT) {
  for (let side = 0; side < 6; side++) {
    const [position, scale] = [
      [x, 0, 0],
      [4.4, 4.4, 4.4],
    ]
    position[side >> 1] += side & 1 ? 2.1 : -2.1
    scale[side >> 1] = 0.2
    if (colors[side] !== null) addBlock(world, position, scale, colors[side], material)
  }
}

export const addLamp = (world, position, fields = {}) =>
  world.spawn(Transform({ position }), Light({ type: 'point', intensity: 4, range: 30, shadows: true, ...fields }))

/** A grid in the open, whose light is a function of direction and probe. */
export function paintGrid(size, counts, lightOf) {
  const grid = new ProbeGrid(size, counts)
  const directions = directionsOf(LIGHT_MAP)
  for (let probe = 0; probe < grid.count; probe++) {
    for (let texel = 0; texel < LIGHT_MAP.side ** 2; texel++)
      grid.tiles.set(
        [...lightOf(directions.subarray(texel * 3, texel * 3 + 3), probe), 1],
        texelAt(probe, LIGHT_MAP, texel),
      )
    for (let texel = 0; texel < DISTANCE_MAP.side ** 2; texel++)
      grid.tiles.set([1, 1], texelAt(probe, DISTANCE_MAP, texel))
  }
  return grid
}
