import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { SavedState } from '../../ecs/saved-state.ts'
import type { App } from '../app.ts'
import { hashWorld } from '../saves/hash.ts'
import { restoreSnapshot } from '../saves/restore.ts'
import { checkReplay, type Reel, type Replay } from './replay.ts'
import { inputsOf, isStepDue } from './steps.ts'

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents {
    /** A replay has reached its end with the hash that it was recorded with. The clock is paused. */
    'replay.end': undefined
  }
}

/** Gives each fixed step its recorded input, in place of the player's, as the app steps. */
export class ReplayPlayback {
  private readonly app: App
  private readonly reel: Reel
  private readonly inputs: ReadonlyMap<string, SavedState>
  private readonly current = new Map<string, unknown>()
  private nextChange = 0
  private agreedAt: number | null = null
  private status: 'playing' | 'ended' | 'diverged' | 'stopped' = 'playing'

  /** @internal */
  constructor(app: App, reel: Reel, inputs: ReadonlyMap<string, SavedState>) {
    this.app = app
    this.reel = reel
    this.inputs = inputs
    app.clock.betweenSteps = () => this.feed()
  }

  get state(): 'playing' | 'ended' | 'diverged' | 'stopped' {
    return this.status
  }

  /** Hands the game to the player where it is, with all controls released. */
  stop(): void {
    if (this.status === 'playing') this.end('stopped')
  }

  private feed(): void {
    const { app, reel, current } = this
    const { tick } = app.time
    const isOver = tick >= reel.endTick
    if (!isOver && !isStepDue(app)) return
    if (!this.agrees(tick)) return
    if (isOver) {
      this.end('ended')
      app.events.notify('replay.end')
      return
    }
    for (; reel.changes[this.nextChange]?.[0] <= tick; this.nextChange++) {
      const [, name, data] = reel.changes[this.nextChange]
      current.set(name, data)
    }
    // Changed or not, since real devices have had their say meanwhile.
    for (const [name, data] of current) this.inputs.get(name)?.restore(data)
  }

  private agrees(tick: number): boolean {
    const recorded = this.reel.hashes.get(tick)
    if (recorded === undefined) return true
    const hash = hashWorld(this.app)
    if (hash === recorded) {
      this.agreedAt = tick
      return true
    }
    this.end('diverged')
    const since = this.agreedAt === null ? 'at its very start' : `after it last agreed at tick ${this.agreedAt}`
    const message = `The replay has diverged by tick ${tick}, ${since}: the world hash is ${hash} and not ${recorded}.`
    this.app.report(new ColonnadeError('REPLAY_DIVERGED', message))
    return false
  }

  private end(status: 'ended' | 'diverged' | 'stopped'): void {
    const { clock, input } = this.app
    this.status = status
    clock.betweenSteps = undefined
    if (status !== 'stopped') clock.paused = true
    input.inject({ type: 'blur' })
  }
}

/** Restores a replay's start, between two frames, and plays it from the next step on, at any frame rate. */
export function playReplay(app: App, replay: Replay): ReplayPlayback {
  checkReplay(replay)
  const inputs = new Map(inputsOf(app).map((state) => [state.name, state]))
  for (const [, name, data] of replay.reel.changes) {
    if (!inputs.has(name)) {
      throw new ColonnadeError('SAVE_MISMATCH', `The replay needs the state ${show(name)}, with the role "input".`)
    }
    inputs.get(name)?.check?.(data)
  }
  restoreSnapshot(app, replay.start, { input: true })
  app.time.paused = false
  app.time.scale ||= 1
  return new ReplayPlayback(app, replay.reel, inputs)
}
