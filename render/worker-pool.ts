import { messageOf } from '../ecs/errors.ts'

/** A piece of work. The task must be plain data. */
export interface Job<Task, Result> {
  readonly task: Task
  finish(result: Result): void
}

/** Where a pool gets its work. A job is asked for only when a worker has room, so until then it can be withdrawn. */
export interface JobSource<Task, Result> {
  nextJob(): Job<Task, Result> | undefined
  /** The pool has stopped for good, and the jobs that it held will not finish. */
  poolFailed(reason: string): void
}

/** What a pool needs of a worker. threads.ts makes Node's look the same. */
export interface PoolWorker {
  onmessage: ((event: MessageEvent) => void) | null
  onmessageerror: ((event: MessageEvent) => void) | null
  onerror: ((event: ErrorEvent) => void) | null
  postMessage(message: unknown): void
  terminate(): void
}

/** A worker's end of the line: its global scope, or in Node its `parentPort`. */
export interface WorkerPort {
  onmessage: ((event: MessageEvent) => void) | null
  postMessage(message: unknown, options: StructuredSerializeOptions): void
}

type Message<Setup, Task> = { setup: Setup } | { task: Task }

/** The jobs that a worker holds at once, so that it has work while the main thread is busy with a frame. */
const DEPTH = 3

/** Workers that all run a script which calls `serveJobs`. */
export class WorkerPool<Setup, Task, Result> {
  private readonly source: JobSource<Task, Result>
  /** A worker answers its jobs in order. */
  private readonly hands: { worker: PoolWorker; jobs: Job<Task, Result>[] }[] = []

  constructor(source: JobSource<Task, Result>) {
    this.source = source
  }

  get size(): number {
    return this.hands.length
  }

  /** Starts workers until there are `size`. */
  grow(size: number, start: () => PoolWorker): void {
    try {
      while (this.size < size) this.enlist(start())
    } catch (error) {
      this.fail(messageOf(error))
    }
  }

  /** Gives each worker a copy of what the jobs from now on have in common. */
  setUp(setup: Setup): void {
    for (const { worker } of this.hands) worker.postMessage({ setup })
  }

  /** Hands out jobs while there is room. A worker that finishes one gets the next without another call. */
  dispatch(): void {
    for (let depth = 1; depth <= DEPTH; depth++) {
      for (const { worker, jobs } of this.hands) {
        if (jobs.length >= depth) continue
        const job = this.source.nextJob()
        if (!job) return
        jobs.push(job)
        worker.postMessage({ task: job.task })
      }
    }
  }

  /** Ends all workers, and drops their jobs. */
  stop(): void {
    for (const { worker } of this.hands.splice(0)) {
      worker.onmessage = worker.onerror = worker.onmessageerror = null
      worker.terminate()
    }
  }

  private enlist(worker: PoolWorker): void {
    const jobs: Job<Task, Result>[] = []
    this.hands.push({ worker, jobs })
    worker.onmessage = ({ data }) => {
      jobs.shift()?.finish(data)
      this.dispatch()
    }
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault()
      this.fail((event as ErrorEvent).message ?? 'its script did not load')
    }
  }

  private fail(reason: string): void {
    this.stop()
    this.source.poolFailed(reason)
  }
}

/** A worker's side of a pool. The typed arrays among a result's fields are moved to the main thread, not copied. */
export function serveJobs<Setup, Task>(
  prepare: (setup: Setup) => (task: Task) => object,
  port: WorkerPort = self,
): void {
  let perform: (task: Task) => object
  port.onmessage = ({ data }: MessageEvent<Message<Setup, Task>>) => {
    if ('setup' in data) {
      perform = prepare(data.setup)
      return
    }
    const result = perform(data.task)
    const arrays = Object.values(result).filter(ArrayBuffer.isView)
    port.postMessage(result, { transfer: arrays.map(({ buffer }) => buffer) })
  }
}
