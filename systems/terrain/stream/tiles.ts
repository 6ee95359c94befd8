import type { Job } from '../../../render/worker-pool.ts'
import type { Generated, Task } from '../surface/generate.ts'

/** What has come within reach stays until it is this many times as far, so that pacing to and fro costs nothing. */
export const SLACK = 1.2

/** Where the camera is over the ground. */
export interface Viewpoint {
  readonly x: number
  readonly z: number
  /** Added to distances, at a right angle. */
  readonly altitude: number
}

/** A square of a grid, and what was generated for it. */
export class Tile<Data extends Generated = Generated> implements Job<Task, Generated> {
  readonly task: Task
  data: Data | null = null
  /** Whether a worker has been given it. */
  isTaken = false

  constructor(task: Task) {
    this.task = task
  }

  finish(result: Generated): void {
    this.data ??= result as Data
  }
}

/** A change to what is drawn, which waits for some tiles. */
export interface Step {
  /** The lowest goes first. */
  readonly rank: number
  readonly tiles: readonly Tile[]
  /** Called once they are generated. Returns what it cost of the budget, or `BLOCKED` if another must go first. */
  take(): number
}

export const BLOCKED = -1

/** The tiles of one size that are kept. */
export class Grid<Kept extends Tile> {
  /** Of a side, in metres. */
  readonly size: number
  private readonly byKey = new Map<number, Kept>()

  constructor(size: number) {
    this.size = size
  }

  get count(): number {
    return this.byKey.size
  }

  all(): Iterable<Kept> {
    return this.byKey.values()
  }

  at(x: number, z: number): Kept | undefined {
    return this.byKey.get(keyOf(x, z))
  }

  add(tile: Kept): Kept {
    this.byKey.set(keyOf(tile.task.x, tile.task.z), tile)
    return tile
  }

  delete({ task }: Kept): void {
    this.byKey.delete(keyOf(task.x, task.z))
  }

  /** To the nearest point of a square. */
  distance(from: Viewpoint, x: number, z: number): number {
    const { size } = this
    const alongX = Math.max(x * size - from.x, from.x - (x + 1) * size, 0)
    const alongZ = Math.max(z * size - from.z, from.z - (z + 1) * size, 0)
    return Math.sqrt(alongX ** 2 + alongZ ** 2 + from.altitude ** 2)
  }

  /** Has `drop` delete the tiles that are well out of reach, and `create` add those that are missing within it. */
  cover(from: Viewpoint, reach: number, create: (x: number, z: number) => void, drop: (tile: Kept) => void): void {
    const { size } = this
    for (const tile of this.all()) {
      if (this.distance(from, tile.task.x, tile.task.z) >= reach * SLACK) drop(tile)
    }
    for (let z = Math.floor((from.z - reach) / size); z * size < from.z + reach; z++) {
      for (let x = Math.floor((from.x - reach) / size); x * size < from.x + reach; x++) {
        if (this.distance(from, x, z) < reach && !this.at(x, z)) create(x, z)
      }
    }
  }

  /** The most tiles that are ever kept for a reach. */
  mostWithin(reach: number): number {
    return (Math.floor((2 * reach * SLACK) / this.size) + 2) ** 2
  }
}

function keyOf(x: number, z: number): number {
  return x * 2 ** 26 + z
}
