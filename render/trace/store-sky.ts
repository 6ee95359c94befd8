import type { Blocks, Words } from './blocks.ts'
import { distributionOf, sumOf } from './distribution.ts'
import { blur, panorama, shrink, sineOfRow } from './panorama.ts'
import type { TraceImage } from './scene.ts'
import { storeImage } from './store-materials.ts'

const MOST_COLUMNS = 512

/** Returns the kernel's `Sky`. */
export function storeSky(blocks: Blocks, sky: TraceImage | null): Words {
  if (!sky) return [0, 0, 0, 0, 0]
  // One texel that is not finite would spread through every blur.
  const texels = sky.texels.map((value) => (Number.isFinite(value) ? value : 0))
  const whole = panorama(sky.width, sky.height, texels)
  const image = storeImage(blocks, whole)
  const grid = shrink(whole, MOST_COLUMNS)
  const small = shrink(grid, 32)
  const blurs = [shrink(grid, 64), blur(small, 0.5), blur(small, 0.75), blur(small, 1)]
  const levels = blocks.record([], [image, ...blurs.map((level) => storeImage(blocks, level))])
  return [image, blocks.copy(cellsOf(grid)), grid.width, grid.height, levels]
}

/**
 * Cells are picked by how much brighter they are than the mean, since reflected rays find the rest well enough
 * (Karlík et al., 2019). An even sky has none to pick.
 */
function cellsOf({ width, height, texels }: TraceImage): Float32Array | undefined {
  const brightness = (x: number, y: number) => {
    const at = (Math.min(Math.max(y, 0), height - 1) * width + ((x + width) % width)) * 4
    return texels[at] + texels[at + 1] + texels[at + 2]
  }
  const rows: Float64Array[] = []
  let light = 0
  let area = 0
  for (let y = 0; y < height; y++) {
    // Filtering spreads a texel into those around it, and so must its chance of being picked.
    const upright = (x: number) => (brightness(x, y - 1) + 6 * brightness(x, y) + brightness(x, y + 1)) / 8
    const row = new Float64Array(width).map((_, x) => (upright(x - 1) + 6 * upright(x) + upright(x + 1)) / 8)
    light += sumOf(row) * sineOfRow(y, height)
    area += width * sineOfRow(y, height)
    rows.push(row)
  }
  const excesses = rows.map((row) => row.map((value) => Math.max(value - light / area, 0)))
  const rowWeights = excesses.map((row, y) => sumOf(row) * sineOfRow(y, height))
  if (!(sumOf(rowWeights) > 0.01 * light)) return undefined

  const cells = new Float32Array(height + 1 + height * (width + 1))
  cells.set(distributionOf(rowWeights))
  for (const [y, row] of excesses.entries()) cells.set(distributionOf(row), height + 1 + y * (width + 1))
  return cells
}
