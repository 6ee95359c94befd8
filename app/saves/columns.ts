import type { AnyComponent } from '../../ecs/component.ts'
import type { Handles } from '../../ecs/handle-column.ts'
import type { ArrayType, NumberArray } from '../../ecs/kernel-memory.ts'
import type { EntityColumn, FieldType } from '../../ecs/schema.ts'
import type { Table } from '../../ecs/table.ts'

/** One field of the entities that have a component, packed side by side. */
export interface FieldCopy {
  readonly name: string
  /** One for a scalar, and one for each lane of a vector. An entity is its id, or 0 for none. */
  readonly lanes: readonly NumberArray[]
  /** For a handle or a string: what the numbers of its one lane stand for. */
  readonly values?: readonly unknown[]
}

export interface TableCopy {
  readonly component: AnyComponent
  /** Ascending. */
  readonly entities: Uint32Array
  readonly fields: readonly FieldCopy[]
}

export function typeNameOf(type: FieldType): string {
  if (typeof type === 'string') return type
  return Array.isArray(type) ? 'enum' : 'handle'
}

export function copyTable(table: Table, entities: Uint32Array): TableCopy {
  const { component } = table
  const fields = Object.entries(component.schema).map(([name, type]): FieldCopy => {
    const column = columnOf(table, name)
    if (type === 'string' || typeNameOf(type) === 'handle')
      return { name, ...copyHandles(column as Handles<unknown>, entities) }
    if (type === 'entity') return { name, lanes: [entities.map((entity) => (column as EntityColumn).get(entity) ?? 0)] }
    return { name, lanes: lanesOf(column).map((lane) => gather(lane, entities)) }
  })
  return { component, entities, fields }
}

/**
 * Writes a copy's rows to `entities`, which have the component. Only those that differ are reported to the features
 * that cache it, so a rewind leaves static scenery alone. `idOf` translates references; rows for entity 0 are skipped.
 */
export function pasteTable(table: Table, copy: TableCopy, entities: Uint32Array, idOf?: Uint32Array): void {
  const changed = new Uint8Array(entities.length)
  for (const { name, lanes, values } of copy.fields) {
    const column = columnOf(table, name)
    if (values) pasteHandles(column as Handles<unknown>, lanes[0], values, entities, changed)
    else if (table.component.schema[name] === 'entity')
      pasteTargets(column as EntityColumn, lanes[0], entities, changed, idOf)
    else for (const [index, lane] of lanesOf(column).entries()) scatter(lane, lanes[index], entities, changed)
  }
  for (const listener of table.onWrite) {
    for (let row = 0; row < entities.length; row++) if (changed[row] === 1) listener(entities[row])
  }
}

function lanesOf(column: unknown): NumberArray[] {
  return ArrayBuffer.isView(column) ? [column as NumberArray] : Object.values(column as object)
}

function columnOf(table: Table, name: string): unknown {
  return (table.columns as Record<string, unknown>)[name]
}

function gather(lane: NumberArray, entities: Uint32Array): NumberArray {
  const count = entities.length
  if (entities[count - 1] - entities[0] === count - 1) return lane.slice(entities[0], entities[0] + count)
  const packed = new (lane.constructor as ArrayType)(count)
  for (let row = 0; row < count; row++) packed[row] = lane[entities[row]]
  return packed
}

function scatter(lane: NumberArray, packed: NumberArray, entities: Uint32Array, changed: Uint8Array): void {
  for (let row = 0; row < entities.length; row++) {
    const entity = entities[row]
    if (entity === 0) continue
    if (lane[entity] !== packed[row]) changed[row] = 1
    lane[entity] = packed[row]
  }
}

/** Numbers the values in the order in which they are met, which does not depend on the column's history. */
function copyHandles(column: Handles<unknown>, entities: Uint32Array) {
  const numberOf = new Int32Array(column.values.length).fill(-1)
  const values: unknown[] = []
  const numbers = new Uint32Array(entities.length)
  for (let row = 0; row < entities.length; row++) {
    const id = column.ids[entities[row]]
    if (numberOf[id] < 0) numberOf[id] = values.push(column.values[id]) - 1
    numbers[row] = numberOf[id]
  }
  return { lanes: [numbers], values }
}

function pasteHandles(
  column: Handles<unknown>,
  numbers: NumberArray,
  values: readonly unknown[],
  entities: Uint32Array,
  changed: Uint8Array,
): void {
  for (let row = 0; row < entities.length; row++) {
    if (entities[row] === 0 || column.get(entities[row]) === values[numbers[row]]) continue
    column.write(entities[row], values[numbers[row]])
    changed[row] = 1
  }
}

function pasteTargets(
  column: EntityColumn,
  targets: NumberArray,
  entities: Uint32Array,
  changed: Uint8Array,
  idOf?: Uint32Array,
): void {
  for (let row = 0; row < entities.length; row++) {
    if (entities[row] === 0) continue
    const target = (idOf ? idOf[targets[row]] : targets[row]) || null
    if (column.get(entities[row]) !== target) changed[row] = 1
    // Even if it reads the same: a stale reference would come back to life with its generation.
    column.set(entities[row], target)
  }
}
