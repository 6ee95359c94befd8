import { createPlacements } from '../../static/placements.ts'
import { Scatter } from '../../static/plugin.ts'
import { Mesh } from '../../visibility/components.ts'
import type { Planting } from '../scatter-rule.ts'
import type { PatchData } from '../surface/sow.ts'
import type { Piece, Pieces } from './pieces.ts'
import { Grid, type Step, Tile, type Viewpoint } from './tiles.ts'

/** Showing this many placements takes about as long as showing a chunk. */
const PLACEMENTS_IN_CHUNK = 256

class Patch extends Tile<PatchData> {
  isShown = false
  piece: Piece | null = null
}

/** The patches of one scatter rule around the camera. */
export class Growth {
  readonly patches: Grid<Patch>
  /** How many are shown. */
  placements = 0
  private readonly planting: Planting
  private readonly index: number
  private readonly layers: number
  private readonly pieces: Pieces

  constructor(planting: Planting, index: number, layers: number, pieces: Pieces) {
    this.patches = new Grid(planting.sowing.plots * planting.sowing.spacing)
    this.planting = planting
    this.index = index
    this.layers = layers
    this.pieces = pieces
  }

  get mostPatches(): number {
    return this.patches.mostWithin(this.planting.distance)
  }

  /** Drops what is no longer wanted, and adds to `steps` what is left to do. */
  plan(from: Viewpoint, steps: Step[]): void {
    const { patches } = this
    const create = (x: number, z: number) => patches.add(new Patch({ kind: 'patch', layer: this.index, x, z }))
    patches.cover(from, this.planting.distance, create, this.drop)
    for (const patch of patches.all()) {
      if (patch.isShown) continue
      const rank = patches.distance(from, patch.task.x, patch.task.z)
      steps.push({ rank, tiles: [patch], take: () => this.show(patch) })
    }
  }

  clear(): void {
    for (const patch of this.patches.all()) this.drop(patch)
  }

  private show(patch: Patch): number {
    const placements = createPlacements(patch.data as PatchData)
    patch.isShown = true
    this.placements += placements.count
    if (placements.count > 0) {
      patch.piece = this.pieces.show(Mesh({ ...this.planting.mesh, layers: this.layers }), Scatter({ placements }))
    }
    return placements.count / PLACEMENTS_IN_CHUNK
  }

  private readonly drop = (patch: Patch): void => {
    if (patch.isShown) this.placements -= (patch.data as PatchData).scales.length
    if (patch.piece) this.pieces.hide(patch.piece)
    this.patches.delete(patch)
  }
}
