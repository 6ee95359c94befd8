import { ColonnadeError, messageOf } from '../../../../ecs/errors.ts'
import type { App } from '../../../app.ts'
import { restoreSnapshot } from '../../../saves/restore.ts'
import { checkBetweenFrames, type Snapshot, takeSnapshot } from '../../../saves/snapshot.ts'
import { showBytes } from '../text.ts'
import { sizeOf } from './size.ts'

export interface Moment {
  /** Of the game, in seconds. */
  readonly time: number
  readonly snapshot: Snapshot
  readonly bytes: number
}

/** Runs an action while the world holds nothing that belongs to the tools. */
type Aside = <Result>(action: () => Result) => Result

const MOST_MOMENTS = 300
const LEAST_SECONDS_APART = 0.2
/** A large world is copied less often, which bounds what copying costs. */
const BYTES_PER_SECOND = 8 * 2 ** 20
/** Sums of frames fall a hair to either side of a round time. */
const ROUNDING = 1e-6

/** The latest snapshots of an app, oldest first, within a bound on their memory. */
export class History {
  readonly moments: Moment[] = []
  readonly mostBytes: number
  bytes = 0
  /** Off, only pauses and steps are kept, which spares a large world the hitch of each copy. */
  followsPlay = true
  /** Why the latest snapshot could not be had. No other is tried until the game is paused. */
  problem: string | null = null
  /** The moment that the world was put back to. Those after it last until time moves on. */
  private visited: Moment | null = null
  private triedAt = Number.NaN
  private isRestoring = false
  private readonly app: App
  private readonly aside: Aside

  constructor(app: App, mostBytes: number, aside: Aside) {
    this.app = app
    this.mostBytes = mostBytes
    this.aside = aside
    // What came before a loaded save is another game, and another scene cannot be restored.
    for (const name of ['app.restore', 'scene.enter'])
      app.events.on(name, () => void (this.isRestoring || this.clear()))
  }

  get now(): number {
    return this.app.clock.frameElapsed
  }

  /** The index of the moment that the world is at, or has passed last. */
  get place(): number {
    return this.visited ? this.moments.indexOf(this.visited) : this.moments.length - 1
  }

  /** Call it between frames. While the game is held, each step is kept. */
  update(isHeld: boolean): void {
    if (this.isVisiting() || this.now === this.triedAt) return
    const last = this.moments.at(-1)
    const dueAt = last ? last.time + Math.max(LEAST_SECONDS_APART, last.bytes / BYTES_PER_SECOND) : 0
    if (isHeld || (this.followsPlay && this.problem === null && this.now + ROUNDING >= dueAt)) this.record()
  }

  /** Puts the world back to the latest moment up to `time`, or else the oldest. */
  restore(time: number): void {
    const { app, moments } = this
    checkBetweenFrames(app, 'rewind')
    // So that there is a way back to the present, with what was edited in it.
    if (!this.isVisiting() && moments.length > 0) this.record()
    const moment = moments.findLast((each) => each.time <= time + ROUNDING) ?? moments.at(0)
    if (!moment) {
      const why = this.problem ?? 'Snapshots are taken only while the inspector is shown.'
      throw new ColonnadeError('WRONG_MOMENT', `There is nothing to rewind to. ${why}`)
    }
    this.isRestoring = true
    try {
      this.aside(() => restoreSnapshot(app, moment.snapshot, { input: false }))
    } finally {
      this.isRestoring = false
    }
    this.visited = moment
  }

  clear(): void {
    this.moments.length = this.bytes = 0
    this.visited = this.problem = null
    this.triedAt = Number.NaN
  }

  /** Also forgets the future, once the game has gone on from a moment of the past. */
  private isVisiting(): boolean {
    if (this.visited && this.visited.time !== this.now) {
      this.forget(this.place + 1, Infinity)
      this.visited = null
      this.triedAt = Number.NaN
    }
    return this.visited !== null
  }

  private record(): void {
    const { moments, mostBytes, now: time } = this
    this.triedAt = time
    try {
      if (mostBytes === 0) throw new Error('"rewindBytes" is 0.')
      const snapshot = this.aside(() => takeSnapshot(this.app))
      const bytes = sizeOf(snapshot)
      if (bytes > mostBytes) throw new Error(`It takes ${showBytes(bytes)}; "rewindBytes" is ${showBytes(mostBytes)}.`)
      if (moments.at(-1)?.time === time) this.forget(moments.length - 1, 1)
      moments.push({ time, snapshot, bytes })
      this.bytes += bytes
      while (this.bytes > mostBytes || moments.length > MOST_MOMENTS) this.forget(0, 1)
      this.problem = null
    } catch (error) {
      this.problem = `No snapshot of this world can be kept: ${messageOf(error)}`
    }
  }

  private forget(first: number, count: number): void {
    for (const { bytes } of this.moments.splice(first, count)) this.bytes -= bytes
  }
}
