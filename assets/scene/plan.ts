import type { AnyComponent } from '../../ecs/component.ts'
import { show, suggest } from '../../ecs/errors.ts'
import { Name } from '../../ecs/name.ts'
import { type Fields, mapFields } from '../values/value.ts'
import { bindLinks, type Link, linksIn } from './links.ts'
import type { Place } from './place.ts'
import type { Template } from './templates.ts'

/** The names that one use of a prefab, or a whole file, gives to entities. */
export class NameScope {
  private readonly outer: NameScope | undefined
  private readonly own = new Map<string, Planned>()
  /** Those from within the prefabs that it uses. */
  private readonly inner = new Map<string, Planned>()

  constructor(outer?: NameScope) {
    this.outer = outer
  }

  add(name: string, entity: Planned, isOwn = true): void {
    const names = isOwn ? this.own : this.inner
    if (!names.has(name)) names.set(name, entity)
    this.outer?.add(name, entity, false)
  }

  find(name: string): Planned | undefined {
    return this.own.get(name) ?? this.inner.get(name) ?? this.outer?.find(name)
  }

  names(): string[] {
    return this.outer?.names() ?? [...this.own.keys(), ...this.inner.keys()]
  }
}

/** A field whose value names entities, as they are meant where it was written. */
export class LinkedField {
  readonly value: unknown
  readonly links: readonly Link[]
  readonly scope: NameScope
  readonly place: Place

  constructor(value: unknown, links: readonly Link[], scope: NameScope, place: Place) {
    this.value = value
    this.links = links
    this.scope = scope
    this.place = place
  }
}

/** One entity to spawn, with its prefabs worked in. */
export interface Planned {
  readonly components: Map<AnyComponent, Fields>
  readonly children: Planned[]
  /** Where each component was last written. */
  readonly places: Map<AnyComponent, Place>
}

export function planEntity(template: Template, scope: NameScope): Planned {
  const { base } = template
  const entity = base
    ? planEntity(base, new NameScope(scope))
    : { components: new Map(), children: [], places: new Map() }
  const below = template.parts.length > 0 ? flatten(entity.children) : []
  for (const [place, part] of template.parts) {
    const target = findPart(below, place)
    if (part) overlay(target, part, scope)
    else for (const { children } of [entity, ...below]) remove(children, target)
  }
  overlay(entity, template, scope)
  return entity
}

/** Parents before their children, in the order of the file. */
export function flatten(roots: readonly Planned[], all: Planned[] = []): Planned[] {
  for (const entity of roots) {
    all.push(entity)
    flatten(entity.children, all)
  }
  return all
}

/** The fields as `world.add` takes them. `refOf` gives what each planned entity has become. */
export function bindFields(
  component: AnyComponent,
  fields: Fields,
  refOf: (entity: Planned) => { entity: number; generation: number } | undefined,
): Fields {
  return mapFields(fields, (field, key) => {
    if (!(field instanceof LinkedField)) return field
    const find = (name: string) => {
      const target = field.scope.find(name)
      return target && refOf(target)
    }
    return component.schema[key] === 'entity'
      ? (find(field.links[0].name)?.entity ?? null)
      : bindLinks(field.value, find)
  })
}

export function linkedFields(fields: Fields): [string, LinkedField][] {
  return Object.entries(fields).filter((entry): entry is [string, LinkedField] => entry[1] instanceof LinkedField)
}

function overlay(entity: Planned, { place, labels, components, children }: Template, scope: NameScope): void {
  for (const label of labels) scope.add(label, entity)
  for (const [component, fields] of components) {
    const written = place?.at('components').at(component.name)
    if (written) entity.places.set(component, written)
    const scoped = mapFields(fields ?? {}, (value, key) => {
      const links = written ? linksIn(value) : []
      return written && links.length > 0 ? new LinkedField(value, links, scope, written.at(key)) : value
    })
    if (fields) entity.components.set(component, { ...entity.components.get(component), ...scoped })
    else entity.components.delete(component)
  }
  for (const child of children) entity.children.push(planEntity(child, scope))
}

/** By its name, or else by its number, as `#3`. */
function findPart(parts: readonly Planned[], place: Place): Planned {
  const names = parts.map(({ components }) => components.get(Name)?.value as string | undefined)
  const part =
    parts[names.indexOf(place.key)] ?? (/^#\d+$/.test(place.key) ? parts[Number(place.key.slice(1))] : undefined)
  if (part) return part
  const known = names.filter((name) => name !== undefined)
  throw place.error(`The prefab has no part ${show(place.key)}. ${suggest(place.key, known)}`)
}

function remove(list: Planned[], entity: Planned): void {
  if (list.includes(entity)) list.splice(list.indexOf(entity), 1)
}
