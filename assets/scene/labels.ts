import { ColonnadeError } from '../../ecs/errors.ts'
import { Name } from '../../ecs/name.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'

/** What a written scene calls the entities that something refers to. */
export class Labels {
  /** Those that were made up, for entities whose name is missing or not theirs alone. */
  readonly ids = new Map<Entity, string>()
  private readonly world: World
  private readonly written: ReadonlySet<Entity>
  private readonly uses = new Map<string, number>()
  private madeUp = 0

  constructor(world: World, written: ReadonlySet<Entity>) {
    this.world = world
    this.written = written
    for (const name of [...written].map((entity) => this.nameOf(entity)))
      this.uses.set(name, (this.uses.get(name) ?? 0) + 1)
  }

  /** `holder` names what refers to it. */
  of(entity: Entity | null, holder: string): string | null {
    if (entity === null) return null
    if (!this.written.has(entity)) {
      const problem = `it refers to ${this.world.describe(entity)}, which is not among what is written`
      throw new ColonnadeError('INVALID_VALUE', `${holder} cannot be stored: ${problem}.`)
    }
    const name = this.nameOf(entity)
    if (name !== '' && this.uses.get(name) === 1) return name
    while (!this.ids.has(entity)) {
      const id = `${name || 'entity'}-${++this.madeUp}`
      if (!this.uses.has(id)) this.ids.set(entity, id)
    }
    return this.ids.get(entity) as string
  }

  private nameOf(entity: Entity): string {
    return this.world.store(Name).value.get(entity)
  }
}
