import type { World } from '../../ecs/world.ts'
import type { Protocol } from '../protocol/protocol.ts'
import { Replicated, type Replication, replicate, VECTOR_LENGTHS } from '../protocol/replicated.ts'
import { Section } from './section.ts'

/*
 * The row of an entity:
 *
 *     | generation | parent | steered | Replicated: present, owner, everywhere, teleports | a section for each component |
 */
export const GENERATION = 0
export const PARENT = 1
/** 1 if the entity has the protocol's input. */
export const STEERED = 2
export const OWNER = 4
export const TELEPORTS = 6
export const ENGINE_LANES = 7

/*
 * A state lists entities in ascending order, each after the distance from the one before, times four, plus its news:
 *
 *     | STATE | tick | inputs used | distance and news | change | distance and news | change | … |
 */
/** A change from the row in the state before. */
export const CHANGED = 0
/** A change from the blank row, for a client that has missed a state. */
export const REPLACED = 1
/** The same, for an entity that is new to the client. An earlier holder of the id is gone. */
export const SPAWNED = 2
/** No change follows. */
export const DESPAWNED = 3

export function laneCount({ fields }: Replication): number {
  return fields.reduce((sum, { type }) => sum + lanesOf(type), 1)
}

function lanesOf(type: unknown): number {
  if (type === 'f64') return 2
  return typeof type === 'string' ? (VECTOR_LENGTHS[type] ?? 1) : 1
}

/** A protocol's rows, tied to the columns of one world. */
export class Sheet {
  width = STEERED + 1
  textWidth = 0
  readonly sections: readonly Section[]
  /** Input has rows of its own. */
  readonly inputShape = { width: 0, textWidth: 0 }
  readonly input: Section | null

  constructor(world: World, { components, input }: Protocol) {
    this.sections = [replicate(Replicated), ...components].map((replication) => new Section(world, replication, this))
    this.input = input && new Section(world, input, this.inputShape)
  }
}
