import type { AnyComponent } from '../../ecs/component.ts'
import { show, suggest } from '../../ecs/errors.ts'
import { Name } from '../../ecs/name.ts'
import { isPrefab, type Prefab } from '../../ecs/prefab.ts'
import type { World } from '../../ecs/world.ts'
import { libraryOf } from '../values/library.ts'
import type { Fields } from '../values/value.ts'
import type { Definitions } from './definitions.ts'
import type { Place } from './place.ts'
import type { Vocabulary } from './vocabulary.ts'

/** An entity as it is written, or a part of a model: read once, however often it is used. */
export interface Template {
  /** None for what comes from a model. */
  readonly place?: Place
  /** Its `id` and its `name`. */
  readonly labels: readonly string[]
  readonly base?: Template
  /** With `null`, that of the base is taken away. */
  readonly components: ReadonlyMap<AnyComponent, Fields | null>
  /** Laid over the descendants of the base. With `null`, one is left out. */
  readonly parts: readonly (readonly [Place, Template | null])[]
  readonly children: readonly Template[]
  /** The most entities that it makes. */
  readonly size: number
  readonly depth: number
}

const PART_KEYS = ['name', 'id', 'components', 'children']
const KEYS = [...PART_KEYS, 'prefab', 'parts']
const DEEPEST = 256

export class Templates {
  private readonly world: World
  private readonly vocabulary: Vocabulary
  private readonly definitions: Definitions
  private readonly prefabs: ReadonlyMap<string, Place>
  private readonly known = new Map<Place | Prefab, Template>()
  private readonly underWay: string[] = []
  private level = 0

  constructor(world: World, vocabulary: Vocabulary, definitions: Definitions, prefabs: ReadonlyMap<string, Place>) {
    this.world = world
    this.vocabulary = vocabulary
    this.definitions = definitions
    this.prefabs = prefabs
    for (const place of prefabs.values()) this.prefab(place.key, place)
  }

  read(place: Place, keys = KEYS): Template {
    const tooDeep = () => place.error(`Entities and prefabs nest more than ${DEEPEST} deep`, 'LIMIT_EXCEEDED')
    if (++this.level > DEEPEST) throw tooDeep()
    place.fields(keys, 'An entity')
    const [id, name, prefab] = ['id', 'name', 'prefab'].map((key) => place.at(key))
    const base = prefab.isGiven ? this.prefab(prefab.text(), prefab) : undefined
    const components = new Map<AnyComponent, Fields | null>(name.isGiven ? [[Name, { value: name.text() }]] : [])
    for (const given of place.at('components').fields()) {
      const component = this.vocabulary.component(given.key, given)
      const read = (field: Place) => [field.key, this.vocabulary.field(component, field)]
      components.set(component, given.value === null ? null : Object.fromEntries(given.fields().map(read)))
    }
    const parts = place
      .at('parts')
      .fields()
      .map((part) => [part, part.value === null ? null : this.read(part, PART_KEYS)] as const)
    const children = place
      .at('children')
      .items()
      .map((child) => this.read(child))
    const below = [...children, ...parts.flatMap(([, part]) => part?.children ?? [])]
    const labels = [id, name].filter((label) => label.isGiven).map((label) => label.text())
    const template = { place, labels, base, components, parts, children, ...measure(base, below) }
    if (template.depth > DEEPEST) throw tooDeep()
    this.level--
    return template
  }

  /** One of the file's prefabs, a model among its assets, or either from the library. */
  prefab(name: string, user: Place): Template {
    const place = this.prefabs.get(name)
    if (!place) return this.fromEngine(this.findModel(name, user))
    if (this.underWay.includes(name))
      throw user.error(`A prefab contains itself: ${[...this.underWay, name].map(show).join(' → ')}`)
    this.underWay.push(name)
    const template = this.known.get(place) ?? this.read(place)
    this.underWay.pop()
    this.known.set(place, template)
    return template
  }

  private findModel(name: string, user: Place): Prefab {
    const library = libraryOf(this.world)
    const modelNamed = (each: string) => [...this.definitions.find(each, ['assets']), library.get(each)].find(isPrefab)
    const model = modelNamed(name)
    if (model) return model
    const models = [...this.definitions.namesIn('assets'), ...library.objects.keys()].filter(modelNamed)
    throw user.error(`No prefab or model is named ${show(name)}. ${suggest(name, [...this.prefabs.keys(), ...models])}`)
  }

  private fromEngine(prefab: Prefab): Template {
    const known = this.known.get(prefab)
    if (known) return known
    const components = new Map(prefab.components.map(({ component, data }) => [component, { ...data } as Fields]))
    for (const component of components.keys()) this.vocabulary.components.add(component)
    const name = components.get(Name)?.value as string | undefined
    const children = prefab.children.map((child) => this.fromEngine(child))
    const template = { labels: name ? [name] : [], components, parts: [], children, ...measure(undefined, children) }
    this.known.set(prefab, template)
    return template
  }
}

function measure(base: Template | undefined, below: readonly Template[]): { size: number; depth: number } {
  return {
    size: below.reduce((sum, { size }) => sum + size, base?.size ?? 1),
    depth: 1 + below.reduce((most, { depth }) => Math.max(most, depth), base?.depth ?? 0),
  }
}
