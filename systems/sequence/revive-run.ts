import { ColonnadeError, show } from '../../ecs/errors.ts'
import { checkSaved, copyPlain, fits } from '../../ecs/plain-data.ts'
import { Loop, type LoopPlan } from './loop.ts'
import { type SavedRun, type SavedTask, TASK_SHAPES } from './saved-run.ts'
import { Scope } from './scope.ts'
import type { Sequences } from './sequences.ts'
import { type Run, type Task, toInstant } from './task.ts'
import { Cursor, type Plan, type Timeline, type WaitPlan } from './timeline.ts'
import { Pause, Tween, type TweenPlan } from './tween.ts'

/** What has to be done across all runs, in the order in which it first was. */
export type Errands = { order: number; run(): void }[]

/** The plan of each task. Throws unless they all fit the timeline, which may have been defined anew since. */
export function findPlans(saved: SavedRun, timeline: Timeline): (Plan | undefined)[] {
  const { tasks, scopes } = saved
  checkSaved(tasks.length > 0 && scopes.every(({ outer }, index) => outer < index), 'sequence')
  const plans: (Plan | undefined)[] = []
  const timelineAt = (index: number): Timeline =>
    tasks[index].kind === 'cursor' ? (plans[index] as Timeline) : timelineAt(tasks[index].parent)
  for (const [index, task] of tasks.entries()) {
    const above = task.parent < index ? tasks[task.parent]?.kind : undefined
    const isPlaced = task.kind === 'cursor' ? index === 0 || above === 'cursor' || above === 'loop' : above === 'cursor'
    checkSaved(isPlaced && Object.hasOwn(TASK_SHAPES, task.kind) && fits(task, TASK_SHAPES[task.kind]), 'sequence')
    checkSaved(task.kind !== 'cursor' || task.scope < scopes.length, 'sequence')
    const plan = index === 0 ? timeline : timelineAt(task.parent).plans[task.plan]
    if (!suits(task, plan)) {
      throw new ColonnadeError('SAVE_MISMATCH', `The sequence at ${show(task.path)} has changed since it was saved.`)
    }
    plans.push(plan)
  }
  return plans
}

function suits(task: SavedTask, plan: Plan | undefined): boolean {
  if (task.kind === 'pause') return true
  if (!plan) return false
  if (task.kind === 'loop') return 'body' in plan
  if (task.kind === 'tween') return 'columns' in plan && plan.columns.length === task.to.length
  if (!('steps' in plan) || task.nextStep > plan.steps.length + 1) return false
  return task.wait === null || 'event' in (plan.plans[task.wait.plan] ?? {})
}

export function reviveRun({ player, lenders }: Sequences, saved: SavedRun, timeline: Timeline, errands: Errands): void {
  const signal = saved.signal.value ?? lenders.get(timeline)
  if (signal?.aborted) return
  if (signal) player.watch(signal)
  const run: Run = { id: saved.id, tasks: new Set(), effort: { move: 0, steps: 0 }, signal }
  player.runs.set(run.id, run)

  const scopes: Scope[] = []
  for (const { outer, own } of saved.scopes) {
    const scope = new Scope(scopes[outer] ?? player.variables)
    scope.own = copyPlain(own)
    scopes.push(scope)
  }

  function revive(data: SavedTask, plan: Plan | undefined, parent: Task | null): Task {
    if (data.kind === 'pause') return new Pause(parent as Cursor, 0)
    if (data.kind === 'loop') {
      const loop = new Loop(parent as Cursor, plan as LoopPlan, data.times)
      loop.start = data.start
      loop.round = data.round
      loop.roundStart = data.roundStart
      return loop
    }
    if (data.kind === 'tween') {
      const tween = new Tween(parent as Cursor, 0, plan as TweenPlan, data.entity, [...data.from], [...data.to])
      // As they were: a rotation that is normalised twice may change in its last bit.
      tween.from = [...data.from]
      tween.to = [...data.to]
      tween.generation = data.generation
      tween.start = data.start
      tween.progress = data.progress
      for (const lane of tween.columns.keys()) if (!data.owns[lane]) tween.columns[lane] = null
      errands.push({ order: data.place, run: () => player.tweens.add(tween) })
      return tween
    }
    const cursor = new Cursor(player, run, parent, plan as Timeline, scopes[data.scope], data.origin)
    cursor.nextStep = data.nextStep
    cursor.waitingSince = data.waitingSince
    cursor.path = data.path
    const { wait } = data
    if (wait)
      errands.push({ order: wait.serial, run: () => cursor.listen(cursor.timeline.plans[wait.plan] as WaitPlan) })
    return cursor
  }

  const plans = findPlans(saved, timeline)
  const tasks: Task[] = []
  for (const [index, data] of saved.tasks.entries()) {
    const task = revive(data, plans[index], tasks[data.parent] ?? null)
    player.agenda.withdraw(task)
    task.time = data.time
    task.due = toInstant(data.time)
    task.rank.splice(0, task.rank.length, ...data.rank)
    task.hasFinished = data.hasFinished
    if (data.isScheduled) player.agenda.add(task)
    tasks.push(task)
  }
}
