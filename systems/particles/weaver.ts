import type { ReadonlyVec3 } from 'gl-matrix'
import type { Geometry } from '../../geometry/geometry.ts'
import type { Batch, DrawList, RowList } from '../../render/draw-list.ts'
import { ROW_WORDS } from '../../render/resident-rows.ts'
import type { Draw } from './draws.ts'

/** Puts the particles' draws among the blended batches of a finished draw list, by `order` and then by depth. */
export class Weaver {
  private readonly drawList: DrawList
  private readonly forward: ReadonlyVec3
  private readonly quad: Geometry
  private readonly rows: RowList
  /** The draw list's rows, as floats. */
  private words: Uint32Array | null = null
  private floats: Float32Array = new Float32Array(0)

  constructor(drawList: DrawList, forward: ReadonlyVec3, quad: Geometry, rows: RowList) {
    this.drawList = drawList
    this.forward = forward
    this.quad = quad
    this.rows = rows
  }

  /** `draws` are in drawing order. */
  weave(draws: readonly Draw[]): void {
    const { rows } = this.drawList
    if (rows !== this.words) this.floats = new Float32Array(rows.buffer, rows.byteOffset, rows.length)
    this.words = rows
    let place = 0
    for (let index = 0; index < draws.length; index++) {
      const draw = draws[index]
      if (draw.count === 0) continue
      place = this.findPlace(draw, place)
      const batch = this.insert(place++)
      batch.geometry = this.quad
      batch.pipeline = draw.pipeline
      batch.mirrored = false
      batch.list = this.rows
      batch.first = draw.first
      batch.count = draw.count
    }
  }

  /** The first batch from `start` on that goes after a draw. One with meshes on both sides of it is cut in two. */
  private findPlace(draw: Draw, start: number): number {
    const { batches, batchCount } = this.drawList
    for (let place = start; place < batchCount; place++) {
      const batch = batches[place]
      const { ordering, order } = batch.pipeline
      if (ordering === 'none' || order < draw.pipeline.order) continue
      if (order > draw.pipeline.order) return place
      const behind = this.countBehind(batch, draw)
      if (behind === 0) return place
      if (behind === batch.count) continue
      const rest = Object.assign(this.insert(place + 1), batch)
      rest.first += behind
      rest.count -= behind
      batch.count = behind
      return place + 1
    }
    return batchCount
  }

  private countBehind(batch: Batch, draw: Draw): number {
    // Meshes that add light are in no order among themselves, so one speaks for all.
    if (batch.pipeline.ordering === 'commuting') return this.isBehind(batch, 0, draw) ? batch.count : 0
    let low = 0
    for (let high = batch.count; low < high; ) {
      const middle = (low + high) >> 1
      if (this.isBehind(batch, middle, draw)) low = middle + 1
      else high = middle
    }
    return low
  }

  private isBehind({ first, geometry }: Batch, instance: number, draw: Draw): boolean {
    const { floats } = this
    const { center } = geometry.bounds
    let depth = 0
    for (let axis = 0; axis < 3; axis++) {
      const row = (first + instance) * ROW_WORDS + axis * 4
      const along =
        floats[row] * center[0] + floats[row + 1] * center[1] + floats[row + 2] * center[2] + floats[row + 3]
      depth += along * this.forward[axis]
    }
    return depth >= draw.depth
  }

  /** Moves a spare batch to `place`, for the caller to fill. */
  private insert(place: number): Batch {
    const { drawList } = this
    const { batches } = drawList
    const spare = batches[drawList.batchCount] ?? ({} as Batch)
    for (let index = drawList.batchCount++; index > place; index--) batches[index] = batches[index - 1]
    batches[place] = spare
    return spare
  }
}
