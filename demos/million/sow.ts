import { type Color, createPlacements, type Placements, type Random } from 'colonnade'
import { CELL, CELLS, EDGE, type Land } from './land.ts'

export interface Species {
  readonly count: number
  readonly sizes: readonly [least: number, most: number]
  /** How thickly it grows, compared with elsewhere. Asked once for each cell of the land. */
  density(x: number, z: number): number
  /** Those to choose from in a cell. */
  colors(x: number, z: number): readonly Color[]
}

/** Shares out a species among the cells of the land, and places each at random within its cell. */
export function sow(land: Land, random: Random, { count, sizes, density, colors: colorsAt }: Species): Placements {
  const positions = new Float32Array(count * 3)
  const rotations = new Float32Array(count * 4)
  const scales = new Float32Array(count)
  const colors = new Float32Array(count * 3)
  const middleX = (cell: number) => ((cell % CELLS) + 0.5) * CELL - EDGE
  const middleZ = (cell: number) => (Math.floor(cell / CELLS) + 0.5) * CELL - EDGE
  const weights = Array.from({ length: CELLS ** 2 }, (_, cell) => density(middleX(cell), middleZ(cell)))
  const total = weights.reduce((sum, weight) => sum + weight)

  let index = 0
  let covered = 0
  for (const [cell, weight] of weights.entries()) {
    covered += weight
    const end = Math.round((covered / total) * count)
    if (index === end) continue
    const choices = colorsAt(middleX(cell), middleZ(cell))
    for (; index < end; index++) {
      const x = middleX(cell) + (random.next() - 0.5) * CELL
      const z = middleZ(cell) + (random.next() - 0.5) * CELL
      positions[index * 3] = x
      positions[index * 3 + 1] = land.heightAt(x, z)
      positions[index * 3 + 2] = z
      const halfTurn = random.next() * Math.PI
      rotations[index * 4 + 1] = Math.sin(halfTurn)
      rotations[index * 4 + 3] = Math.cos(halfTurn)
      scales[index] = sizes[0] + (sizes[1] - sizes[0]) * random.next() ** 2
      const color = choices[Math.floor(random.next() * choices.length)]
      const shade = 0.8 + 0.4 * random.next()
      for (let channel = 0; channel < 3; channel++) colors[index * 3 + channel] = color[channel] * shade
    }
  }
  return createPlacements({ positions, rotations, scales, colors })
}
