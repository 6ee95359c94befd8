import type { AnyComponent } from '../../ecs/component.ts'
import { show, suggest } from '../../ecs/errors.ts'
import type { Prefab } from '../../ecs/prefab.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import { sequencesPlugin } from '../../systems/sequence/plugin.ts'
import { hasParams, isParam } from '../../systems/sequence/reader.ts'
import type { Sequence } from '../../systems/sequence/steps.ts'
import { type Fields, isPlain } from '../values/value.ts'
import type { Definitions } from './definitions.ts'
import { bindLinks, type Find, Link, mapLeaves } from './links.ts'
import type { Place } from './place.ts'
import type { NameScope } from './plan.ts'
import type { Vocabulary } from './vocabulary.ts'

/** Stands for one of the file's sequences, whose name differs between spawns. */
class SequenceName {
  readonly name: string

  constructor(name: string) {
    this.name = name
  }
}

interface Context {
  readonly vocabulary: Vocabulary
  readonly definitions: Definitions
  readonly scope: NameScope
  prefab(place: Place): Prefab
}

/** The sequences of one spawn, by their names in the file. */
export type Lent = Map<string, { readonly name: string; readonly steps: Sequence }>

/** A scene's sequences, with objects in place of names, and links in place of targets. */
export class SceneSequences {
  /** The `do` of every step. */
  readonly kinds = new Set<unknown>()
  readonly started: readonly Place[]
  private readonly context: Context
  private readonly sequences: { place: Place; steps: unknown }[]

  constructor(places: ReadonlyMap<string, Place>, started: readonly Place[], context: Context) {
    this.context = context
    this.started = started
    this.sequences = [...places.values()].map((place) => ({ place, steps: this.steps(place) }))
    const stray = started.find((place) => !places.has(place.text()))
    if (stray) throw stray.error(`No sequence is named ${show(stray.value)}. ${suggest(stray.value, places.keys())}`)
  }

  /** Defines them until `signal` aborts. A name that is taken gets a number, as `open#2`. */
  lend(app: Runtime, find: Find, signal: AbortSignal, wanted?: ReadonlyMap<string, string>): Lent {
    const lent: Lent = new Map()
    const takeBacks: (() => void)[] = []
    // One listener for all, since Node warns of a leak at eleven.
    signal.addEventListener('abort', () => {
      for (const takeBack of takeBacks) takeBack()
    })
    for (const { place, steps: template } of this.sequences) {
      const service = app.service(sequencesPlugin)
      let name = wanted?.get(place.key) ?? place.key
      for (let number = 2; service.isDefined(name); number++) name = `${place.key}#${number}`
      const steps = bindSteps(template, find, (key) => lent.get(key)?.name)
      takeBacks.push(place.attempt(() => service.lend(name, steps, signal)))
      lent.set(place.key, { name, steps })
    }
    return lent
  }

  /** What `lend` would define under these names, with no entity bound. */
  outline(names: ReadonlyMap<string, string>): [string, Sequence][] {
    const nameOf = (key: string) => names.get(key) ?? key
    return this.sequences.map(({ place, steps }) => [nameOf(place.key), bindSteps(steps, () => undefined, nameOf)])
  }

  private steps(place: Place): unknown[] {
    return place.items().map((step) => {
      this.kinds.add(step.at('do').value)
      return Object.fromEntries(step.fields().map((field) => [field.key, this.field(step, field)]))
    })
  }

  private field(step: Place, place: Place): unknown {
    const { vocabulary, definitions, prefab } = this.context
    const { key, value } = place
    const kind = step.at('do').value
    if (isParam(value)) return value
    if (['sequence', 'then', 'else'].includes(key) && ['run', 'loop', 'if'].includes(kind as string))
      return typeof value === 'string' ? new SequenceName(value) : this.steps(place)
    if (['target', 'parent', 'exists'].includes(key) && typeof value === 'string') return this.target(place)
    if (['component', 'count'].includes(key) && typeof value === 'string') {
      // A step of the game's own may mean something else by these words.
      if (['set', 'tween', 'if', 'loop'].includes(kind as string)) vocabulary.component(value, place)
      return value
    }
    if (['condition', 'while'].includes(key) && isPlain(value))
      return Object.fromEntries(place.fields().map((field) => [field.key, this.field(step, field)]))
    if (kind === 'spawn' && key === 'prefab') return prefab(place)
    if (kind === 'set' && key === 'values')
      return this.values(vocabulary.component(step.at('component').text(), step.at('component')), place)
    if (kind === 'spawn' && key === 'components') {
      const read = (given: Place) => [given.key, this.values(vocabulary.component(given.key, given), given)]
      return Object.fromEntries(place.fields().map(read))
    }
    return definitions.decode(place)
  }

  private values(component: AnyComponent, place: Place): Fields {
    const read = (field: Place) =>
      hasParams(field.value) ? field.value : this.context.vocabulary.field(component, field, true)
    return Object.fromEntries(place.fields().map((field) => [field.key, read(field)]))
  }

  private target(place: Place): Link {
    const { scope, vocabulary } = this.context
    const name = place.text()
    if (!scope.find(name)) vocabulary.doubt(place, 'entity', name, scope.names())
    return new Link(name, true)
  }
}

function bindSteps(template: unknown, find: Find, nameOf: (key: string) => string | undefined): Sequence {
  const rename = (leaf: unknown) => (leaf instanceof SequenceName ? (nameOf(leaf.name) ?? leaf.name) : leaf)
  return mapLeaves(bindLinks(template, find), rename) as Sequence
}
