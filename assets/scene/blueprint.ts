import { show } from '../../ecs/errors.ts'
import type { Prefab } from '../../ecs/prefab.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import { sequencesPlugin } from '../../systems/sequence/plugin.ts'
import type { Collections } from '../collections/collections.ts'
import { locateBeside } from '../files/paths.ts'
import { Model } from '../model/model.ts'
import { collectionsPlugin, loadFeatures, soundsPlugin } from './built-ins.ts'
import { checkPlan } from './check-plan.ts'
import { Definitions } from './definitions.ts'
import { Documents } from './documents.ts'
import type { Place } from './place.ts'
import { bindFields, flatten, linkedFields, NameScope, type Planned, planEntity } from './plan.ts'
import { SceneSequences } from './sequences.ts'
import { Templates } from './templates.ts'
import { Vocabulary } from './vocabulary.ts'

/** A scene that has passed every check, and is ready to spawn. */
export interface Blueprint {
  readonly document: Place
  readonly definitions: Definitions
  readonly vocabulary: Vocabulary
  readonly scope: NameScope
  readonly roots: readonly Planned[]
  readonly sequences: SceneSequences
  readonly variables: ReadonlyMap<string, unknown>
  /** For each, its entities, or the URL of the scene file that has them. */
  readonly collections: ReadonlyMap<string, readonly Planned[] | string>
  readonly collectionsPlugin: { name: string; start(app: never): Collections } | undefined
}

export async function drawUp(app: Runtime, document: Place, lenient: boolean): Promise<Blueprint> {
  const { world } = app
  const documents = await new Documents().add(document)
  const definitions = new Definitions(world, documents)
  const [features] = await Promise.all([loadFeatures(documents.words()), definitions.load(documents, lenient)])
  const vocabulary = new Vocabulary(world, features, definitions)
  const templates = new Templates(world, vocabulary, definitions, documents.named('prefabs'))
  const scope = new NameScope()

  // Counted before they are worked out, since prefabs of prefabs can stand for billions.
  let room = world.capacity + MOST_TO_COME
  function plan(places: readonly Place[], names: NameScope, read = (place: Place) => templates.read(place)): Planned[] {
    let count = 0
    const listed = places.map((place) => {
      const template = read(place)
      count += template.size
      if (count <= Math.min(world.capacity, room)) return template
      const problem = `This makes ${count} entities, and the world's "capacity" is ${world.capacity}`
      throw place.error(problem, 'CAPACITY_FULL')
    })
    room -= count
    return listed.map((template) => planEntity(template, names))
  }

  const roots = plan(documents.listed('entities'), scope)
  const collections = new Map<string, Planned[] | string>()
  for (const [name, place] of documents.named('collections')) {
    if (typeof place.value !== 'string') place.fields(['entities'], 'A collection')
    const url = typeof place.value === 'string' && (locateBeside(place.text(), place.origin.file.url)[0] ?? place.value)
    collections.set(name, url || plan(place.at('entities').items(), new NameScope(scope)))
  }
  const spawnable: Planned[] = []
  const sequencePlaces = documents.named('sequences')
  const sequences = new SceneSequences(sequencePlaces, documents.listed('start'), {
    vocabulary,
    definitions,
    scope,
    prefab(place) {
      const template = templates.prefab(place.text(), place)
      const [entity] = plan([place], new NameScope(), () => template)
      const [model] = definitions.find(place.text(), ['assets'])
      spawnable.push(entity)
      return !template.place && model instanceof Model ? model : toPrefab(entity)
    },
  })
  const later = [...collections.values()].flatMap((entities) => (typeof entities === 'string' ? [] : entities))
  checkPlan(flatten([...roots, ...later, ...spawnable]), vocabulary, [...sequencePlaces.keys()])
  const variables = new Map([...documents.named('variables')].map(([name, place]) => [name, definitions.decode(place)]))

  const streams = collections.size > 0 || sequences.kinds.has('load') || sequences.kinds.has('unload')
  const streaming = streams ? await collectionsPlugin() : undefined
  if (streaming) vocabulary.plugins.add(streaming)
  if (sequences.kinds.has('sound')) vocabulary.plugins.add(await soundsPlugin())
  if (sequencePlaces.size + variables.size > 0) vocabulary.plugins.add(sequencesPlugin)
  if (sequencePlaces.size > 0) trySequences(app, vocabulary, sequences)
  const made = { definitions, vocabulary, scope, roots, sequences, variables, collections }
  return { document, ...made, collectionsPlugin: streaming }
}

/** The entities, beyond the world's capacity, that a file may hold for its collections and `spawn` steps. */
const MOST_TO_COME = 1_000_000

/** Only their compiler can tell whether they are sound, and it needs the plugins that teach it their steps. */
function trySequences(app: Runtime, vocabulary: Vocabulary, sequences: SceneSequences): void {
  const trial = new AbortController()
  vocabulary.equip(app.world)
  try {
    sequences.lend(app, () => undefined, trial.signal)
  } finally {
    trial.abort()
  }
}

/** A `spawn` step takes one of the engine's prefabs, whose entities cannot refer to each other. */
function toPrefab({ components, children }: Planned): Prefab {
  return {
    components: [...components].map(([component, fields]) => {
      for (const [, { links, place }] of linkedFields(fields)) {
        const link = links.find(({ isOptional }) => !isOptional)
        if (link) throw place.error(`A prefab that a step spawns cannot refer to ${show(link.name)}`)
      }
      return { component, data: bindFields(component, fields, () => undefined) }
    }),
    children: children.map(toPrefab),
  }
}
