import { getEntityComponents } from 'bitecs'
import { type AnyComponent, isComponent } from '../../ecs/component.ts'
import { ColonnadeError, messageOf } from '../../ecs/errors.ts'
import { Name } from '../../ecs/name.ts'
import type { Prefab } from '../../ecs/prefab.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Deformed } from '../../systems/animation/components.ts'
import { Transform } from '../../systems/transform/components.ts'
import { Mesh } from '../../systems/visibility/components.ts'
import { Model, ModelPart, ROOT } from '../model/model.ts'
import { shortest, tidyColor } from '../values/tidy.ts'
import { type Fields, isPlain, mapFields } from '../values/value.ts'
import { ScratchTables } from './check-plan.ts'
import type { Hoister } from './hoister.ts'
import type { Labels } from './labels.ts'

/** Each level is an object in a list, and the reader takes 64 of those. */
const DEEPEST = 24
const NO_PREFAB: Prefab = { components: [], children: [] }

/** An entity as far as it is written. Its `id` is not known until all that may refer to it have been. */
export interface Draft {
  readonly entity: Entity
  readonly name: string | undefined
  readonly prefab?: unknown
  readonly components: Fields
  readonly parts: Record<string, Draft | null>
  readonly children: Draft[]
}

/** Writes entities as their differences from the defaults, or from the model that they were spawned as. */
export class EntityWriter {
  private readonly world: World
  private readonly written: ReadonlySet<Entity>
  private readonly omitted: ReadonlySet<AnyComponent>
  private readonly hoister: Hoister
  private readonly labels: Labels
  private readonly scratch = new ScratchTables()

  constructor(
    world: World,
    written: ReadonlySet<Entity>,
    omit: readonly AnyComponent[],
    hoister: Hoister,
    labels: Labels,
  ) {
    this.world = world
    this.written = written
    this.omitted = new Set([...omit, ModelPart, Deformed])
    this.hoister = hoister
    this.labels = labels
  }

  draft(entity: Entity, depth = 0): Draft {
    const { world } = this
    const part = world.has(entity, ModelPart) ? world.get(entity, ModelPart) : null
    const model = part?.node === ROOT ? part.model : null
    if (!model) return this.against(NO_PREFAB, entity, depth, new Map())
    const prefab = this.hoister.field(model, `The model of ${world.describe(entity)}`)
    const found = new Map<Prefab, Draft | null>()
    const draft = this.against(model, entity, depth, found)
    const branches = branchesOf(model)
    const names = branches.map((branch) => givenBy(branch, Name)?.value as string | undefined)
    const parts = branches.flatMap((branch, index) => {
      const name = names[index]
      const isOwn = name !== undefined && names.indexOf(name) === index
      return found.has(branch) ? [[isOwn ? name : `#${index}`, found.get(branch)]] : []
    })
    return { ...draft, prefab, parts: Object.fromEntries(parts) }
  }

  /** As `EntityData`, without what is empty. */
  finish({ entity, name, prefab, components, parts, children }: Draft): Fields {
    const edited = mapFields(parts, (part) => part && unlessEmpty(this.finish(part)))
    const data = {
      name,
      id: this.labels.ids.get(entity),
      prefab,
      components: unlessEmpty(components),
      parts: unlessEmpty(edited),
      children: unlessEmpty(children.map((child) => this.finish(child))),
    }
    return mapFields(data, (value) => value)
  }

  /** A value as `world.get` gives it, or for a field that holds an entity, as that entity. */
  field(component: AnyComponent, key: string, value: unknown, label: string): unknown {
    const type = component.schema[key]
    if (type === 'entity') return this.labels.of(value as Entity | null, label)
    if (typeof type === 'object' && 'accepts' in type) {
      const encoded = this.hoister.field(value as object | null, label)
      return component.name === 'Track' ? withBareTargets(encoded) : encoded
    }
    try {
      component.layout.fields.get(key)?.kind.check(value)
    } catch (cause) {
      throw new ColonnadeError('INVALID_VALUE', `${label} cannot be stored. ${messageOf(cause)}`, { cause })
    }
    if (type === 'color') return tidyColor(value as number[])
    if (Array.isArray(value)) return value.map(shortest)
    return type === 'f32' ? shortest(value as number) : value
  }

