import type { AnyComponent } from '../../ecs/component.ts'
import { Entities } from '../../ecs/entities.ts'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { ArrayType, NumberArray } from '../../ecs/kernel-memory.ts'
import { checkSaved, isCount } from '../../ecs/plain-data.ts'
import { Table } from '../../ecs/table.ts'
import { copyTable, type FieldCopy, type TableCopy, typeNameOf } from './columns.ts'
import type { StoredField, StoredTable } from './stored.ts'

const SCALAR = /^([fiu]\d+|bool)$/

/** Fits a stored table to its component as that is now. Fields that it lacks take their defaults. */
export function decodeTable(
  component: AnyComponent,
  stored: StoredTable | undefined,
  entities: Uint32Array,
  generations: Uint32Array,
  objects: readonly unknown[],
): TableCopy {
  const blank = new Table(component, [], new Entities(1), (Type) => new Type(1))
  blank.writeDefaults(0)
  const fields = copyTable(blank, Uint32Array.of(0)).fields.map((initial) => {
    const field = stored?.fields.find(({ name }) => name === initial.name)
    const label = `${component.name}.${initial.name}`
    checkSaved(field?.lanes.every(({ length }) => length === 1 || length === entities.length) ?? true, label)
    const { lanes, values } = field ? decodeField(component, field, initial, generations, objects) : initial
    return {
      name: initial.name,
      values,
      lanes: lanes.map((lane, index) => expand(lane, initial.lanes[index], entities.length)),
    }
  })
  return { component, entities, fields }
}

function decodeField(
  component: AnyComponent,
  field: StoredField,
  initial: FieldCopy,
  generations: Uint32Array,
  objects: readonly unknown[],
): Omit<FieldCopy, 'name'> {
  const { name, lanes } = field
  const label = `${component.name}.${name}`
  const declared = component.schema[name]
  const type = typeNameOf(declared)
  const check = (value: unknown) => component.layout.fields.get(name)?.kind.check(value)
  const mismatch = (why: string) => new ColonnadeError('SAVE_MISMATCH', `${label} ${why}. Deal with it in "migrate".`)
  if (field.type !== type && !(SCALAR.test(type) && SCALAR.test(field.type))) {
    throw mismatch(`was saved as ${show(field.type)} and is now ${show(type)}`)
  }
  checkSaved(lanes.length === initial.lanes.length, label)
  const [numbers] = lanes

  if (type === 'entity')
    checkSaved(
      numbers.every((target) => target === 0 || generations[target] > 0),
      label,
    )
  else if (type === 'enum' || initial.values)
    checkSaved(
      numbers.every((n) => isCount(n) && n < field.values.length),
      label,
    )
  else if (field.type !== type)
    for (const number of numbers) check(type === 'bool' && number <= 1 ? number === 1 : number)

  if (Array.isArray(declared)) {
    const places = field.values.map((choice) => declared.indexOf(choice))
    const lost = numbers.find((number) => places[number] < 0)
    if (lost !== undefined) throw mismatch(`no longer has the choice ${show(field.values[lost])}`)
    return { lanes: [numbers.map((number) => places[number])] }
  }
  if (!initial.values) return { lanes }
  const values = type === 'string' ? field.values : field.values.map((n) => (n === null ? null : objects[n as number]))
  for (const value of values) check(value)
  return { lanes, values }
}

function expand(lane: NumberArray, like: NumberArray, length: number): NumberArray {
  if (lane.length === length && lane.constructor === like.constructor) return lane
  const full = new (like.constructor as ArrayType)(length)
  if (lane.length === 1) return full.fill(lane[0])
  full.set(lane)
  return full
}
