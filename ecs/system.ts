import type { AnyComponent } from './component.ts'
import type { EventTree } from './events.ts'
import type { Log } from './log.ts'
import type { ServiceKey } from './plugin.ts'
import type { QueryTerm } from './query.ts'
import type { Random } from './random.ts'
import type { Resource } from './resource.ts'
import type { Entity } from './schema.ts'
import type { Time } from './time.ts'
import type { World } from './world.ts'

/** The parts of a frame, in order. `fixedUpdate` runs as often as is due; the others run once. */
export const PHASES = ['input', 'fixedUpdate', 'update', 'postUpdate', 'visibility', 'render'] as const

/**
 * A part of a frame. In order: `input`, `fixedUpdate` as often as is due, `update`, `postUpdate`, `visibility`,
 * `render`.
 */
export type Phase = (typeof PHASES)[number]

/** What every system of an app is handed. */
export interface SharedContext {
  readonly world: World
  readonly time: Time
  readonly events: EventTree
  readonly random: Random
  readonly log: Log
  /** What a started plugin offers. */
  service<Service>(plugin: ServiceKey<Service>): Service
}

/** What a system's functions are handed. */
export interface SystemContext extends SharedContext {
  /** The entities that came to match between this system's last run and this one; when first asked, all that match. */
  added(...terms: QueryTerm[]): readonly Entity[]
  /** The entities that ceased to match in that time. Their values are gone, and their ids may be in use again. */
  removed(...terms: QueryTerm[]): readonly Entity[]
}

/** Code that runs in one phase of each frame. Add it with `app.addSystem`. */
export interface System {
  /** Unique within the app. */
  readonly name: string
  /** Default `'update'`. */
  readonly phase?: Phase
  /** Names of groups that it belongs to, which `before`, `after`, `enable` and `disable` also take. */
  readonly sets?: readonly string[]
  readonly before?: readonly string[]
  readonly after?: readonly string[]
  /** What it reads, for `findConflicts`. */
  readonly reads?: readonly (AnyComponent | Resource<unknown>)[]
  /** What it writes, for `findConflicts`. */
  readonly writes?: readonly (AnyComponent | Resource<unknown>)[]
  /** Asked before each run, which is skipped on `false`. */
  runIf?(context: SystemContext): boolean
  /** Called once, as the system is added. */
  setup?(context: SystemContext): void
  run(context: SystemContext): void
  /** Called once, as the system is removed or the app disposed. */
  teardown?(context: SystemContext): void
}

/** A live view of one scheduled system. */
export interface SystemStatus {
  readonly name: string
  readonly phase: Phase
  readonly enabled: boolean
  /** The time that it took in the latest frame, over all its runs. */
  readonly milliseconds: number
}

/** Gives a system its type, for one that is written apart from the `addSystem` call. */
export function defineSystem(system: System): System {
  return system
}