  /** The drafts of the model's parts go into `found`, with `null` for those that have gone. */
  private against(branch: Prefab, entity: Entity, depth: number, found: Map<Prefab, Draft | null>): Draft {
    const { world } = this
    if (depth > DEEPEST) {
      const problem = `it is more than ${DEEPEST} deep in its tree`
      throw new ColonnadeError('LIMIT_EXCEEDED', `${world.describe(entity)} cannot be stored: ${problem}.`)
    }
    const components = this.componentsOf(entity, branch)
    const name = (components.Name as Fields | null | undefined)?.value as string | undefined
    if (name) delete components.Name
    const others = new Set(world.childrenOf(entity).filter((child) => this.written.has(child)))
    // Parts are listed side by side, however they nest.
    const partDepth = branch instanceof Model ? depth + 1 : depth
    for (const inner of branch.children) {
      const child = this.findPart(others, inner)
      if (child !== undefined) others.delete(child)
      found.set(inner, child === undefined ? null : this.against(inner, child, partDepth, found))
    }
    const children = [...others].map((child) => this.draft(child, depth + 1))
    return { entity, name: name || undefined, components, parts: {}, children }
  }

  private findPart(candidates: ReadonlySet<Entity>, branch: Prefab): Entity | undefined {
    const { model, node } = this.world.store(ModelPart)
    const wanted = givenBy(branch, ModelPart)
    for (const entity of candidates)
      if (model.get(entity) === wanted?.model && node[entity] === wanted.node) return entity
  }

  private componentsOf(entity: Entity, branch: Prefab): Fields {
    const { world } = this
    const all: AnyComponent[] = getEntityComponents(world, entity).filter(isComponent)
    const present = all.filter((component) => !this.omitted.has(component)).sort(transformFirst)
    const inherited = branch.components.map(({ component }) => component)
    const implied = new Set([...inherited, ...[...present, ...inherited].flatMap(({ requires }) => requires)])
    const entries = present.flatMap((component): [string, unknown][] => {
      const scratch = this.scratch.of(component)
      scratch.writeDefaults(0)
      scratch.write(0, givenBy(branch, component))
      const initial = scratch.read(0) as Fields
      const fields = mapFields(world.registry.table(component).read(entity) as Fields, (value, key) => {
        // The animation system swaps in a geometry of its own.
        const isSwapped = component === Mesh && key === 'geometry' && inherited.includes(Deformed)
        if (isSwapped || isSame(value, initial[key])) return
        return this.field(component, key, value, `${component.name}.${key} of ${world.describe(entity)}`)
      })
      return unlessEmpty(fields) || !implied.has(component) ? [[component.name, fields]] : []
    })
    const removed = inherited.filter((component) => !all.includes(component))
    return Object.fromEntries([...entries, ...removed.map(({ name }) => [name, null])])
  }
}

/** Tracks and steps take the name of an entity as it is. */
export function withBareTargets(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withBareTargets)
  if (!isPlain(value)) return value
  return value.type === 'entity' && typeof value.id === 'string' ? value.id : mapFields(value, withBareTargets)
}

export function unlessEmpty<Thing extends object>(thing: Thing): Thing | undefined {
  return Object.keys(thing).length > 0 ? thing : undefined
}

/** In the order that the reader numbers them. */
export function branchesOf({ children }: Prefab): Prefab[] {
  return children.flatMap((child) => [child, ...branchesOf(child)])
}

function givenBy({ components }: Prefab, wanted: AnyComponent): Fields | undefined {
  return components.find(({ component }) => component === wanted)?.data as Fields | undefined
}

function isSame(value: unknown, initial: unknown): boolean {
  if (!Array.isArray(value) || !Array.isArray(initial)) return value === initial
  return value.length === initial.length && value.every((lane, index) => lane === initial[index])
}

function transformFirst(a: AnyComponent, b: AnyComponent): number {
  return Number(b === Transform) - Number(a === Transform) || (a.name < b.name ? -1 : 1)
}
