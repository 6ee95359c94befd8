import { checkName } from '../../ecs/errors.ts'
import type { StoredField, StoredWorld } from './stored.ts'

/** An older save, on its way in. What a call names need not be there: a save holds only the components in use. */
export class Migration {
  /** The `version` that it was saved with. */
  readonly version: number
  /** The data of each kept state and resource, by name, to change as you need. */
  readonly states: Map<string, unknown>
  /** @internal Old names and new, for sequences that mention components. */
  readonly renames: [from: string, to: string][] = []
  private readonly stored: StoredWorld

  /** @internal */
  constructor(stored: StoredWorld) {
    this.version = stored.version
    this.states = stored.states
    this.stored = stored
  }

  renameComponent(from: string, to: string): void {
    this.renames.push([from, checkName('A component', to)])
    for (const table of this.stored.tables) if (table.name === from) table.name = to
  }

  removeComponent(name: string): void {
    this.stored.tables = this.stored.tables.filter((table) => table.name !== name)
  }

  renameField(component: string, from: string, to: string): void {
    const field = this.find(component, from)
    if (!field || from === to) return
    this.removeField(component, to)
    field.name = checkName('A field', to)
  }

  /** Lets a field start from its default, as one whose type has changed beyond converting must. */
  removeField(component: string, name: string): void {
    const field = this.find(component, name)
    if (field) field.name = ''
  }

  /** Renames one choice of an enum, or one value of a string field. */
  renameChoice(component: string, field: string, from: string, to: string): void {
    const values = this.find(component, field)?.values ?? []
    for (const [index, value] of values.entries()) if (value === from) values[index] = to
  }

  private find(component: string, field: string): StoredField | undefined {
    return this.stored.tables.find(({ name }) => name === component)?.fields.find(({ name }) => name === field)
  }
}
