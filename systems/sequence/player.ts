import { ColonnadeError, messageOf } from '../../ecs/errors.ts'
import type { EventTree } from '../../ecs/events.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { World } from '../../ecs/world.ts'
import { Agenda } from './agenda.ts'
import { Scope } from './scope.ts'
import type { StepContext } from './steps.ts'
import type { Run, Task } from './task.ts'
import { Cursor, type Timeline } from './timeline.ts'
import { Tween, Tweens } from './tween.ts'

declare module '../../ecs/event-types.ts' {
  interface EventPayloads {
    /** A run has come to its end. One that is cancelled sends nothing. */
    'sequence.end': { readonly id: number }
  }
}

/** Sixty sixtieths add up to a hair under one; a step that is this close to due is due. */
const ROUNDING = 1e-7
const MOST_STEPS_AT_ONCE = 1_000_000

/** One object, filled in anew for each step. */
class Context implements StepContext {
  readonly world: World
  readonly events: EventTree
  id = 0
  time = 0
  late = 0
  scope = new Scope(new Map())
  readonly param = (name: string): unknown => this.scope.get(name)

  constructor({ world, events }: Runtime) {
    this.world = world
    this.events = events
  }
}

/** The clock and the agenda: fires tasks in order of time. */
export class Player {
  readonly world: World
  readonly events: EventTree
  readonly agenda = new Agenda<Task>()
  readonly tweens = new Tweens()
  readonly runs = new Map<number, Run>()
  readonly context: Context
  /** While a step runs, the time at which it was due. */
  time = 0
  /** Whether effects are being passed over. */
  skipping = false
  /** Ends the advance that is under way, at the time that it has reached. */
  halted = false
  private readonly app: Runtime
  private readonly failures: ColonnadeError[] = []
  private lastId = 0

  constructor(app: Runtime) {
    this.app = app
    this.world = app.world
    this.events = app.events
    this.context = new Context(app)
  }

  start(timeline: Timeline, scope: Scope, delay: number): number {
    const run: Run = { id: ++this.lastId, tasks: new Set() }
    this.runs.set(run.id, run)
    new Cursor(this, run, null, timeline, scope, this.time + delay)
    return run.id
  }

  cancel(run: Run): void {
    for (const task of run.tasks) {
      // A tween stops where it is at this instant, not where the last frame left it.
      if (task instanceof Tween) this.attempt(task, false)
      task.release()
    }
    run.tasks.clear()
    this.runs.delete(run.id)
  }

  complete(run: Run): void {
    this.runs.delete(run.id)
    this.events.notify('sequence.end', { id: run.id })
  }

  /** Moves the clock forward to `target`, firing what is due on the way. */
  advance(target: number, skipping: boolean): void {
    const { agenda, context } = this
    this.skipping = skipping
    this.halted = false
    let fired = 0
    for (let task = agenda.next; task && task.due <= target + ROUNDING && !this.halted; task = agenda.next) {
      agenda.withdraw(task)
      this.time = context.time = task.due
      context.late = Math.max(0, target - task.due)
      context.id = task.run.id
      if (++fired <= MOST_STEPS_AT_ONCE) {
        this.attempt(task, true)
        continue
      }
      const message = `Over ${MOST_STEPS_AT_ONCE} steps came due at once. Look for a loop that takes next to no time.`
      this.fail(task, new ColonnadeError('LIMIT_EXCEEDED', message))
      break
    }
    if (!this.halted) this.time = target
    this.skipping = false
    // Backwards, since one that fails is taken out of the list.
    const { list } = this.tweens
    for (let index = list.length - 1; index >= 0; index = Math.min(index, list.length) - 1) {
      this.attempt(list[index], false)
    }
  }

  /** Hands what has gone wrong to the app, which may throw it. */
  reportFailures(): void {
    if (this.failures.length > 0) this.app.report(...this.failures.splice(0))
  }

  /** Fires a task or brings a tween up to date. Either may run game code. */
  private attempt(task: Task, fire: boolean): void {
    try {
      if (fire) task.fire()
      else (task as Tween).apply(this.time)
    } catch (cause) {
      this.fail(task, cause)
    }
  }

  private fail(task: Task, cause: unknown): void {
    const ownCode = cause instanceof ColonnadeError && ['ZERO_LENGTH_LOOP', 'LIMIT_EXCEEDED'].includes(cause.code)
    const message = `Sequence run ${task.run.id} is cancelled. At ${task.path}: ${messageOf(cause)}`
    this.failures.push(new ColonnadeError(ownCode ? cause.code : 'SEQUENCE_FAILED', message, { cause }))
    this.cancel(task.run)
  }
}
