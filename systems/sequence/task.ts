import type { Appointment } from './agenda.ts'
import type { Player } from './player.ts'

/** One start of a sequence. */
export interface Run {
  readonly id: number
  /** All that is left of it. */
  readonly tasks: Set<Task>
  /** Shared with the runs that its steps start, so that a runaway cannot hide by starting itself anew. */
  readonly effort: Effort
  /** Cancels it. */
  readonly signal: AbortSignal | undefined
}

/** How many steps have fired in one move of the clock. */
export interface Effort {
  move: number
  steps: number
}

/** Whole nanoseconds, so that 0.1 + 0.2 and 0.3 are the same time. */
export function toInstant(seconds: number): number {
  return Math.round(seconds * 1e9) / 1e9
}

/** A part of a run that goes on over time: a list of steps, a loop or a tween. Tasks form a tree. */
export abstract class Task implements Appointment {
  /** When it is to fire. Later times are worked out from this, so that rounding never adds up. */
  time = 0
  /** `time`, rounded for sorting. */
  due = 0
  place = -1
  /** The run's id, then the index of each step and round on the way here: the order in which they are written. */
  readonly rank: number[]
  readonly player: Player
  readonly run: Run
  /** Where it is in its sequence, for errors. */
  abstract readonly path: string
  /** @internal @friend */
  readonly parent: Task | null
  private children = 0
  /** @internal @friend */
  hasFinished = false

  constructor(player: Player, run: Run, parent: Task | null) {
    this.player = player
    this.run = run
    this.parent = parent
    this.rank = [...(parent?.rank ?? [run.id]), 0]
    run.tasks.add(this)
    if (parent) parent.children++
  }

  /** Called when it is due. */
  abstract fire(): void

  /** Lets go of whatever it holds, as it ends or its run is cancelled. */
  release(): void {
    this.player.agenda.withdraw(this)
  }

  /** False once it has ended or been cancelled, which game code can do from within a step. */
  get isLive(): boolean {
    return this.run.tasks.has(this)
  }

  protected schedule(time: number, order: number): void {
    this.player.agenda.withdraw(this)
    this.time = time
    this.due = toInstant(time)
    this.rank[this.rank.length - 1] = order
    this.player.agenda.add(this)
  }

  /** Says that it has nothing more to start. It ends once its children have. */
  protected finish(): void {
    this.hasFinished = true
    if (this.children > 0 || !this.run.tasks.delete(this)) return
    this.release()
    if (!this.parent) this.player.complete(this.run)
    else if (--this.parent.children === 0) this.parent.childrenEnded()
  }

  protected childrenEnded(): void {
    if (this.hasFinished) this.finish()
  }
}
