import { SAMPLERS } from '../bindings.ts'
import type { RowList } from '../draw-list.ts'
import type { Device } from '../gl/device.ts'
import { OnDevice } from '../resident-rows.ts'

/**
 * What particles.glsl reads. The table is written anew in each frame, in texels of four words:
 *
 *   | a source for each emitter in view | a look for each of their effects | a row for each particle in view |
 *
 *   source   0   tint r, g, b, a
 *            1   scale, the texel of its look, stretch
 *   look     0   size from, to; angle from, to
 *            1   spin from, to; life from, to
 *            2   first frame from, to; frames a second, or -1 for once in a life
 *            3…  for each of 61 moments of a life: r, g, b, a; and then size, share of the whole turn
 *   row      0   x, y, z in the world; source (high 16 bits) and age as a share of life (low 16)
 *            1   velocity, only if it is stretched
 *
 * The list has a word for each particle, in drawing order, so sorting moves no rows. That is 20 bytes for a particle.
 *
 *   31        21 20                   0
 *   |  variant  | the texel of its row |      the variant chooses its life, size, angle, spin and first frame
 */
export const SOURCE_TEXELS = 2
export const MOST_SOURCES = 2 ** 16
export const MOST_TEXELS = 2 ** 21
/** Lists of up to seven even stops have all their corners on these steps. */
export const LIFE_STEPS = 60
export const LOOK_TEXELS = 3 + (LIFE_STEPS + 1) * 2

/** Gives arrays that may be others each time. */
export interface ParticleArrays {
  table(): Uint32Array
  list(): Uint32Array
}

/** The particles in view, on the GPU. */
export class ParticleRows implements RowList {
  private readonly arrays: ParticleArrays
  private readonly table = new OnDevice('rgba32ui')
  private readonly list = new OnDevice('r32ui')
  private texels = 0
  private count = 0
  private isUploaded = false

  constructor(arrays: ParticleArrays) {
    this.arrays = arrays
  }

  /** Takes note that the arrays were written anew. They are uploaded only if they are drawn. */
  rewritten(texels: number, count: number): void {
    this.texels = texels
    this.count = count
    this.isUploaded = false
  }

  bind(device: Device): void {
    const { table, list, arrays } = this
    if (table.renew(device) || !this.isUploaded) table.texture.upload(arrays.table(), this.texels)
    if (list.renew(device) || !this.isUploaded) list.texture.upload(arrays.list(), this.count)
    this.isUploaded = true
    table.texture.bind(SAMPLERS.instanceTable)
    list.texture.bind(SAMPLERS.rowList)
  }

  /** Only shadow views ask, and particles are in none. */
  digest(): number {
    return 0
  }

  dispose(): void {
    this.table.dispose()
    this.list.dispose()
  }
}
