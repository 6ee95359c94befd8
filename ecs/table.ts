import { type AnyComponent, checkData, unknownField } from './component.ts'
import { type Entities, type EntityListener, tell } from './entities.ts'
import { ColonnadeError } from './errors.ts'
import type { Allocate, FieldKind, FieldStorage } from './fields.ts'
import type { NumberArray } from './kernel-memory.ts'
import type { Query } from './query.ts'
import type { Entity } from './schema.ts'

interface Slot {
  readonly name: string
  readonly kind: FieldKind
  readonly storage: FieldStorage
  readonly initial: unknown
}

type Data = Readonly<Record<string, unknown>>

/** Entity ids start at 1, which leaves row 0 free for trying values out. */
export const SCRATCH_ROW = 0

/** One component's data in one world. */
export class Table {
  readonly component: AnyComponent
  /** What `world.store` returns. */
  readonly columns: object
  /** 1 where the entity has the component: a copy of bitecs' answer that is one load away. */
  readonly present: Uint8Array
  /** The queries that mention the component. */
  readonly queries: Query[] = []
  /** The tables of the components that require this one. */
  readonly dependents: Table[] = []
  /** The tables that this one requires, however indirectly, and that have a rule. */
  readonly requiredWithRules: readonly Table[]
  /** Told of each checked write, for a feature that caches the values. Raw writes to the columns go unheard. */
  readonly onWrite: EntityListener[] = []
  private readonly slots: readonly Slot[]
  private readonly slotNamed: ReadonlyMap<string, Slot>
  private readonly clearedOnRemove: readonly Slot[]
  private readonly entities: Entities

  constructor(component: AnyComponent, required: readonly Table[], entities: Entities, allocate: Allocate) {
    const { fields, kernel } = component.layout
    this.component = component
    this.entities = entities
    this.present = new Uint8Array(entities.generations.length)
    this.requiredWithRules = required
      .flatMap((table) => [table, ...table.requiredWithRules])
      .filter((table) => table.component.layout.validate)
    const arrays: NumberArray[] = []
    const allocateAndNote: Allocate = (Type) => {
      const array = allocate(Type)
      arrays.push(array)
      return array
    }
    const written = (entity: Entity) => tell(this.onWrite, entity)
    this.slots = Array.from(fields, ([name, { kind, initial }]) => {
      return { name, kind, initial, storage: kind.createStorage(allocateAndNote, entities, written) }
    })
    this.slotNamed = new Map(this.slots.map((slot) => [slot.name, slot]))
    this.columns = Object.fromEntries(this.slots.map((slot) => [slot.name, slot.storage.column]))
    this.clearedOnRemove = this.slots.filter((slot) => kernel || slot.kind.holdsObjects)
    if (kernel) this.fillWithDefaults(arrays)
  }

  /** Throws unless every field of `data` exists and may take its value. */
  checkFields(data: object | undefined): void {
    checkData(this.component, data)
    for (const field in data) {
      const slot = this.slotNamed.get(field)
      if (!slot) throw unknownField(this.component.name, this.component.schema, field)
      const value = (data as Data)[field]
      if (value !== undefined) slot.kind.check(value, this.entities)
    }
  }

  /** Applies the component's own rule to `data`, laid over an entity's values or, with `null`, over the defaults. */
  checkRule(data: object | undefined, base: Entity | null): void {
    const { validate } = this.component.layout
    if (!validate) return
    const values: Record<string, unknown> = {}
    for (const slot of this.slots) {
      const given = (data as Data | undefined)?.[slot.name]
      if (given !== undefined) values[slot.name] = asRead(slot, given)
      else values[slot.name] = base === null ? asRead(slot, slot.initial) : slot.storage.read(base)
    }
    const problem = validate(values as never)
    if (problem) throw new ColonnadeError('INVALID_VALUE', `${this.component.name}: ${problem}`)
  }

  read(entity: Entity): object {
    const values: Record<string, unknown> = {}
    for (const { name, storage } of this.slots) values[name] = storage.read(entity)
    return values
  }

  /** Writes fields that `checkFields` has passed. */
  write(entity: Entity, data: object | undefined): void {
    for (const field in data) {
      const value = (data as Data)[field]
      if (value !== undefined) this.slotNamed.get(field)?.storage.write(entity, value)
    }
    tell(this.onWrite, entity)
  }

  /** Writes the defaults of the fields that `data` leaves out. An object that stays is thus never let go. */
  writeDefaults(entity: Entity, data?: object): void {
    for (const { name, storage, initial } of this.slots) {
      if ((data as Data | undefined)?.[name] === undefined) storage.write(entity, initial)
    }
  }

  gained(entity: Entity): void {
    this.writeDefaults(entity)
    this.present[entity] = 1
    for (const query of this.queries) query.recheck(entity)
  }

  lost(entity: Entity): void {
    for (const { kind, storage, initial } of this.clearedOnRemove) {
      storage.write(entity, kind.holdsObjects ? kind.zero : initial)
    }
    this.present[entity] = 0
    for (const query of this.queries) query.recheck(entity)
  }

  /** Copies the scratch row's defaults into every row. Zeros are there already, and untouched pages cost nothing. */
  private fillWithDefaults(arrays: readonly NumberArray[]): void {
    for (const { kind, storage, initial } of this.slots) {
      if (!kind.holdsObjects) storage.write(SCRATCH_ROW, initial)
    }
    for (const array of arrays) {
      if (array[SCRATCH_ROW] !== 0) array.fill(array[SCRATCH_ROW])
    }
  }
}

/** A trip through the columns gives an input the form that `world.get` would. */
function asRead({ kind, storage, initial }: Slot, input: unknown): unknown {
  if (kind.holdsObjects) return input
  storage.write(SCRATCH_ROW, input)
  const value = storage.read(SCRATCH_ROW)
  // Kernels sweep this row too, and expect the defaults there.
  storage.write(SCRATCH_ROW, initial)
  return value
}
