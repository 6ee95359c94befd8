import type { PoolWorker, WorkerPort } from './worker-pool.ts'

// Node's modules are fetched at run time, so that a bundler for browsers never sees them.

export function hasWebWorkers(): boolean {
  return typeof Worker === 'function'
}

/** How many threads can run at once. */
export function countCores(): number {
  if (hasWebWorkers()) return navigator.hardwareConcurrency || 2
  return process.getBuiltinModule('node:os').availableParallelism()
}

/** Starts a thread of Node's, and dresses it as a web worker. */
export function startThread(script: string): PoolWorker {
  const threads = process.getBuiltinModule('node:worker_threads')
  // Some of the process's own flags, such as --input-type, would stop a thread from starting.
  const thread = new threads.Worker(script, { execArgv: [] })
  const worker: PoolWorker = {
    onmessage: null,
    onmessageerror: null,
    onerror: null,
    postMessage: (message) => thread.postMessage(message),
    terminate: () => void thread.terminate(),
  }
  const fail = (message: string) => worker.onerror?.(Object.assign(new Event('error'), { message }) as ErrorEvent)
  thread.on('message', (data) => worker.onmessage?.({ data } as MessageEvent))
  thread.on('messageerror', ({ message }) => fail(message))
  thread.on('error', ({ message }) => fail(message))
  thread.on('exit', (code) => fail(`it ended with the code ${code}`))
  return worker
}

/** For `serveJobs`, in a script that may run as either kind of worker. */
export function ownPort(): WorkerPort {
  if (typeof self === 'object') return self
  return process.getBuiltinModule('node:worker_threads').parentPort as unknown as WorkerPort
}
