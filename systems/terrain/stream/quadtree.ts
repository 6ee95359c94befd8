import type { ChunkData } from '../surface/chunk.ts'
import { type Seams, seamsOf } from '../surface/stitcher.ts'
import type { Piece } from './pieces.ts'
import { BLOCKED, Grid, SLACK, type Step, Tile, type Viewpoint } from './tiles.ts'

/** The coarsest chunks are asked for this many times as far as the view reaches, to be there in time. */
const LOOKAHEAD = 1.1
const NOT_DRAWN = -1

export class Chunk extends Tile<ChunkData> {
  /** `'split'` once its children are drawn in its place. It keeps its data, to take over again at once. */
  state: 'waiting' | 'leaf' | 'split' = 'waiting'
  /** They are there from when they are wanted. */
  children: Chunk[] | null = null
  /** Those that it is drawn with. */
  seams: Seams = NOT_DRAWN
  readonly pieces: Piece[] = []
}

export interface ChunkPainter {
  draw(chunk: Chunk): void
  erase(chunk: Chunk): void
}

/**
 * Decides which chunks are drawn. The leaves always cover their roots, and two that share a side are at most one level
 * apart, which is what stitching needs. Distance alone wants such a tree if `detail` is at least 1, and on the way
 * there a chunk is split only when its four neighbours are as fine as itself.
 */
export class Quadtree {
  /** From the finest to that of the roots. */
  readonly levels: Grid<Chunk>[]
  private readonly top: number
  private readonly reach: number
  private readonly detail: number
  private readonly painter: ChunkPainter
  private hasChanged = false
  private admitted = 0

  /** `finest` is the side of the smallest chunks, in metres. */
  constructor(finest: number, viewDistance: number, detail: number, painter: ChunkPainter) {
    // So that the neighbours of what is split are always within reach.
    const largest = (2 * viewDistance) / (SLACK * detail + 1)
    this.top = Math.max(0, Math.floor(Math.log2(largest / finest)))
    this.levels = Array.from({ length: this.top + 1 }, (_, level) => new Grid(finest * 2 ** level))
    this.reach = viewDistance * LOOKAHEAD
    this.detail = detail
    this.painter = painter
  }

  get mostLeaves(): number {
    const splits = this.levels.slice(1).reduce((sum, grid) => sum + grid.mostWithin(grid.size * this.detail), 0)
    return this.levels[this.top].mostWithin(this.reach) + 3 * splits
  }

  /** Drops what is no longer wanted, and adds to `steps` what is left to do. */
  plan(from: Viewpoint, steps: Step[]): void {
    const roots = this.levels[this.top]
    const onGround = { ...from, altitude: 0 }
    roots.cover(onGround, this.reach, (x, z) => this.create(this.top, x, z), this.drop)
    for (const root of roots.all()) {
      // A missing root is a hole, so they all rank before any split.
      const rank = roots.distance(onGround, root.task.x, root.task.z) - this.reach * SLACK - roots.size
      if (root.state === 'waiting') steps.push({ rank, tiles: [root], take: () => this.admit(root) })
      this.refine(root, from, steps)
    }
  }

  /** Draws the leaves that are new or have new neighbours, and returns how many of those no step has paid for. */
  redraw(): number {
    if (!this.hasChanged) return 0
    this.hasChanged = false
    let unpaid = -this.admitted
    this.admitted = 0
    for (const grid of this.levels) {
      for (const chunk of grid.all()) {
        if (chunk.state !== 'leaf') continue
        const { layer, x, z } = chunk.task
        const seams = seamsOf((stepX, stepZ) => this.coarserBy(layer, x + stepX, z + stepZ))
        if (seams === chunk.seams) continue
        this.painter.erase(chunk)
        chunk.seams = seams
        this.painter.draw(chunk)
        unpaid++
      }
    }
    return unpaid
  }

  clear(): void {
    for (const root of this.levels[this.top].all()) this.drop(root)
  }

  private refine(chunk: Chunk, from: Viewpoint, steps: Step[]): void {
    const { layer, x, z } = chunk.task
    const { size } = this.levels[layer]
    const distance = this.levels[layer].distance(from, x, z)
    if (layer === 0 || distance >= size * this.detail * (chunk.children ? SLACK : 1)) {
      this.merge(chunk)
      return
    }
    chunk.children ??= [0, 1, 2, 3].map((part) => this.create(layer - 1, x * 2 + (part & 1), z * 2 + (part >> 1)))
    // Less its size, so that the coarser splits which it waits for rank before it.
    const rank = distance - size
    if (chunk.state !== 'split') steps.push({ rank, tiles: chunk.children, take: () => this.split(chunk) })
    for (const child of chunk.children) this.refine(child, from, steps)
  }

  private create(layer: number, x: number, z: number): Chunk {
    return this.levels[layer].add(new Chunk({ kind: 'chunk', layer, x, z }))
  }

  private readonly drop = (chunk: Chunk): void => {
    this.merge(chunk)
    this.become(chunk, 'waiting')
    this.levels[chunk.task.layer].delete(chunk)
  }

  private admit(chunk: Chunk): number {
    this.become(chunk, 'leaf')
    this.admitted++
    return 1
  }

  private split(chunk: Chunk): number {
    const { layer, x, z } = chunk.task
    const has = (stepX: number, stepZ: number) => this.isPresent(layer, x + stepX, z + stepZ)
    const fitsIn = layer === this.top || (has(-1, 0) && has(1, 0) && has(0, -1) && has(0, 1))
    if (chunk.state !== 'leaf' || !fitsIn) return BLOCKED
    this.become(chunk, 'split')
    return (chunk.children as Chunk[]).reduce((cost, child) => cost + this.admit(child), 0)
  }

  private merge(chunk: Chunk): void {
    chunk.children?.forEach(this.drop)
    chunk.children = null
    if (chunk.state === 'split') this.become(chunk, 'leaf')
  }

  private become(chunk: Chunk, state: Chunk['state']): void {
    this.painter.erase(chunk)
    chunk.seams = NOT_DRAWN
    chunk.state = state
    this.hasChanged = true
  }

  private isPresent(level: number, x: number, z: number): boolean {
    return (this.levels[level].at(x, z)?.state ?? 'waiting') !== 'waiting'
  }

  /** How many levels above a square the leaf is that covers it; 0 if there is none. */
  private coarserBy(level: number, x: number, z: number): number {
    for (let above = 0; level + above <= this.top; above++) {
      if (this.isPresent(level + above, x >> above, z >> above)) return above
    }
    return 0
  }
}
