import { ColonnadeError, show, suggest } from './errors.ts'
import { sortByConstraints } from './order.ts'
import { ScheduledSystem } from './scheduled-system.ts'
import { PHASES, type Phase, type SharedContext, type System, type SystemStatus } from './system.ts'

/** An app's systems. Where a name is taken, a set's name stands for all its members. */
export interface Systems {
  /** Every system, in running order. */
  list(): readonly SystemStatus[]
  enable(name: string): void
  disable(name: string): void
  /** Tears down and forgets. Constraints that name a removed system are ignored. */
  remove(name: string): void
}

export class Schedule implements Systems {
  /** In the order in which they were added. */
  registered: readonly ScheduledSystem[] = []
  // Lists are replaced and never changed, so a phase that is running is not disturbed by its own systems.
  private readonly sorted = new Map<Phase, readonly ScheduledSystem[]>(PHASES.map((phase) => [phase, []]))
  private readonly namesSeen = new Set<string>()
  private namesChecked = true
  private readonly context: SharedContext
  private readonly report: (failure: ColonnadeError) => void

  constructor(context: SharedContext, report: (failure: ColonnadeError) => void) {
    this.report = report
    this.context = context
  }

  add(system: System): void {
    const added = new ScheduledSystem(system, this.context)
    for (const other of this.registered) {
      if (other.answersTo(added.name) || added.answersTo(other.name)) {
        const name = other.answersTo(added.name) ? added.name : other.name
        throw new ColonnadeError('DUPLICATE_SYSTEM', `A system or set is already named ${show(name)}. Rename one.`)
      }
      checkPhases(added, other)
      checkPhases(other, added)
    }
    this.replace([...this.registered, added], added.phase)
    try {
      added.setup()
    } catch (error) {
      this.forget(added)
      throw error
    }
    for (const name of [added.name, ...added.sets]) this.namesSeen.add(name)
    this.namesChecked = false
  }

  list(): readonly SystemStatus[] {
    return [...this.sorted.values()].flat()
  }

  enable(name: string): void {
    for (const system of this.named(name)) system.enabled = true
  }

  disable(name: string): void {
    for (const system of this.named(name)) system.enabled = false
  }

  remove(name: string): void {
    this.removeAll(this.named(name))
  }

  /** Removes those of `systems` that are still here, last first. */
  removeAll(systems: readonly ScheduledSystem[]): void {
    for (const system of [...systems].reverse()) {
      if (!this.registered.includes(system)) continue
      this.forget(system)
      system.teardown()
    }
  }

  /** Systems may be added in any order, so a name can only be called unknown once a frame is about to run. */
  checkNames(): void {
    if (this.namesChecked) return
    for (const system of this.registered) {
      for (const side of ['before', 'after'] as const) {
        const unknown = system[side].find((name) => !this.namesSeen.has(name))
        if (unknown === undefined) continue
        const others = [...this.namesSeen].filter((name) => name !== system.name)
        throw new ColonnadeError(
          'UNKNOWN_SYSTEM',
          `System ${show(system.name)} runs ${side} ${show(unknown)}, but no system or set has that name. ` +
            suggest(unknown, others),
        )
      }
    }
    this.namesChecked = true
  }

  resetTimings(): void {
    for (let index = 0; index < this.registered.length; index++) this.registered[index].milliseconds = 0
  }

  run(phase: Phase): void {
    const systems = this.sorted.get(phase)
    if (!systems?.length) return
    let start = performance.now()
    for (let index = 0; index < systems.length; index++) {
      const system = systems[index]
      if (!system.enabled) continue
      const failure = system.run()
      if (failure) this.report(failure)
      const end = performance.now()
      system.milliseconds += end - start
      start = end
    }
  }

  private replace(registered: readonly ScheduledSystem[], phase: Phase): void {
    const members = registered.filter((system) => system.phase === phase)
    this.sorted.set(phase, sortByConstraints(members, 'systems'))
    this.registered = registered
  }

  private forget(system: ScheduledSystem): void {
    const rest = this.registered.filter((other) => other !== system)
    this.replace(rest, system.phase)
  }

  private named(name: string): ScheduledSystem[] {
    const systems = this.registered.filter((system) => system.answersTo(name))
    if (systems.length > 0) return systems
    const known = new Set(this.registered.flatMap((system) => [system.name, ...system.sets]))
    throw new ColonnadeError('UNKNOWN_SYSTEM', `No system or set is named ${show(name)}. ${suggest(name, known)}`)
  }
}

/** A constraint across phases is fine as long as the phases agree with it. */
function checkPhases(system: ScheduledSystem, other: ScheduledSystem): void {
  if (system.phase === other.phase) return
  const side = PHASES.indexOf(system.phase) < PHASES.indexOf(other.phase) ? 'after' : 'before'
  if (!system[side].some((name) => other.answersTo(name))) return
  throw new ColonnadeError(
    'PHASE_CONFLICT',
    `System ${show(system.name)} in ${system.phase} cannot run ${side} ${show(other.name)} in ${other.phase}. ` +
      'Move one to the phase of the other.',
  )
}
