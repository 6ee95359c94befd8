import { ColonnadeError, show, suggest } from '../../ecs/errors.ts'
import type { Pass } from '../../render/graph/pass.ts'
import { routinePasses } from '../../render/graph/routine.ts'
import type { Schedule } from '../../render/graph/schedule.ts'
import type { Step } from '../../render/graph/step.ts'
import { NamedTarget } from '../../render/graph/target.ts'
import { arrange } from './arrange.ts'
import { checkPass } from './check-pass.ts'

/** One entry of `Passes.list`. */
export interface PassStatus {
  readonly name: string
  readonly enabled: boolean
  /** Whether the latest view needed it. */
  readonly runs: boolean
}

/** The passes that draw each view. Changes take effect in the next frame. */
export class Passes {
  /** In the order in which they were added. */
  private added: readonly Step[] = []
  private ordered: readonly Step[] = []
  private isLinked = false
  private readonly landmarks: readonly string[]
  private readonly namesSeen = new Set<string>()
  private readonly schedule: Schedule

  /** @internal */
  constructor(schedule: Schedule) {
    const routine = routinePasses(schedule)
    this.schedule = schedule
    this.landmarks = routine.map(({ name }) => name)
    for (const pass of routine) this.addRoutine(pass)
  }

  add(pass: Pass): void {
    this.adopt([...this.added, createStep(pass, false)])
  }

  /** Puts a pass in the place of the one with its name. */
  replace(pass: Pass): void {
    const step = createStep(pass, false)
    this.adopt(this.added.with(this.added.indexOf(this.named(pass.name)), step))
  }

  /** Constraints that name a removed pass are ignored. */
  remove(name: string): void {
    const removed = this.named(name)
    this.adopt(this.added.filter((step) => step !== removed))
  }

  enable(name: string): void {
    this.named(name).enabled = true
    this.isLinked = false
  }

  disable(name: string): void {
    this.named(name).enabled = false
    this.isLinked = false
  }

  /** Every pass, in running order. */
  list(): PassStatus[] {
    return this.ordered.map(({ pass, enabled, runs }) => ({ name: pass.name, enabled, runs }))
  }

  /** @internal Adds a pass whose work gets done some other way while the fixed passes draw. */
  addRoutine(pass: Pass): void {
    this.adopt([...this.added, createStep(pass, true)])
  }

  /** @internal Passes come in any order, so a name can only be called unknown once a frame is about to be drawn. */
  link(report: (failure: ColonnadeError) => void): void {
    if (!this.isLinked) this.linkAll(report)
    this.isLinked = true
  }

  private linkAll(report: (failure: ColonnadeError) => void): void {
    const { schedule, ordered, landmarks } = this
    schedule.steps = ordered
    schedule.targets = [...schedule.standing, ...ordered.flatMap(({ own }) => own)]
    schedule.lacksRoutine = landmarks.some(
      (name) => !ordered.some(({ pass, enabled }) => pass.name === name && enabled),
    )
    for (const step of ordered.filter(({ enabled }) => enabled)) {
      try {
        this.linkStep(step)
      } catch (error) {
        step.enabled = false
        report(error as ColonnadeError)
      }
    }
  }

  private linkStep(step: Step): void {
    const { schedule, namesSeen } = this
    const { name, before = [], after = [], reads = [], writes = [] } = step.pass
    const owner = `The pass ${show(name)}`
    const unknown = [...before, ...after].find((other) => !other.endsWith('?') && !namesSeen.has(other))
    if (unknown !== undefined) {
      const message = `${owner} is ordered by ${show(unknown)}, but no pass has that name. ${suggest(unknown, namesSeen)}`
      throw new ColonnadeError('UNKNOWN_PASS', message)
    }
    step.reads = reads.map((target) => schedule.require(target, owner))
    step.writes = writes
      .map((target) => schedule.require(target, owner))
      .sort((a, b) => Number(a === schedule.depth) - Number(b === schedule.depth))
    if (new Set(step.writes.map(({ scale }) => scale)).size > 1) {
      throw new ColonnadeError('INVALID_ARGUMENT', `${owner} writes targets of different scales: ${show(writes)}.`)
    }
  }

  private adopt(added: readonly Step[]): void {
    const names = added.map(({ pass }) => pass.name)
    checkUnique('pass', names)
    checkUnique(
      'target',
      [...this.schedule.standing, ...added.flatMap(({ own }) => own)].map(({ name }) => name),
    )
    this.ordered = arrange(added, this.landmarks)
    this.added = added
    this.isLinked = false
    for (const name of names) this.namesSeen.add(name)
  }

  private named(name: string): Step {
    const step = this.added.find(({ pass }) => pass.name === name)
    if (step) return step
    const known = this.added.map(({ pass }) => pass.name)
    throw new ColonnadeError('UNKNOWN_PASS', `No pass is named ${show(name)}. ${suggest(name, known)}`)
  }
}

function createStep(pass: Pass, isRoutine: boolean): Step {
  checkPass(pass)
  const own = Object.entries(pass.targets ?? {}).map(([name, options]) => new NamedTarget(name, options))
  return { pass, isRoutine, enabled: true, runs: false, reads: [], needed: [], writes: [], own }
}

function checkUnique(noun: string, names: readonly string[]): void {
  const twice = names.find((name, index) => names.indexOf(name) < index)
  if (twice === undefined) return
  throw new ColonnadeError('DUPLICATE_PASS', `A ${noun} is already named ${show(twice)}. Rename one.`)
}
