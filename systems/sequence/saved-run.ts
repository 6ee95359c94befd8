import { copyPlain, instanceOf, isCount, orNull, type Shape } from '../../ecs/plain-data.ts'
import { Piece } from '../../ecs/saved-state.ts'
import { Loop } from './loop.ts'
import type { Pins } from './reader.ts'
import { type Binding, Scope } from './scope.ts'
import type { Sequence } from './steps.ts'
import type { Run, Task } from './task.ts'
import { Cursor, type Plan, type Timeline } from './timeline.ts'
import { Tween } from './tween.ts'

/** A run as data. Its sequence is compiled again on restoring, and its tasks find their plans there by number. */
export interface SavedRun {
  readonly id: number
  readonly source: Sequence | string
  readonly pins: Pins
  readonly signal: Piece<AbortSignal>
  /** Outer ones first; -1 stands for the shared variables. */
  readonly scopes: { outer: number; own: Map<string, Binding> }[]
  /** Parents first. */
  readonly tasks: SavedTask[]
}

export type SavedTask = {
  /** -1 for the run's first. */
  readonly parent: number
  /** An index into the plans of the nearest cursor above it. */
  readonly plan: number
  readonly path: string
  readonly time: number
  readonly rank: number[]
  readonly isScheduled: boolean
  readonly hasFinished: boolean
} & Particulars

type Particulars =
  | { kind: 'pause' }
  | { kind: 'cursor'; scope: number; nextStep: number; origin: number; waitingSince: number; wait: SavedWait | null }
  | { kind: 'loop'; times: number; start: number; round: number; roundStart: number }
  | ({ kind: 'tween'; entity: number; generation: number; start: number; progress: number; place: number } & Lanes)

type SavedWait = { plan: number; serial: number }
type Lanes = { from: number[]; to: number[]; owns: boolean[] }

export const RUN_SHAPE: Shape = {
  id: isCount,
  pins: instanceOf(Map),
  signal: (piece) => piece instanceof Piece && (piece.value === null || piece.value instanceof AbortSignal),
  scopes: [{ outer: Number.isInteger, own: instanceOf(Map) }],
  tasks: [{ kind: 'string', parent: Number.isInteger, plan: 'number', time: Number.isFinite, rank: ['number'] }],
}

export const TASK_SHAPES: Record<SavedTask['kind'], Shape> = {
  pause: {},
  cursor: {
    scope: isCount,
    nextStep: isCount,
    origin: Number.isFinite,
    waitingSince: Number.isFinite,
    wait: orNull({ plan: isCount, serial: isCount }),
  },
  loop: { times: 'number', start: Number.isFinite, round: isCount, roundStart: 'number' },
  tween: { entity: isCount, start: Number.isFinite, from: ['number'], to: ['number'], owns: ['boolean'] },
}

export function saveRun(run: Run, lenders: WeakMap<Timeline, AbortSignal>): SavedRun {
  const tasks = [...run.tasks]
  const placeOf = new Map(tasks.map((task, index) => [task, index]))
  const scopes = new Map<Scope, number>()
  const saved: SavedRun['scopes'] = []
  function numberOf(scope: Scope): number {
    if (!scopes.has(scope)) {
      const outer = scope.outer instanceof Scope ? numberOf(scope.outer) : -1
      scopes.set(scope, saved.push({ outer, own: copyPlain(scope.own ?? new Map()) }) - 1)
    }
    return scopes.get(scope) as number
  }

  const { timeline } = tasks[0] as Cursor
  const { source, pins } = timeline
  // That of a lent sequence comes back with the sequence.
  const signal = run.signal === lenders.get(timeline) ? null : run.signal
  return {
    id: run.id,
    source,
    pins: typeof source === 'string' ? new Map() : pins,
    signal: new Piece(`The signal of sequence run ${run.id}`, signal ?? null),
    scopes: saved,
    tasks: tasks.map((task) => ({
      parent: task.parent ? (placeOf.get(task.parent) as number) : -1,
      plan: plansAbove(task).indexOf(planOf(task) as Plan),
      path: task.path,
      time: task.time,
      rank: [...task.rank],
      isScheduled: task.place >= 0,
      hasFinished: task.hasFinished,
      ...particularsOf(task, numberOf),
    })),
  }
}

function particularsOf(task: Task, numberOf: (scope: Scope) => number): Particulars {
  if (task instanceof Cursor) {
    const { nextStep, origin, waitingSince, waiting, timeline } = task
    const wait = waiting && { plan: timeline.plans.indexOf(waiting.plan), serial: waiting.serial }
    return { kind: 'cursor', scope: numberOf(task.scope), nextStep, origin, waitingSince, wait }
  }
  if (task instanceof Loop) {
    const { times, start, round, roundStart } = task
    return { kind: 'loop', times, start, round, roundStart }
  }
  if (!(task instanceof Tween)) return { kind: 'pause' }
  const { entity, generation, start, progress, listIndex: place } = task
  const lanes = { from: [...task.from], to: [...task.to], owns: task.columns.map(Boolean) }
  return { kind: 'tween', entity, generation, start, progress, place, ...lanes }
}

function planOf(task: Task): Plan | undefined {
  if (task instanceof Cursor) return task.timeline
  if (task instanceof Loop) return task.plan
  if (task instanceof Tween) return task.plan
}

function plansAbove({ parent }: Task): readonly Plan[] {
  if (!parent) return []
  return parent instanceof Cursor ? parent.timeline.plans : plansAbove(parent)
}
