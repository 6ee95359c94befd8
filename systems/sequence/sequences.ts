import { ColonnadeError, checkChoice, checkName, checkNumber, checkOptions, show, suggest } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import { Compiler } from './compile.ts'
import { Player } from './player.ts'
import { copyData } from './reader.ts'
import { bind, Scope } from './scope.ts'
import type { Sequence } from './steps.ts'
import type { Timeline } from './timeline.ts'

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents {
    /** A run has come to its end. One that is cancelled sends nothing. */
    'sequence.end': { readonly id: number }
  }
}

/** The options of `Sequences.run` and `SpawnedScene.run`. */
export interface RunOptions {
  /** Seconds before `at: 0`. Default 0. */
  delay?: number
  /** Values for the steps' `{ param }`. */
  params?: Readonly<Record<string, unknown>>
  /** The run is cancelled when this aborts: one signal can end all that belong to a scene. */
  signal?: AbortSignal
}

/** The options of `Sequences.warp`. */
export interface WarpOptions {
  /** What becomes of the steps that a forward warp passes. Default `'run'`. */
  passed?: 'run' | 'skip'
}

/** Runs sequences, on a clock of its own that follows game time. */
export class Sequences {
  /** Shared by all runs: `{ param }` looks here for what a run was not given. */
  readonly variables: Map<string, unknown>
  private readonly app: Runtime
  /** @internal @friend */
  readonly player: Player
  /** @internal @friend */
  readonly named = new Map<string, Timeline>()
  /** @internal @friend */
  readonly warps: { seconds: number; skipping: boolean }[] = []
  /** @internal @friend */
  isSuspended = false
  /** @internal @friend What cancels the runs of a timeline that was lent. */
  readonly lenders = new WeakMap<Timeline, AbortSignal>()
  private isAdvancing = false

  /** @internal */
  constructor(app: Runtime) {
    this.app = app
    this.player = new Player(app)
    this.variables = this.player.variables
  }

  /** The clock, in seconds. Within a step, the time at which that was due. */
  get time(): number {
    return this.player.time
  }

  get suspended(): boolean {
    return this.isSuspended
  }

  /** Whether nothing is running or waiting. */
  get isEmpty(): boolean {
    return this.player.runs.size === 0
  }

  /** Checks and copies a sequence once, under a name that `run` and other sequences take in its place. */
  define(name: string, sequence: Sequence): void {
    checkName('A sequence', name)
    this.named.set(name, { ...new Compiler(this.app, this.named).compile(sequence, show(name)), source: name })
  }

  /** @internal */
  isDefined(name: string): boolean {
    return this.named.has(name)
  }

  /** @internal Defines a name until the returned function is called. `signal` cancels every run of it. */
  lend(name: string, sequence: Sequence, signal: AbortSignal): () => void {
    if (this.named.has(name))
      throw new ColonnadeError('INVALID_SEQUENCE', `A sequence is defined as ${show(name)} already. Rename one.`)
    this.define(name, sequence)
    const timeline = this.named.get(name) as Timeline
    this.lenders.set(timeline, signal)
    return () => {
      if (this.named.get(name) === timeline) this.named.delete(name)
    }
  }

  /** Starts a copy of a sequence, and returns the run's id. Nothing happens until the clock next moves. */
  run(sequence: Sequence | string, options: RunOptions = {}): number {
    checkOptions('sequences.run', options, ['delay', 'params', 'signal'])
    const { signal } = options
    if (signal !== undefined && !(signal instanceof AbortSignal))
      throw new ColonnadeError('INVALID_ARGUMENT', `"signal" must be an AbortSignal; got ${show(signal)}.`)
    const delay = checkNumber('"delay"', options.delay ?? 0, { min: 0 })
    const params = options.params ?? {}
    checkOptions('"params"', params, Object.keys(params))
    const timeline = new Compiler(this.app, this.named).compile(sequence, 'sequence')

    for (const name of timeline.needs) {
      if (Object.hasOwn(params, name) || this.variables.has(name)) continue
      const hint = suggest(name, [...Object.keys(params), ...this.variables.keys()])
      throw new ColonnadeError(
        'INVALID_SEQUENCE',
        `The sequence needs a parameter or variable named ${show(name)}. ${hint}`,
      )
    }
    const scope = new Scope(this.player.variables)
    for (const [name, value] of Object.entries(params)) {
      const copy = copyData(value, (param) => ({ ...param }))
      scope.set(name, bind(this.app.world, copy))
    }
    const lender = this.lenders.get(timeline)
    const either = signal && lender ? AbortSignal.any([signal, lender]) : (signal ?? lender)
    return this.player.start(timeline, scope, delay, either)
  }

  isRunning(id: number): boolean {
    return this.player.runs.has(id)
  }

  /** Drops all that is left of a run: steps, sub-sequences, loops, waits and tweens. Tells whether it was running. */
  cancel(id: number): boolean {
    const run = this.player.runs.get(id)
    if (run) this.player.cancel(run)
    return run !== undefined
  }

  /** Cancels every run. */
  clear(): void {
    for (const run of this.player.runs.values()) this.player.cancel(run)
  }

  /** Stops the clock. Called from a step, it stops at that step's time. */
  suspend(): void {
    this.isSuspended = true
    this.player.halted = true
  }

  resume(): void {
    this.isSuspended = false
    this.player.halted = false
  }

  /**
   * Moves the clock, even while it is suspended. Backward, what remains is postponed and nothing is repeated.
   * Called from a step, it takes effect once the steps that are already due have run.
   */
  warp(seconds: number, options: WarpOptions = {}): void {
    checkNumber('The length of a warp', seconds)
    checkOptions('sequences.warp', options, ['passed'])
    const skipping = checkChoice('"passed"', options.passed ?? 'run', ['run', 'skip']) === 'skip'
    this.warps.push({ seconds, skipping })
    if (!this.isAdvancing) this.advance(null)
  }

  /** @internal */
  update(delta: number): void {
    this.advance(this.isSuspended ? null : delta)
  }

  /** Moves the clock by `delta`, if there is one, and then by the warps that wait. */
  private advance(delta: number | null): void {
    const { player, warps } = this
    const { failures } = this.app
    this.isAdvancing = true
    failures.hold()
    if (delta !== null) player.advance(player.time + delta, false)
    // Warps that these warps ask for wait for the next frame, or a step that warps to its own repeat would never return.
    for (let count = warps.length; count > 0; count--) {
      const [{ seconds, skipping }] = warps.splice(0, 1)
      if (seconds < 0) player.time += seconds
      else player.advance(player.time + seconds, skipping)
    }
    this.isAdvancing = false
    failures.release()
    failures.raise()
  }
}
