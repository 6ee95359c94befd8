import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { NumberArray } from '../../ecs/kernel-memory.ts'
import { undeclaredResources } from '../../ecs/saved-state.ts'
import type { App } from '../app.ts'
import { type FieldCopy, type TableCopy, typeNameOf } from './columns.ts'
import { seal } from './container.ts'
import { Linker } from './links.ts'
import { checkSnapshot, type Snapshot, takeSnapshot } from './snapshot.ts'
import type { StoredField, StoredTable, StoredWorld } from './stored.ts'

export interface EncodeSaveOptions {
  /** Your game's own version of its saves, which `migrate` is told when they are read. Default 0. */
  version?: number
  /** With this, what cannot be stored is left out and described to it. Without, the save is refused. */
  onLeftOut?(description: string): void
}

const MOST_NAMED = 8

/** A snapshot as bytes; by default, one of this moment. */
export function encodeSave(
  app: App,
  options: EncodeSaveOptions & { snapshot?: Snapshot } = {},
): Uint8Array<ArrayBuffer> {
  checkOptions('encodeSave', options, ['snapshot', 'version', 'onLeftOut'])
  const linker = new Linker(app.world)
  const stored = storeWorld(options.snapshot ?? takeSnapshot(app), linker, options)
  reportProblems(linker, options)
  return seal('save', stored)
}

export function storeWorld(snapshot: Snapshot, linker: Linker, { version = 0 }: EncodeSaveOptions): StoredWorld {
  checkSnapshot(snapshot)
  checkNumber('"version"', version, { integer: true, min: 0 })
  const tables = snapshot.tables.map((table) => storeTable(table, snapshot, linker))
  const states = new Map<string, unknown>()
  for (const [name, data] of snapshot.states) {
    linker.attempt(() => states.set(name, linker.link(data, `The state ${show(name)}`)))
  }
  for (const name of undeclaredResources(linker.world)) {
    linker.problems.push(
      `The resource ${show(name)} is not kept. Call keepResource, or define it with { saved: false }.`,
    )
  }
  return { version, population: snapshot.population, tables, states, objects: linker.objects }
}

export function reportProblems({ problems }: Linker, { onLeftOut }: EncodeSaveOptions): void {
  if (problems.length === 0) return
  if (onLeftOut) {
    for (const problem of problems) onLeftOut(problem)
    return
  }
  const more = problems.length > MOST_NAMED ? [`And ${problems.length - MOST_NAMED} more.`] : []
  const lines = [
    'The world cannot be saved whole. To go without these, give "onLeftOut".',
    ...problems.slice(0, MOST_NAMED),
    ...more,
  ]
  throw new ColonnadeError('UNSAVEABLE', lines.join('\n'))
}

function storeTable(table: TableCopy, snapshot: Snapshot, linker: Linker): StoredTable {
  const { component, entities } = table
  const holders = new Uint8Array((entities[entities.length - 1] >> 3) + 1)
  for (let row = 0; row < entities.length; row++) holders[entities[row] >> 3] |= 1 << (entities[row] & 7)
  const fields = table.fields.map((field): StoredField => {
    const declared = component.schema[field.name]
    const type = typeNameOf(declared)
    const listed = (field.values ?? (Array.isArray(declared) ? declared : [])) as string[]
    const values = type === 'handle' ? storeObjects(field, table, snapshot, linker) : listed
    const lanes = field.lanes.map(collapse).map((lane) => (field.values ? narrow(lane, values.length) : lane))
    return { name: field.name, type, lanes, values }
  })
  return { name: component.name, holders, fields }
}

function storeObjects({ name, lanes, values = [] }: FieldCopy, table: TableCopy, snapshot: Snapshot, linker: Linker) {
  const label = `${table.component.name}.${name}`
  const deformed = new Set(snapshot.tables.find(({ component }) => component.name === 'Deformed')?.entities)
  const firstHolders: number[] = []
  for (let row = 0; row < table.entities.length; row++) firstHolders[lanes[0][row]] ??= table.entities[row]
  return values.map((value, number) => {
    if (value === null) return null
    const holder = firstHolders[number]
    const stored = linker.attempt(() => linker.number(value as object, `${label} of entity ${holder}`))
    // Animation makes such a geometry from the rig, and will again.
    if (stored === undefined && label === 'Mesh.geometry' && deformed.has(holder)) linker.problems.pop()
    return stored ?? null
  })
}

function collapse(lane: NumberArray): NumberArray {
  for (let row = 1; row < lane.length; row++) if (!Object.is(lane[row], lane[0])) return lane
  return lane.subarray(0, 1)
}

function narrow(numbers: NumberArray, limit: number): NumberArray {
  if (limit <= 2 ** 8) return new Uint8Array(numbers)
  return limit <= 2 ** 16 ? new Uint16Array(numbers) : numbers
}
