import { SAMPLERS } from './bindings.ts'
import { type Batch, INSTANCE_TEXELS, MATERIAL_WORD, type RowList } from './draw-list.ts'
import { DataTexture, WIDTH } from './gl/data-texture.ts'
import type { Device } from './gl/device.ts'
import type { Material } from './materials/material.ts'
import { mix } from './passes/caster-digest.ts'

export const ROW_WORDS = INSTANCE_TEXELS * 4
/** They fill a texture 16,384 high. */
export const MOST_RESIDENT_ROWS = 2 ** 23
const ROWS_IN_LINE = WIDTH / INSTANCE_TEXELS

/** Instance rows that stay on the GPU. A row keeps its number until it is freed, and only changes are uploaded. */
export class ResidentRows {
  /** Replaced by `reserve`. */
  words = new Uint32Array(0)
  floats = new Float32Array(0)
  /** By row: a number that is new each time that the row is written. */
  stamps = new Int32Array(0)
  /** One past the highest row in use. */
  end = 0
  private readonly free: number[] = []
  private latestStamp = 0
  /** The lines of the texture that have changed, and for each line, from which row to which. */
  private readonly changedLines: number[] = []
  private readonly changedFrom = new Int32Array(MOST_RESIDENT_ROWS / ROWS_IN_LINE)
  private readonly changedTo = new Int32Array(MOST_RESIDENT_ROWS / ROWS_IN_LINE)
  private readonly gpu = new OnDevice('rgba32ui')

  /** Makes sure that `allocate` can be called `count` times. */
  reserve(count: number): void {
    const needed = this.end + Math.max(0, count - this.free.length)
    if (needed <= this.stamps.length) return
    const { words, stamps } = this
    this.stamps = new Int32Array(Math.min(MOST_RESIDENT_ROWS, Math.max(needed, Math.ceil(stamps.length * 1.5))))
    this.stamps.set(stamps)
    this.words = new Uint32Array(this.stamps.length * ROW_WORDS)
    this.words.set(words)
    this.floats = new Float32Array(this.words.buffer)
  }

  /** A row, which the caller must write before the next draw. */
  allocate(): number {
    const row = this.free.pop() ?? this.end++
    const line = Math.floor(row / ROWS_IN_LINE)
    const isFirst = this.changedTo[line] === 0
    if (isFirst) this.changedLines.push(line)
    this.changedFrom[line] = isFirst ? row : Math.min(this.changedFrom[line], row)
    this.changedTo[line] = Math.max(this.changedTo[line], row + 1)
    this.latestStamp = (this.latestStamp + 1) & 0x3fffffff
    this.stamps[row] = this.latestStamp
    return row
  }

  release(row: number): void {
    this.free.push(row)
  }

  /** Forgets all rows, and gives back their memory. */
  clear(): void {
    this.words = new Uint32Array(0)
    this.floats = new Float32Array(0)
    this.stamps = new Int32Array(0)
    this.end = this.free.length = 0
    this.forgetChanges()
    this.gpu.dispose()
  }

  bind(device: Device): void {
    const { gpu, changedLines } = this
    if (gpu.renew(device)) {
      gpu.texture.upload(this.words, this.end * INSTANCE_TEXELS)
    } else {
      for (let index = 0; index < changedLines.length; index++) {
        const from = this.changedFrom[changedLines[index]] * INSTANCE_TEXELS
        const to = this.changedTo[changedLines[index]] * INSTANCE_TEXELS
        gpu.texture.upload(this.words, this.end * INSTANCE_TEXELS, from, to)
      }
    }
    this.forgetChanges()
    gpu.texture.bind(SAMPLERS.instanceTable)
  }

  private forgetChanges(): void {
    while (this.changedLines.length > 0) this.changedTo[this.changedLines.pop() as number] = 0
  }
}

/** The numbers of the resident rows that one view draws, in drawing order. */
export class ResidentList implements RowList {
  count = 0
  readonly rows: ResidentRows
  readonly numbers: () => Uint32Array
  private readonly gpu = new OnDevice('r32ui')
  private isUploaded = false

  /** `numbers` gives the array that holds them, which may be another each time. */
  constructor(rows: ResidentRows, numbers: () => Uint32Array) {
    this.rows = rows
    this.numbers = numbers
  }

  /** Takes note that the first `count` numbers were written anew. They are uploaded only if they are drawn. */
  rewritten(count: number): void {
    this.count = count
    this.isUploaded = false
  }

  bind(device: Device): void {
    this.rows.bind(device)
    if (this.gpu.renew(device) || !this.isUploaded) this.gpu.texture.upload(this.numbers(), this.count)
    this.isUploaded = true
    this.gpu.texture.bind(SAMPLERS.rowList)
  }

  digest({ first, count }: Batch, materials: readonly (Material | null)[] | null): number {
    const { stamps, words } = this.rows
    const numbers = this.numbers()
    // A sum, since an edit elsewhere may put the same rows in another order.
    let hash = 0
    for (let index = first; index < first + count; index++) {
      const row = numbers[index]
      const version = materials?.[words[row * ROW_WORDS + MATERIAL_WORD]]?.version ?? 0
      hash = (hash + mix(mix(0, stamps[row]), version)) | 0
    }
    return hash
  }

  dispose(): void {
    this.gpu.dispose()
  }
}

/** A table that is made on first use, and again after a lost context. */
export class OnDevice {
  texture!: DataTexture
  private device: Device | null = null
  private readonly format: 'rgba32ui' | 'r32ui'

  constructor(format: 'rgba32ui' | 'r32ui') {
    this.format = format
  }

  /** Tells whether the texture is new, and so holds nothing. */
  renew(device: Device): boolean {
    if (this.device === device) return false
    this.texture = new DataTexture(device, this.format)
    this.device = device
    return true
  }

  dispose(): void {
    if (this.device) this.texture.dispose()
    this.device = null
  }
}
