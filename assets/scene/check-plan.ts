import type { AnyComponent } from '../../ecs/component.ts'
import { Entities } from '../../ecs/entities.ts'
import { show, suggest } from '../../ecs/errors.ts'
import { Table } from '../../ecs/table.ts'
import { bindFields, linkedFields, type Planned } from './plan.ts'
import type { Vocabulary } from './vocabulary.ts'

/** Tables of one row that belong to no world, for trying values out. */
export class ScratchTables {
  private readonly tables = new Map<AnyComponent, Table>()
  private readonly entities: Entities

  /** Entities from 1 to `count` are alive in them. */
  constructor(count = 0) {
    this.entities = new Entities(count + 1)
    for (let entity = 1; entity <= count; entity++) this.entities.markAlive(entity)
  }

  of(component: AnyComponent): Table {
    const known = this.tables.get(component)
    if (known) return known
    const required = component.requires.map((other) => this.of(other))
    const table = new Table(component, required, this.entities, (Type) => new Type(1))
    this.tables.set(component, table)
    return table
  }
}

/** Applies what `spawn` would to each entity as a whole: its references, and the rules of its components. */
export function checkPlan(all: readonly Planned[], vocabulary: Vocabulary, sequences: readonly string[]): void {
  const tables = new ScratchTables(all.length)
  const standIns = new Map(all.map((entity, index) => [entity, { entity: index + 1, generation: index + 1 }]))
  for (const { components, places } of all) {
    for (const [component, place] of places) {
      const fields = components.get(component)
      if (!fields) continue
      for (const [, { links, scope, place: written }] of linkedFields(fields)) {
        for (const { name, isOptional } of links.filter((link) => !scope.find(link.name))) {
          if (!isOptional) throw written.error(`No entity is named ${show(name)}. ${suggest(name, scope.names())}`)
          vocabulary.doubt(written, 'entity', name, scope.names())
        }
      }
      const sequence = component.name === 'StartsSequence' ? fields.sequence : undefined
      if (typeof sequence === 'string' && !sequences.includes(sequence))
        vocabulary.doubt(place.at('sequence'), 'sequence', sequence, sequences)
      const table = tables.of(component)
      const bound = bindFields(component, fields, (target) => standIns.get(target))
      place.attempt(() => {
        table.checkRule(bound, null)
        for (const other of table.requiredWithRules) if (!components.has(other.component)) other.checkRule({}, null)
      })
    }
  }
}
