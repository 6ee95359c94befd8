import { FileError } from './files/errors.ts'

/** In bytes. `total` grows as files are found to name others. */
export interface Progress {
  readonly loaded: number
  readonly total: number
}

/** What one reading of an asset touched. */
export class Reading {
  readonly transfers: { loaded: number; total: number }[] = []
  /** The other assets that it holds on to. */
  readonly dependencies: Load[] = []
  readonly urls = new Set<string>()
  readonly warnings = new Set<string>()
  readonly signal: AbortSignal
  /** Whether this is a reload. */
  readonly fresh: boolean

  constructor(signal: AbortSignal, fresh: boolean) {
    this.signal = signal
    this.fresh = fresh
  }
}

/** One asset, on its way or loaded, with a count of those who want it. */
export class Load {
  readonly key: string
  readonly name: string
  users = 0
  reading: Reading
  promise: Promise<object>
  private readonly produce: (reading: Reading) => Promise<object>
  private readonly controller = new AbortController()
  private readonly cache: LoadCache

  constructor(cache: LoadCache, key: string, name: string, produce: (reading: Reading) => Promise<object>) {
    this.cache = cache
    this.key = key
    this.name = name
    this.produce = produce
    this.reading = new Reading(this.controller.signal, false)
    this.promise = this.read(this.reading)
    // Whoever waits for it is told; but all may have left by then.
    this.promise.catch(() => cache.forget(this))
  }

  /** Reads it again. `settle` is given the old and the new asset, and says which stands. On failure, the old does. */
  reload(settle: (old: object, next: object) => object): Promise<object> {
    const again = this.promise.then((old) =>
      this.read(new Reading(this.controller.signal, true), (next) => settle(old, next)),
    )
    const earlier = this.promise
    this.promise = again.catch(() => earlier)
    this.promise.catch(() => {})
    return again
  }

  end(): void {
    this.controller.abort()
    this.letGo(this.reading)
  }

  private async read(reading: Reading, settle = (asset: object) => asset): Promise<object> {
    try {
      const asset = await this.produce(reading)
      if (reading.signal.aborted) throw new FileError('ABORTED', this.name, 'The load was aborted')
      if (reading !== this.reading) this.letGo(this.reading)
      this.reading = reading
      return settle(asset)
    } catch (error) {
      this.letGo(reading)
      throw error
    }
  }

  private letGo({ dependencies }: Reading): void {
    for (const load of dependencies.splice(0)) this.cache.release(load)
  }
}

/** One load for many requests. It is aborted or forgotten when the last of them lets go. */
export class LoadCache {
  readonly byKey = new Map<string, Load>()

  acquire(key: string, name: string, produce: (reading: Reading) => Promise<object>): Load {
    const load = this.byKey.get(key) ?? new Load(this, key, name, produce)
    this.byKey.set(key, load)
    load.users++
    return load
  }

  release(load: Load): void {
    if (--load.users > 0) return
    this.forget(load)
    load.end()
  }

  forget(load: Load): void {
    if (this.byKey.get(load.key) === load) this.byKey.delete(load.key)
  }
}

/** The bytes of these loads and of all that they hold, each counted once. */
export function progressOf(loads: Iterable<Load>): Progress {
  const all = new Set(loads)
  let loaded = 0
  let total = 0
  for (const { reading } of all) {
    for (const dependency of reading.dependencies) all.add(dependency)
    for (const transfer of reading.transfers) {
      loaded += transfer.loaded
      total += transfer.total
    }
  }
  return { loaded, total }
}
