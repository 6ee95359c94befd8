import type { Log } from '../../../ecs/log.ts'
import { type JobSource, WorkerPool } from '../../../render/worker-pool.ts'
import type { Description } from '../description.ts'
import type { Generated, Recipe, Task } from '../surface/generate.ts'
import type { Tile } from './tiles.ts'

/** Has tiles generated in order: by workers if it can, and otherwise on the main thread. */
export class Supplier implements JobSource<Task, Generated> {
  readonly pool = new WorkerPool<Recipe, Task, Generated>(this)
  private readonly log: Log
  private mayUseWorkers: boolean
  private description!: Description
  /** The most urgent is last. */
  private queue: Tile[] = []
  /** Given to workers, and perhaps not yet back. */
  private taken: Tile[] = []

  constructor(log: Log, mayUseWorkers: boolean) {
    this.log = log
    this.mayUseWorkers = mayUseWorkers && typeof Worker === 'function'
  }

  /** Says what the tiles of later orders are part of. */
  begin(description: Description): void {
    const { modules, workers } = description.settings
    // Functions cannot be sent to a worker.
    const size = this.mayUseWorkers && !modules?.length ? workers : 0
    this.description = description
    this.order([])
    if (this.pool.size > size) this.pool.stop()
    // Bundlers look for this very form.
    this.pool.grow(size, () => new Worker(new URL('./terrain.worker.ts', import.meta.url), { type: 'module' }))
    this.pool.setUp(description.recipe)
  }

  /** Replaces the last order, which cancels what is not in this one. */
  order(tiles: readonly Tile[]): void {
    this.taken = tiles.filter(({ isTaken }) => isTaken)
    this.queue = tiles.filter(({ isTaken }) => !isTaken).reverse()
    this.pool.dispatch()
  }

  /** Generates up to `count` tiles here and now, those that workers have begun first. */
  generate(count: number): void {
    for (let done = 0; done < count; ) {
      const tile = this.taken.pop() ?? this.queue.pop()
      if (!tile) return
      if (tile.data) continue
      tile.finish(this.description.generate(tile.task))
      done++
    }
  }

  nextJob(): Tile | undefined {
    const tile = this.queue.pop()
    if (!tile) return
    tile.isTaken = true
    this.taken.push(tile)
    return tile
  }

  poolFailed(reason: string): void {
    this.mayUseWorkers = false
    this.log.warn(`Terrain is generated on the main thread, since a worker failed: ${reason}`)
  }

  stop(): void {
    this.mayUseWorkers = false
    this.pool.stop()
  }
}
