import type { Log } from '../../ecs/log.ts'
import { hasWebWorkers, startThread } from '../../render/threads.ts'
import type { Tile, TraceScene } from '../../render/trace/scene.ts'
import { Tracer } from '../../render/trace/tracer.ts'
import { type Job, type JobSource, type PoolWorker, WorkerPool } from '../../render/worker-pool.ts'
import type { Picture, TracedTile } from './picture.ts'

/** The milliseconds after which this thread begins no more tiles, and lets others have their turn. */
const TURN = 8

/** Traces one picture at a time: on workers if it can, and otherwise on this thread, in short turns. */
export class Crew implements JobSource<Tile, TracedTile> {
  private readonly pool = new WorkerPool<TraceScene, Tile, TracedTile>(this)
  private readonly log: Log
  private readonly onFailure: (error: unknown) => void
  private scene!: TraceScene
  private picture: Picture | null = null
  /** The picture's tiles that workers hold. */
  private readonly taken = new Set<Tile>()
  private tracer: Tracer | null = null
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(workers: number, log: Log, onFailure: (error: unknown) => void) {
    this.log = log
    this.onFailure = onFailure
    // Node cannot run the engine's source, only the built package.
    if (hasWebWorkers() || import.meta.filename?.endsWith('.js')) this.pool.grow(workers, startWorker)
  }

  get workers(): number {
    return this.pool.size
  }

  /** Says what later pictures are of. */
  load(scene: TraceScene): void {
    this.trace(null)
    this.tracer?.dispose()
    this.tracer = null
    this.scene = scene
    this.pool.setUp(scene)
  }

  /** Drops the last picture, and whatever is still to come for it. */
  trace(picture: Picture | null): void {
    this.picture = picture
    this.taken.clear()
    this.resume()
  }

  stop(): void {
    this.trace(null)
    this.pool.stop()
    this.tracer?.dispose()
    this.tracer = null
  }

  nextJob(): Job<Tile, TracedTile> | undefined {
    const task = this.picture?.nextTile()
    if (!task) return
    this.taken.add(task)
    return { task, finish: (result) => this.finish(task, result) }
  }

  poolFailed(reason: string): void {
    this.log.warn(`Tracing goes on in the main thread, since a worker failed: ${reason}`)
    for (const tile of this.taken) this.picture?.putBack(tile)
    this.trace(this.picture)
  }

  private finish(tile: Tile, result: TracedTile): void {
    try {
      if (this.taken.delete(tile)) this.picture?.add(tile, result)
    } catch (error) {
      this.fail(error)
    }
  }

  private resume(): void {
    clearTimeout(this.timer)
    if (this.pool.size > 0) this.pool.dispatch()
    else if (this.picture) this.timer = setTimeout(() => this.takeTurn())
  }

  private takeTurn(): void {
    const end = performance.now() + TURN
    try {
      do {
        const job = this.nextJob()
        if (!job) return
        this.tracer ??= new Tracer(this.scene)
        job.finish(this.tracer.traceTile(job.task))
      } while (performance.now() < end)
      this.resume()
    } catch (error) {
      this.fail(error)
    }
  }

  private fail(error: unknown): void {
    this.stop()
    this.onFailure(error)
  }
}

function startWorker(): PoolWorker {
  // Bundlers look for this very form, and must not find a second.
  if (hasWebWorkers()) return new Worker(new URL('./trace.worker.ts', import.meta.url), { type: 'module' })
  // Not by `import.meta.url`, in whose place webpack publishes a path on the developer's disk.
  return startThread(import.meta.filename.replace(/[\w.-]*$/, 'trace.worker.js'))
}
