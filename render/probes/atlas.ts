import { BLOCKS, FIRST_FREE_UNIT, SAMPLERS } from '../bindings.ts'
import { GpuBuffer } from '../gl/buffer.ts'
import type { Device } from '../gl/device.ts'
import { GpuTexture } from '../gl/texture.ts'
import type { PassContext } from '../passes/context.ts'
import type { VariantDescriptor } from '../programs.ts'
import probes from '../shaders/probes.glsl'
import { type ProbeGrid, TILE } from './grid.ts'

/** probes.glsl knows these too. */
export const MOST_VOLUMES_IN_VIEW = 8
const PROBES_IN_ROW = 64
const FIRST_BOX = 4
const BOX_FLOATS = 20

/** A grid, placed in the world. */
export interface ProbeBox {
  grid: ProbeGrid
  readonly middle: Float32Array
  fade: number
  intensity: number
  surroundings: number
}

/** One device's copy of the probes: a texture of their tiles, and the uniform block of probes.glsl. */
export class ProbeAtlas {
  readonly context: PassContext
  private readonly device: Device
  private readonly block = new Float32Array(FIRST_BOX + MOST_VOLUMES_IN_VIEW * BOX_FLOATS)
  private readonly buffer: GpuBuffer
  private texture: GpuTexture
  /** Each grid's first tile, and its version when it was last uploaded. */
  private readonly places = new Map<ProbeGrid, { first: number; version: number }>()

  /** From now on, the context's shaders read probes. */
  constructor(context: PassContext) {
    this.context = context
    this.device = context.device
    this.buffer = new GpuBuffer(this.device, { role: 'uniform', usage: 'dynamic', data: this.block.byteLength })
    this.texture = this.createTexture(1)
    context.programs.extend = (descriptor) => this.withProbes(descriptor)
  }

  /** Makes room for these grids, and no others. */
  hold(grids: Iterable<ProbeGrid>): void {
    this.places.clear()
    let tiles = 0
    for (const grid of new Set(grids)) {
      this.places.set(grid, { first: tiles, version: -1 })
      tiles += grid.count
    }
    this.texture.dispose()
    this.texture = this.createTexture(Math.max(Math.ceil(tiles / PROBES_IN_ROW), 1))
  }

  /** Lights what is drawn next by the first `count` boxes. Where they overlap, the earlier one wins. */
  show(boxes: readonly ProbeBox[], count: number): void {
    const { block } = this
    block[0] = 1 / this.texture.width
    block[1] = 1 / this.texture.height
    block[2] = count
    for (let index = 0; index < count; index++) {
      const box = boxes[index]
      const { grid } = box
      const at = FIRST_BOX + index * BOX_FLOATS
      for (let axis = 0; axis < 3; axis++) {
        block[at + axis] = box.middle[axis]
        block[at + 4 + axis] = grid.size[axis] / 2
        block[at + 8 + axis] = grid.counts[axis]
        block[at + 12 + axis] = grid.spacing[axis]
      }
      // The two edges of a smoothstep must differ, and a wall on the box's face must be inside despite rounding.
      block[at + 3] = Math.max(box.fade, 0.01)
      block[at + 7] = box.intensity
      block[at + 11] = this.upload(grid)
      block[at + 15] = grid.reach
      block[at + 16] = grid.lift
      block[at + 17] = box.surroundings
    }
    this.buffer.write(block)
    this.buffer.bindBlock(BLOCKS.Probes)
  }

  /** Sends the probes that have changed, and returns the grid's first tile. */
  private upload(grid: ProbeGrid): number {
    const place = this.places.get(grid) as { first: number; version: number }
    for (let probe = 0; place.version < grid.version && probe < grid.count; probe++) {
      if (grid.versions[probe] <= place.version) continue
      const tile = place.first + probe
      const left = (tile % PROBES_IN_ROW) * TILE.width
      const top = Math.floor(tile / PROBES_IN_ROW) * TILE.height
      this.texture.write(left, top, TILE.width, TILE.height, grid.tiles, probe * TILE.floats)
    }
    place.version = grid.version
    return place.first
  }

  private createTexture(rows: number): GpuTexture {
    const size = { width: PROBES_IN_ROW * TILE.width, height: rows * TILE.height }
    return new GpuTexture(this.device, { format: 'rgba16f', filter: 'linear', ...size })
  }

  private withProbes(descriptor: VariantDescriptor): VariantDescriptor {
    const { shader: own, defines, samplers = [] } = descriptor
    if (FIRST_FREE_UNIT + samplers.length > SAMPLERS.probeAtlas) return descriptor
    return {
      ...descriptor,
      shader: { name: own.name, text: '#include "own"\n#include "probes"', includes: { own, probes }, version: 0 },
      defines: { ...defines, PROBES: true },
      onUse: () => this.texture.bind(SAMPLERS.probeAtlas),
    }
  }
}
