import type { LoopPlan } from './loop.ts'
import type { Player } from './player.ts'
import type { Pins } from './reader.ts'
import { bind, type Scope } from './scope.ts'
import type { Sequence } from './steps.ts'
import { type Run, Task } from './task.ts'
import type { TweenPlan } from './tween.ts'

export interface WaitPlan {
  readonly event: string
  /** The parameter that takes the event's payload. */
  readonly as: string | undefined
}

/** What a task works from. */
export type Plan = Timeline | LoopPlan | TweenPlan | WaitPlan

/** A sequence that has been checked and copied. Any number of runs can share it. */
export interface Timeline {
  /** Where it was first met, for errors. */
  readonly path: string
  /** What compiles to it again, with `pins`: its steps, or the name that it is defined under. */
  readonly source: Sequence | string
  readonly pins: Pins
  /** Those of its own steps, as written. */
  readonly plans: readonly Plan[]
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
  readonly timeline: Timeline
  /** What it is waiting for, and its place among those that wait. */
  waiting: { readonly plan: WaitPlan; readonly serial: number } | null = null
  private readonly steps: readonly CompiledStep[]
  /** @internal @friend */
  nextStep = 0
  /** @internal @friend The clock time that `at: 0` stands for. Waiting moves it on. */
  origin: number
  /** @internal @friend */
  waitingSince = 0
  private stopWaiting: (() => void) | null = null

  constructor(player: Player, run: Run, parent: Task | null, timeline: Timeline, scope: Scope, origin: number) {
    super(player, run, parent)
    this.path = timeline.path
    this.timeline = timeline
    this.steps = timeline.steps
    this.scope = scope
    this.origin = origin
    this.scheduleNext()
  }

  /** Starts a timeline as a part of this one, at the time of the step that is running. */
  branch(timeline: Timeline, scope: Scope): void {
    new Cursor(this.player, this.run, this, timeline, scope, this.time)
  }

  /** Holds back the remaining steps until the event comes or `timeout` seconds have passed. */
  wait(plan: WaitPlan, timeout: number | undefined): void {
    this.keep(plan, undefined)
    this.waitingSince = this.time
    this.listen(plan)
    if (timeout !== undefined) this.schedule(this.time + timeout, this.steps[this.nextStep - 1].index)
  }

  listen(plan: WaitPlan): void {
    this.waiting = { plan, serial: this.player.waitsBegun++ }
    this.stopWaiting = this.player.events.on(plan.event, (payload) => {
      this.keep(plan, payload)
      this.resume(Math.max(this.player.time, this.waitingSince))
    })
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

  private keep({ as }: WaitPlan, payload: unknown): void {
    if (as !== undefined) this.scope.set(as, bind(this.player.world, payload))
  }

  private resume(time: number): void {
    this.stopWaiting?.()
    this.stopWaiting = this.waiting = null
    this.origin += time - this.waitingSince
    this.scheduleNext()
  }

  /** With no step left, it comes up once more at the time of the last, to end in its turn. */
  private scheduleNext(): void {
    const step = this.steps[this.nextStep] ?? this.steps.at(-1)
    this.schedule(this.origin + (step?.at ?? 0), step?.index ?? 0)
  }
}
