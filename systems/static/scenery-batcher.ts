import type { ReadonlyVec3 } from 'gl-matrix'
import { type DrawList, ENTITY_WORD, MATERIAL_WORD } from '../../render/draw-list.ts'
import type { Pipeline } from '../../render/materials/pipeline.ts'
import { ResidentList, ROW_WORDS } from '../../render/resident-rows.ts'
import type { Sieve } from '../detail/sieve.ts'
import type { Batcher, Joiner } from '../draw/batcher.ts'
import { COLUMN, ITEM, LooseItems } from '../sphere-tree/items.ts'
import type { Culler, Sight } from '../visibility/culler.ts'
import type { Scenery } from './scenery.ts'
import type { Statics } from './statics.ts'
import { Workspace } from './workspace.ts'

/**
 * Culls and sorts the scenery, and weaves its batches in among those of the movers. Opaque scenery is drawn from its
 * resident rows. What is blended must be sorted as one, so blended movers come here as guests, and the rows of both
 * are copied into the draw list.
 */
export class SceneryBatcher implements Joiner {
  private readonly statics: Statics
  private readonly scenery: Scenery
  private readonly sieve: Sieve
  private readonly batcher: Batcher
  private readonly culler: Culler
  private readonly guests: LooseItems
  private readonly seen: ResidentList
  private readonly casters: ResidentList
  private workspace: Workspace
  /** The ranking that the workspace's material traits are from. */
  private ranked: readonly Pipeline[] | null = null
  private mergedRows = new Uint32Array(0)

  constructor(statics: Statics, sieve: Sieve, batcher: Batcher, culler: Culler) {
    const { scenery } = statics
    this.statics = statics
    this.scenery = scenery
    this.sieve = sieve
    this.batcher = batcher
    this.culler = culler
    this.guests = new LooseItems(scenery.heap)
    this.workspace = new Workspace(scenery.heap, sieve.constants, 0, 0)
    this.seen = new ResidentList(scenery.rows, () => this.workspace.view('seenIds'))
    this.casters = new ResidentList(scenery.rows, () => this.workspace.view('casterIds'))
  }

  join(drawList: DrawList, moverBatches: number, sight: Sight, forward: ReadonlyVec3): void {
    const { batcher } = this
    // A system since `static` may have despawned the last user of a mesh slot, which the catalog has now freed.
    if (!sight.isShadow) this.statics.update()
    if (this.scenery.tree.size === 0) {
      this.seen.dispose()
      this.casters.dispose()
      for (let index = 0; index < moverBatches; index++) batcher.appendOwn(drawList, index)
      return
    }
    let opaqueMovers = moverBatches
    while (opaqueMovers > 0 && !this.isOpaque(batcher.stateOf(opaqueMovers - 1))) opaqueMovers--
    const firstGuest = batcher.batchStarts[opaqueMovers]
    this.prepare(drawList.rowCount - firstGuest)

    const { workspace } = this
    const ids = sight.isShadow ? 'casterIds' : 'seenIds'
    workspace.kernel.begin(batcher.meshBits, forward[0], forward[1], forward[2])
    if (sight.layers !== 0) this.cull(sight)
    this.invite(drawList, opaqueMovers, moverBatches)
    const batches = workspace.kernel.finish(workspace.addresses[ids], batcher.stateBits)
    const opaque = this.weaveOpaque(drawList, opaqueMovers, batches, sight.isShadow ? this.casters : this.seen)
    if (opaque < batches) this.appendBlended(drawList, opaque, batches, workspace.view(ids), firstGuest)
  }

  /** Makes room, and tells the kernel of the materials and the lens. */
  private prepare(guestCount: number): void {
    const { catalog } = this.batcher
    const { heap, tree } = this.scenery
    const { length: materials } = catalog.materials
    const items = Math.max(tree.size, this.seen.count) + guestCount
    if (items > this.workspace.items || materials > this.workspace.materials) {
      const old = this.workspace
      this.workspace = new Workspace(heap, this.sieve.constants, Math.ceil(items * 1.25) + 1024, materials * 2 + 64)
      // This may be a shadow view, and the camera's list is drawn after those.
      this.workspace.view('seenIds').set(old.view('seenIds').subarray(0, this.seen.count))
      old.dispose()
      this.ranked = null
    }
    this.guests.reserve(guestCount)
    this.sieve.focus()
    if (this.ranked === catalog.ranked) return
    this.ranked = catalog.ranked
    const traits = this.workspace.view('materialTraits')
    for (let id = 0; id < materials; id++) traits[id] = catalog.materialTraits[id]
  }

