import { ColonnadeError, messageOf } from '../../ecs/errors.ts'
import type { EventTree } from '../../ecs/events.ts'
import type { Failures } from '../../ecs/failures.ts'
import type { Resource } from '../../ecs/resource.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { World } from '../../ecs/world.ts'
import { Agenda } from './agenda.ts'
import { Scope, Variables } from './scope.ts'
import type { StepContext } from './steps.ts'
import type { Effort, Run, Task } from './task.ts'
import { Cursor, type Timeline } from './timeline.ts'
import { Tween, Tweens } from './tween.ts'

/** Sixty sixtieths add up to a hair under one; a step that is this close to due is due. */
const ROUNDING = 1e-7
const MOST_STEPS_AT_ONCE = 1_000_000

/** A world's players count together, since they all announce `sequence.end` by id. */
export const RunIds: Resource<{ last: number }> = { name: 'RunIds', create: () => ({ last: 0 }), saved: false }

/** One object, filled in anew for each step. */
class Context implements StepContext {
  readonly world: World
  readonly events: EventTree
  id = 0
  time = 0
  late = 0
  scope: Scope
  readonly param = (name: string): unknown => this.scope.lookUp(name).value

  constructor({ world, events }: Runtime, scope: Scope) {
    this.world = world
    this.events = events
    this.scope = scope
  }
}

/** The clock and the agenda: fires tasks in order of time. */
export class Player {
  readonly world: World
  readonly events: EventTree
  readonly agenda = new Agenda<Task>()
  readonly tweens = new Tweens()
  readonly runs = new Map<number, Run>()
  readonly variables: Variables
  readonly context: Context
  /** While a step runs, the time at which it was due. */
  time = 0
  /** Whether effects are being passed over. */
  skipping = false
  /** Ends the advance that is under way, at the time that it has reached. */
  halted = false
  waitsBegun = 0
  private readonly failures: Failures
  private readonly watched = new WeakSet<AbortSignal>()
  private moves = 0
  /** That of the run whose step is firing. */
  private effort: Effort | null = null

  constructor(app: Runtime) {
    this.world = app.world
    this.events = app.events
    this.failures = app.failures
    this.variables = new Variables(app.world)
    this.context = new Context(app, new Scope(this.variables))
  }

  start(timeline: Timeline, scope: Scope, delay: number, signal?: AbortSignal): number {
    const id = ++this.world.resource(RunIds).last
    const run: Run = { id, tasks: new Set(), effort: this.effort ?? { move: 0, steps: 0 }, signal }
    this.runs.set(id, run)
    new Cursor(this, run, null, timeline, scope, this.time + delay)
    if (signal?.aborted) this.cancel(run)
    else if (signal) this.watch(signal)
    return id
  }

  cancel(run: Run): void {
    for (const task of run.tasks) {
      // A tween stops where it is at this instant, not where the last frame left it.
      if (task instanceof Tween) this.catchUp(task)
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
    this.moves++
    for (let task = agenda.next; task && task.due <= target + ROUNDING && !this.halted; task = agenda.next) {
      agenda.withdraw(task)
      this.time = context.time = task.time
      context.late = Math.max(0, target - task.time)
      context.id = task.run.id
      this.fire(task)
    }
    // A step that was let through by rounding must not take the clock past the target.
    this.time = this.halted ? Math.min(this.time, target) : target
    this.skipping = false
    this.effort = null
    // Backwards, since one that fails is taken out of the list.
    const { list } = this.tweens
    for (let index = list.length - 1; index >= 0; index = Math.min(index, list.length) - 1) this.catchUp(list[index])
  }

  /** Brings a tween up to the clock. Its easing is game code; if that throws, it is the tween's own run that fails. */
  catchUp(tween: Tween): void {
    try {
      tween.apply()
    } catch (cause) {
      this.fail(tween, cause)
    }
  }

  /** One listener serves a whole signal, so that runs which have ended leave nothing on it. */
  watch(signal: AbortSignal): void {
    if (this.watched.has(signal)) return
    this.watched.add(signal)
    signal.addEventListener('abort', () => {
      for (const run of this.runs.values()) if (run.signal === signal) this.cancel(run)
    })
  }

  private fire(task: Task): void {
    const { effort } = task.run
    this.effort = effort
    effort.steps = effort.move === this.moves ? effort.steps + 1 : 1
    effort.move = this.moves
    try {
      if (effort.steps <= MOST_STEPS_AT_ONCE) task.fire()
      else if (effort.steps === MOST_STEPS_AT_ONCE + 1) throw runaway()
      // One error speaks for all the runs that a runaway has started.
      else this.cancel(task.run)
    } catch (cause) {
      this.fail(task, cause)
    }
  }

  private fail(task: Task, cause: unknown): void {
    const ownCode = cause instanceof ColonnadeError && ['ZERO_LENGTH_LOOP', 'LIMIT_EXCEEDED'].includes(cause.code)
    const message = `Sequence run ${task.run.id} is cancelled. At ${task.path}: ${messageOf(cause)}`
    this.failures.add(new ColonnadeError(ownCode ? cause.code : 'SEQUENCE_FAILED', message, { cause }))
    this.cancel(task.run)
  }
}

function runaway(): ColonnadeError {
  return new ColonnadeError(
    'LIMIT_EXCEEDED',
    `Over ${MOST_STEPS_AT_ONCE} of its steps came due at once. Look for a loop that takes next to no time.`,
  )
}
