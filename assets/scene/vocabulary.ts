import { type AnyComponent, unknownField } from '../../ecs/component.ts'
import { checkChoice, show, suggest } from '../../ecs/errors.ts'
import type { ServiceKey } from '../../ecs/plugin.ts'
import type { HandleType } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { isPlain } from '../values/value.ts'
import { builtInNames, type Feature } from './built-ins.ts'
import { checkRecipeType, type Definitions } from './definitions.ts'
import { bindLinks, Link, linkTrack } from './links.ts'
import type { Place } from './place.ts'

/** In the scatter rules of a terrain, these fields take names. */
const RULE_SECTIONS = { geometry: 'geometries', material: 'materials', mask: 'noise' } as const

/** Reads the names of components and the values of their fields, and notes what a world needs for them. */
export class Vocabulary {
  readonly components = new Set<AnyComponent>()
  readonly plugins = new Set<ServiceKey<unknown>>()
  private readonly world: World
  private readonly features: readonly Feature[]
  private readonly definitions: Definitions

  constructor(world: World, features: readonly Feature[], definitions: Definitions) {
    this.world = world
    this.features = features
    this.definitions = definitions
  }

  /** The game's own comes before a built-in one of the same name. */
  component(name: string, place: Place): AnyComponent {
    const registered = this.world.registry.componentNamed
    const component =
      registered.get(name) ?? this.features.flatMap(({ components }) => components).find((each) => each.name === name)
    if (!component) {
      const hint = suggest(name, new Set([...registered.keys(), ...builtInNames()]))
      throw place.error(`No component is named ${show(name)}. ${hint} Give yours to world.register before loading`)
    }
    this.components.add(component)
    const feature = this.features.find(({ components }) => components.includes(component))
    for (const plugin of feature?.plugins ?? []) this.plugins.add(plugin)
    return component
  }

  /** The checked value of a field, with a `Link` wherever it names an entity. */
  field(component: AnyComponent, place: Place, areLinksOptional = false): unknown {
    const field = component.layout.fields.get(place.key)
    if (!field) throw place.error(unknownField(component.name, component.schema, place.key).message)
    const type = component.schema[place.key]
    if (type === 'entity') return place.value === null ? null : new Link(place.text(), areLinksOptional)
    if (Array.isArray(type)) place.attempt(() => checkChoice(`${component.name}.${place.key}`, place.value, type))
    const isHandle = typeof type === 'object' && 'accepts' in type
    const value = isHandle ? this.object(component, type, place) : place.value
    place.attempt(() => {
      const unbound = bindLinks(value, () => undefined)
      if (isHandle) checkRecipeType(type, unbound)
      field.kind.check(unbound)
    })
    return component.name === 'Track' && place.key === 'data' ? linkTrack(value) : value
  }

  /** A name that the file lacks may be the game's to supply, so only a near miss is worth a word. */
  doubt(place: Place, noun: string, name: string, known: Iterable<string>): void {
    const hint = suggest(name, known)
    if (!hint.startsWith('Did you mean')) return
    place.origin.file.warn(place.error(`The scene has no ${noun} named ${show(name)}. ${hint}`).message)
  }

  /** Readies a world for the scene. It adds no entity. */
  equip({ registry }: World): void {
    for (const plugin of this.plugins) registry.bring(plugin)
    for (const component of this.components) registry.table(component)
  }

  private object(component: AnyComponent, type: HandleType<object>, place: Place): unknown {
    const value = this.definitions.objectFor(type, place)
    if (component.name !== 'Terrain' || place.key !== 'scatters' || !Array.isArray(value)) return value
    return value.map((rule, index) => {
      if (!isPlain(rule)) return rule
      const named = Object.entries(RULE_SECTIONS).flatMap(([key, section]) => {
        const name = rule[key]
        if (typeof name !== 'string') return []
        return [[key, this.definitions.named(name, section, place.at(index).at(key))]]
      })
      return { ...rule, ...Object.fromEntries(named) }
    })
  }
}
