import { ColonnadeError, checkNumber, checkOptions } from '../../ecs/errors.ts'
import type { SavedState } from '../../ecs/saved-state.ts'
import type { App } from '../app.ts'
import { Digest } from '../saves/digest.ts'
import { hashWorld } from '../saves/hash.ts'
import { checkBetweenFrames, type Snapshot, takeSnapshot } from '../saves/snapshot.ts'
import { type Reel, Replay } from './replay.ts'
import { inputsOf, isStepDue } from './steps.ts'

/** The options of `startRecording`. */
export interface RecordOptions {
  /** The fixed steps from one stored world hash to the next: a divergence is found within this many. Default 60. */
  hashEvery?: number
}

/** Notes the input of each fixed step, until it is stopped. */
export class Recording {
  private readonly app: App
  private readonly hashEvery: number
  private readonly start: Snapshot
  private readonly inputs: SavedState[]
  private readonly digests = new Map<SavedState, string>()
  private readonly changes: Reel['changes'] = []
  private readonly hashes: Reel['hashes'] = new Map()
  private replay: Replay | null = null

  /** @internal */
  constructor(app: App, hashEvery: number) {
    this.app = app
    this.hashEvery = hashEvery
    this.start = takeSnapshot(app)
    this.inputs = inputsOf(app)
    app.clock.betweenSteps = () => isStepDue(app) && this.note()
  }

  /** Ends it, between two frames. */
  stop(): Replay {
    if (this.replay) return this.replay
    const { app, changes, hashes } = this
    checkBetweenFrames(app, 'stop recording')
    app.clock.betweenSteps = undefined
    hashes.set(app.time.tick, hashWorld(app))
    this.replay = new Replay(this.start, { changes, hashes, endTick: app.time.tick })
    return this.replay
  }

  private note(): void {
    const { tick } = this.app.time
    if ((tick - this.start.tick) % this.hashEvery === 0) this.hashes.set(tick, hashWorld(this.app))
    for (const input of this.inputs) {
      const data = input.save()
      const digest = new Digest().add(data).text
      if (digest !== this.digests.get(input)) this.changes.push([tick, input.name, data])
      this.digests.set(input, digest)
    }
  }
}

/** Takes a snapshot, between two frames, and records from there. */
export function startRecording(app: App, options: RecordOptions = {}): Recording {
  checkOptions('startRecording', options, ['hashEvery'])
  const hashEvery = checkNumber('"hashEvery"', options.hashEvery ?? 60, { integer: true, min: 1 })
  if (!app.clock.betweenSteps) return new Recording(app, hashEvery)
  throw new ColonnadeError('WRONG_MOMENT', 'Cannot record while a replay records or plays. Stop that first.')
}
