import type { EntityRef } from '../../ecs/entities.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Sequence } from '../../systems/sequence/steps.ts'

/** What a save holds of a scene file that a collection has spawned, so that its sequences can be defined again. */
export interface Staged {
  readonly file: StagedFile
  /** By their names in the file. */
  readonly entities: ReadonlyMap<string, EntityRef>
  /** What each of its sequences was defined as. */
  readonly sequences: ReadonlyMap<string, string>
}

/** A scene file, as far as collections need to know it. */
export interface StagedFile {
  /** The steps of its sequences, by the names that they were defined as, and with no entity bound. */
  outline(staged: Staged): [string, Sequence][]
  /** Takes up a spawn whose entities are there already, until `signal` aborts. */
  resume(app: Runtime, staged: Staged, signal: AbortSignal): Spawn
}

/** A spawn of a scene file that belongs to a collection. */
export interface Spawn {
  /** `null` if there is nothing to it but entities. */
  save(): Staged | null
  /** Takes back its sequences, and leaves all else alone. */
  withdraw(): void
}
