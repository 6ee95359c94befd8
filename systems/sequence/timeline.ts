import type { Player } from './player.ts'
import type { Scope } from './scope.ts'
import { type Run, Task } from './task.ts'

/** A sequence that has been checked and copied. Any number of runs can share it. */
export interface Timeline {
  /** Where it was first met, for errors. */
  readonly path: string
  /** In order of time. */
  readonly steps: readonly CompiledStep[]
  /** The parameters that must come from outside. */
  readonly needs: ReadonlySet<string>
  /** The parameters that its own steps set. */
  readonly gives: ReadonlySet<string>
  /** False if it is certain to end in the instant that it starts. */
  readonly takesTime: boolean
  /** Whether it may wait for an event, which can come at any instant. */
  readonly waits: boolean
  /** How many lists deep it goes. */
  readonly depth: number
}

export interface CompiledStep {
  readonly at: number
  /** Its index as written. */
  readonly index: number
  readonly path: string
  execute(cursor: Cursor): void
}

/** Walks a timeline. It is on the agenda once, for its next step, so steps that are not yet due cost nothing. */
export class Cursor extends Task {
  readonly scope: Scope
  path: string
  private readonly steps: readonly CompiledStep[]
  private nextStep = 0
  /** The clock time that `at: 0` stands for. Waiting moves it on. */
  private origin: number
  private waitingSince = 0
  private stopWaiting: (() => void) | null = null

  constructor(player: Player, run: Run, parent: Task | null, timeline: Timeline, scope: Scope, origin: number) {
    super(player, run, parent)
    this.path = timeline.path
    this.steps = timeline.steps
    this.scope = scope
    this.origin = origin
    this.scheduleNext()
  }

  /** Starts a timeline as a part of this one, at the time of the step that is running. */
  branch(timeline: Timeline, scope: Scope): void {
    new Cursor(this.player, this.run, this, timeline, scope, this.time)
  }

  /** Holds back the remaining steps until `event` comes or `timeout` seconds have passed. */
  wait(event: string, timeout: number | undefined, onEvent: (payload: unknown) => void): void {
    this.waitingSince = this.time
    this.stopWaiting = this.player.events.on(event, (payload) => {
      onEvent(payload)
      this.resume(Math.max(this.player.time, this.waitingSince))
    })
    if (timeout !== undefined) this.schedule(this.time + timeout, this.steps[this.nextStep - 1].index)
  }

  fire(): void {
    if (this.stopWaiting) {
      this.resume(this.time)
      return
    }
    const step = this.steps[this.nextStep++]
    if (step) {
      this.path = step.path
      this.player.context.scope = this.scope
      step.execute(this)
    }
    if (this.stopWaiting || !this.isLive) return
    if (this.nextStep < this.steps.length) this.scheduleNext()
    else this.finish()
  }

  override release(): void {
    super.release()
    this.stopWaiting?.()
  }

  private resume(time: number): void {
    this.stopWaiting?.()
    this.stopWaiting = null
    this.origin += time - this.waitingSince
    this.scheduleNext()
  }

  /** With no step left, it comes up once more at the time of the last, to end in its turn. */
  private scheduleNext(): void {
    const step = this.steps[this.nextStep] ?? this.steps.at(-1)
    this.schedule(this.origin + (step?.at ?? 0), step?.index ?? 0)
  }
}
