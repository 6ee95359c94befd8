import { Changes, type News } from './changes.ts'
import { ColonnadeError, checkChoice, checkList, checkName, checkOptions, messageOf, show } from './errors.ts'
import { checkNames, type Ordered } from './order.ts'
import type { Query, QueryTerm } from './query.ts'
import { PHASES, type Phase, type SharedContext, type System, type SystemContext, type SystemStatus } from './system.ts'

const KEYS = ['name', 'phase', 'sets', 'before', 'after', 'reads', 'writes', 'runIf', 'setup', 'run', 'teardown']

/** A system with what one app knows about it. */
export class ScheduledSystem implements SystemStatus, Ordered {
  readonly name: string
  readonly phase: Phase
  readonly sets: readonly string[]
  readonly before: readonly string[]
  readonly after: readonly string[]
  readonly system: System
  enabled = true
  milliseconds = 0
  private running = false
  private readonly context: SystemContext
  /** @internal @friend */
  readonly changesOf = new Map<Query, Changes>()
  private readonly changes: Changes[] = []

  constructor(system: System, shared: SharedContext) {
    this.name = checkName('A system', system?.name)
    const label = `System ${show(system.name)}`
    // A class may keep state of its own; in a plain object, an unknown key is a slip.
    if (Object.getPrototypeOf(system) === Object.prototype) checkOptions(label, system, KEYS)
    if (typeof system.run !== 'function') throw new ColonnadeError('INVALID_ARGUMENT', `${label} needs a run function.`)
    for (const key of ['sets', 'before', 'after'] as const) checkNames(`${label}: "${key}"`, system[key])
    for (const key of ['reads', 'writes'] as const) checkList(`${label}: "${key}"`, system[key])
    this.phase = checkChoice(`${label}: "phase"`, system.phase ?? 'update', PHASES)
    this.sets = [...(system.sets ?? [])]
    this.before = [...(system.before ?? [])]
    this.after = [...(system.after ?? [])]
    this.system = system
    this.context = {
      ...shared,
      added: (...terms) => this.news(terms).added.snapshot(),
      removed: (...terms) => this.news(terms).removed.snapshot(),
    }
  }

  answersTo(name: string): boolean {
    return this.name === name || this.sets.includes(name)
  }

  /** Runs the system if its condition holds. One that throws is disabled, and its failure returned. */
  run(): ColonnadeError | undefined {
    const { system, context } = this
    const { registry } = context.world
    registry.beginTurn()
    try {
      if (system.runIf && !system.runIf(context)) return
      for (let index = 0; index < this.changes.length; index++) this.changes[index].advance()
      this.running = true
      system.run(context)
    } catch (cause) {
      this.enabled = false
      return this.failure('and is disabled until systems.enable is called', cause)
    } finally {
      this.running = false
      registry.endTurn()
    }
  }

  setup(): void {
    try {
      this.system.setup?.(this.context)
    } catch (cause) {
      this.stopTracking()
      throw this.failure('in setup, and was not added', cause)
    }
  }

  teardown(): void {
    this.enabled = false
    try {
      this.system.teardown?.(this.context)
    } catch (cause) {
      const failure = this.failure('in teardown', cause)
      this.context.log.error(failure.message, cause)
    }
    this.stopTracking()
  }

  private failure(when: string, cause: unknown): ColonnadeError {
    return new ColonnadeError('SYSTEM_FAILED', `System ${show(this.name)} threw ${when}: ${messageOf(cause)}`, {
      cause,
    })
  }

  /** `setup` and `runIf` see what the next run will be told, without using it up. */
  news(terms: readonly QueryTerm[]): News {
    const { registry, columnLength } = this.context.world
    const query = registry.queries.find(terms)
    let changes = this.changesOf.get(query)
    if (!changes) {
      changes = new Changes(query, columnLength, registry.turn)
      this.changesOf.set(query, changes)
      this.changes.push(changes)
      if (this.running) changes.advance()
    }
    return this.running ? changes.told : changes.pending
  }

  private stopTracking(): void {
    for (const changes of this.changes.splice(0)) changes.dispose()
    this.changesOf.clear()
  }
}
