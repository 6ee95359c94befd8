import { tell } from '../../ecs/entities.ts'
import type { NumberArray } from '../../ecs/kernel-memory.ts'
import type { Entity, EntityColumn, HandleColumn } from '../../ecs/schema.ts'
import type { Table } from '../../ecs/table.ts'
import type { World } from '../../ecs/world.ts'
import type { ReplicatedField, Replication } from '../protocol/replicated.ts'
import { FloatLane, type WholeLane, wholeLanes } from './lane.ts'
import type { Rows } from './rows.ts'

/** Lanes handed out so far. */
export interface LaneCounts {
  width: number
  textWidth: number
}

/** One component's part of a row, tied to its columns in one world. */
export class Section {
  readonly table: Table
  readonly replication: Replication
  /** The lane that is 1 where the entity has the component. */
  readonly presence: number
  /** Fields of type `'entity'`. Their lanes hold the server's ids, which `write` leaves to its caller. */
  readonly references: { index: number; column: EntityColumn }[] = []
  private readonly floats: FloatLane[] = []
  private readonly rotations: FloatLane[][] = []
  private readonly wholes: WholeLane[] = []
  private readonly texts: { index: number; column: HandleColumn<string> }[] = []
  private readonly end: number

  constructor(world: World, replication: Replication, counts: LaneCounts) {
    const { component, fields } = replication
    this.table = world.registry.table(component)
    this.replication = replication
    this.presence = counts.width++
    const columns = this.table.columns as Record<string, unknown>
    const defaults = world.registry.defaultsOf(component) as Record<string, unknown>
    for (const field of fields) this.addField(field, columns[field.name], defaults[field.name], counts)
    this.end = counts.width
  }

  /** From the world into a row. `isSent` tells which entities may be referred to. */
  read(entity: Entity, rows: Rows, row: number, isSent: Uint8Array): void {
    const { floats, wholes, references, texts } = this
    const { numbers } = rows
    const start = row * rows.width
    const isPresent = this.table.present[entity] === 1
    for (let at = 0; at < texts.length; at++) {
      rows.setText(row, texts[at].index, isPresent ? texts[at].column.get(entity) : '')
    }
    if (!isPresent) {
      for (let lane = this.presence; lane < this.end; lane++) numbers[start + lane] = 0
      return
    }
    numbers[start + this.presence] = 1
    for (let at = 0; at < floats.length; at++) numbers[start + floats[at].index] = floats[at].encode(entity)
    for (let at = 0; at < wholes.length; at++) numbers[start + wholes[at].index] = wholes[at].encode(entity)
    for (let at = 0; at < references.length; at++) {
      const target = references[at].column.get(entity) ?? 0
      numbers[start + references[at].index] = isSent[target] * target
    }
  }

  /** From a row into the world. */
  write(entity: Entity, rows: Rows, row: number): void {
    const { wholes, texts } = this
    for (let at = 0; at < wholes.length; at++) wholes[at].write(entity, rows.get(row, wholes[at].index))
    for (let at = 0; at < texts.length; at++) texts[at].column.set(entity, rows.getText(row, texts[at].index))
    this.blend(entity, rows, row, rows, row, 0)
  }

  /** Writes the floats as they are `fraction` of the way from one row to another. */
  blend(entity: Entity, from: Rows, fromRow: number, to: Rows, toRow: number, fraction: number): void {
    const { floats, rotations } = this
    for (let at = 0; at < floats.length; at++) {
      const lane = floats[at]
      const start = lane.decode(from.get(fromRow, lane.index))
      lane.column[entity] = fraction === 0 ? start : start + fraction * (lane.decode(to.get(toRow, lane.index)) - start)
    }
    for (let at = 0; at < rotations.length; at++)
      mendRotation(entity, rotations[at], from, fromRow, to, toRow, fraction)
    tell(this.table.onWrite, entity)
  }

  private addField({ type, precision }: ReplicatedField, column: unknown, initial: unknown, counts: LaneCounts): void {
    if (type === 'string') {
      this.texts.push({ index: counts.textWidth++, column: column as HandleColumn<string> })
    } else if (type === 'entity') {
      this.references.push({ index: counts.width++, column: column as EntityColumn })
    } else if (precision === null) {
      const lanes = wholeLanes(counts.width, column as NumberArray, initial as NumberArray)
      counts.width += lanes.length
      this.wholes.push(...lanes)
    } else {
      const arraysOf = (field: unknown): Float32Array[] => Object.values(type === 'f32' ? [field] : (field as object))
      const initials = arraysOf(initial)
      const lanes = arraysOf(column).map(
        (array, at) => new FloatLane(counts.width++, array, precision, initials[at][0]),
      )
      this.floats.push(...lanes)
      if (type === 'quat') this.rotations.push(lanes)
    }
  }
}

/** Makes a quaternion that was blended lane by lane go the short way round, and gives it back its length of 1. */
function mendRotation(
  entity: Entity,
  lanes: readonly FloatLane[],
  from: Rows,
  fromRow: number,
  to: Rows,
  toRow: number,
  fraction: number,
): void {
  let agreement = 0
  for (let at = 0; at < 4; at++) {
    const lane = lanes[at]
    agreement += lane.decode(from.get(fromRow, lane.index)) * lane.decode(to.get(toRow, lane.index))
  }
  let square = 0
  for (let at = 0; at < 4; at++) {
    const lane = lanes[at]
    if (agreement < 0) lane.column[entity] -= 2 * fraction * lane.decode(to.get(toRow, lane.index))
    square += lane.column[entity] ** 2
  }
  if (square === 0) lanes[3].column[entity] = 1
  else for (let at = 0; at < 4; at++) lanes[at].column[entity] /= Math.sqrt(square)
}
