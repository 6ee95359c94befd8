import type { Description } from '../description.ts'
import { Landscape } from './landscape.ts'
import type { Palette } from './painter.ts'
import type { Pieces } from './pieces.ts'
import type { Supplier } from './supplier.ts'

/** Generating a tile takes about this many times as long as showing a chunk. */
const GENERATING_COST = 4

/**
 * Keeps one terrain drawn around the camera. After a change, the old landscape stays until the new one is generated,
 * and then they swap within a frame, since the chunks of two shapes would not meet.
 */
export class Streamer {
  readonly supplier: Supplier
  readonly pieces: Pieces
  shown: Landscape | null = null
  /** It is finished even if there is a later one, so that dragging a slider shows results on the way. */
  private coming: Landscape | null = null
  private latest: Landscape | null = null
  private readonly palette: Palette

  constructor(supplier: Supplier, palette: Palette, pieces: Pieces) {
    this.supplier = supplier
    this.palette = palette
    this.pieces = pieces
  }

  /** The steps that are left, of the landscape that is being worked on. */
  get pending(): number {
    return (this.coming ?? this.shown)?.steps.length ?? 0
  }

  isLoadedAt(camera: Float64Array): boolean {
    return this.shown !== null && this.shown === this.latest && this.pending === 0 && this.shown.isPlannedFor(camera)
  }

  change(description: Description): void {
    const landscape = new Landscape(description, this.palette, this.pieces)
    this.pieces.reserve(landscape.mostPieces)
    this.latest = landscape
  }

  /** Does a frame's share of the work. */
  update(camera: Float64Array): void {
    const landscape = this.coming ?? this.follow(camera)
    if (!landscape) return
    const { budget } = landscape.description.settings
    if (this.supplier.pool.size === 0) this.supplier.generate(budget / GENERATING_COST)
    if (landscape === this.shown) landscape.advance(budget)
    else if (landscape.isGenerated) this.swapIn(landscape)
  }

  /** Does all of the work. */
  load(camera: Float64Array): void {
    const landscape = this.follow(camera)
    if (!landscape) return
    this.supplier.generate(Infinity)
    this.swapIn(landscape)
  }

  dispose(): void {
    this.supplier.stop()
    this.pieces.despawn()
    this.shown = this.coming = this.latest = null
  }

  /** Turns to the latest landscape, and keeps its plan up with the camera. */
  private follow(camera: Float64Array): Landscape | null {
    const { latest, supplier } = this
    if (!latest) return null
    if (latest !== this.shown && latest !== this.coming) {
      supplier.begin(latest.description)
      if (this.shown) this.coming = latest
      else this.shown = latest
    }
    if (!latest.isPlannedFor(camera)) supplier.order(latest.plan(camera))
    return latest
  }

  private swapIn(landscape: Landscape): void {
    if (landscape !== this.shown) this.shown?.clear()
    this.shown = landscape
    this.coming = null
    landscape.complete()
  }
}