  private cull({ planes, layers, isShadow }: Sight): void {
    const { heap, tree } = this.scenery
    const { kernel, addresses } = this.workspace
    heap.floats.set(planes, addresses.planes >> 2)
    kernel.cull(tree.root, layers | 0, isShadow, !this.sieve.isIdle, isShadow ? 0 : this.sieve.sectorTable)
  }

  /** Enters the movers of some batches as items. A guest's id is `~row`. */
  private invite({ rows }: DrawList, firstBatch: number, endBatch: number): void {
    const { batcher, guests, culler } = this
    const { words } = this.scenery.heap
    const found = this.workspace.view('found')
    let guest = 0
    for (let batch = firstBatch; batch < endBatch; batch++) {
      const state = batcher.stateOf(batch)
      for (let row = batcher.batchStarts[batch]; row < batcher.batchStarts[batch + 1]; row++, guest++) {
        const item = guests.writeSphere(guest, culler, rows[row * ROW_WORDS + ENTITY_WORD] & 0xffffff)
        words[item + ITEM.id * COLUMN] = ~row
        words[item + ITEM.mesh * COLUMN] = batcher.meshIn(state) << 4
        words[item + ITEM.look * COLUMN] = (rows[row * ROW_WORDS + MATERIAL_WORD] << 2) | (state & 1)
        found[guest] = item << 2
      }
    }
    this.workspace.kernel.enter(this.workspace.addresses.found, guest)
  }

  /** Appends the opaque batches of both sides by ascending state, and returns how many were the scenery's. */
  private weaveOpaque(drawList: DrawList, opaqueMovers: number, batches: number, list: ResidentList): number {
    const { batcher } = this
    const starts = this.workspace.view('batchStarts')
    let mover = 0
    let batch = 0
    for (; batch < batches && this.isOpaque(this.stateOf(batch)); batch++) {
      const state = this.stateOf(batch)
      while (mover < opaqueMovers && batcher.stateOf(mover) <= state) batcher.appendOwn(drawList, mover++)
      batcher.append(drawList, state, list, starts[batch], starts[batch + 1])
    }
    while (mover < opaqueMovers) batcher.appendOwn(drawList, mover++)
    list.rewritten(starts[batch])
    return batch
  }

  /** Gives the draw list new rows: its first `kept`, and then those of the blended batches. */
  private appendBlended(drawList: DrawList, firstBatch: number, endBatch: number, ids: Uint32Array, kept: number) {
    const starts = this.workspace.view('batchStarts')
    const shift = kept - starts[firstBatch]
    const rowCount = starts[endBatch] + shift
    if (this.mergedRows.length < rowCount * ROW_WORDS) this.mergedRows = new Uint32Array(rowCount * 2 * ROW_WORDS)
    const { mergedRows } = this
    mergedRows.set(drawList.rows.subarray(0, kept * ROW_WORDS))
    for (let row = kept; row < rowCount; row++) {
      const id = ids[row - shift] | 0
      const source = id < 0 ? drawList.rows : this.scenery.rows.words
      const from = (id < 0 ? ~id : id) * ROW_WORDS
      for (let word = 0; word < ROW_WORDS; word++) mergedRows[row * ROW_WORDS + word] = source[from + word]
    }
    drawList.rows = mergedRows
    drawList.rowCount = rowCount
    for (let batch = firstBatch; batch < endBatch; batch++) {
      this.batcher.append(drawList, this.stateOf(batch), null, starts[batch] + shift, starts[batch + 1] + shift)
    }
  }

  private stateOf(batch: number): number {
    return this.workspace.view('batchStates')[batch]
  }

  private isOpaque(state: number): boolean {
    return this.batcher.pipelineIn(state).ordering === 'none'
  }
}
