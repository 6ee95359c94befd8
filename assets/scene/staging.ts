import type { EntityRef } from '../../ecs/entities.ts'
import type { Resource } from '../../ecs/resource.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import { sequencesPlugin } from '../../systems/sequence/plugin.ts'
import type { CollectionContents, CollectionDefinition } from '../collections/definition.ts'
import type { Spawn, Staged, StagedFile } from '../collections/staged.ts'
import type { Blueprint } from './blueprint.ts'
import { Cast } from './cast.ts'
import { bindLinks, type Find } from './links.ts'
import type { Planned } from './plan.ts'
import type { SceneFile } from './scene-file.ts'
import type { Lent } from './sequences.ts'

/** The scene files that are spawned in a world. */
export const Stagings: Resource<Set<Staging>> = { name: 'Stagings', create: () => new Set(), saved: false }

/** One spawn of a blueprint: its entities, and the sequences, variables and collections that go with them. */
export class Staging {
  readonly blueprint: Blueprint
  readonly cast: Cast
  sequences: Lent = new Map()
  private readonly app: Runtime
  private readonly controller = new AbortController()

  constructor(app: Runtime, blueprint: Blueprint) {
    this.app = app
    this.blueprint = blueprint
    this.cast = new Cast(app.world)
  }

  readonly find: Find = (name) => {
    const planned = this.blueprint.scope.find(name)
    return planned && this.cast.refOf(planned)
  }

  /** To be called once its entities are there. If it fails, it leaves no sequence or variable behind. */
  begin(): void {
    const { app, blueprint } = this
    const fresh = [...blueprint.variables].filter(([name]) => !app.service(sequencesPlugin).variables.has(name))
    try {
      this.sequences = blueprint.sequences.lend(app, this.find, this.controller.signal)
      this.finish(this.cast)
      for (const [name, value] of fresh) app.service(sequencesPlugin).variables.set(name, bindLinks(value, this.find))
      this.start()
    } catch (error) {
      for (const [name] of fresh) app.service(sequencesPlugin).variables.delete(name)
      this.controller.abort()
      throw error
    }
    this.enlist()
  }

  /** In place of `begin`, for a restored world: that has its entities, variables and runs already. */
  resume({ file, entities, sequences }: Staged, signal: AbortSignal): Spawn {
    const { app, blueprint } = this
    blueprint.vocabulary.equip(app.world)
    for (const [name, ref] of entities) {
      const planned = blueprint.scope.find(name)
      if (planned) this.cast.refs.set(planned, ref)
    }
    this.sequences = blueprint.sequences.lend(app, this.find, this.controller.signal, sequences)
    this.enlist()
    return this.joinCollection(file, signal)
  }

  /** Throws what `begin` would, with no entity spawned and nothing left running. */
  rehearse(): void {
    const { app, blueprint } = this
    const params = Object.fromEntries([...blueprint.variables.keys()].map((name) => [name, null]))
    blueprint.vocabulary.equip(app.world)
    try {
      this.sequences = blueprint.sequences.lend(app, this.find, this.controller.signal)
      this.start(params)
    } finally {
      this.controller.abort()
    }
  }

  sequenceNamed(name: string): string | undefined {
    return this.sequences.get(name)?.name
  }

  get collections() {
    const plugin = this.blueprint.collectionsPlugin
    return plugin && this.app.service(plugin)
  }

  /** Ends its sequences and unloads its collections, and returns the names of those. Its entities stay. */
  end(): string[] {
    this.controller.abort()
    if (!this.app.world.resource(Stagings).delete(this) || this.collections?.isDisposed) return []
    const present = [...this.blueprint.collections.keys()].filter((name) =>
      this.collections?.stateOf(name).startsWith('load'),
    )
    for (const name of present) void this.collections?.unload(name)
    return present
  }

  /** For a collection to spawn, root by root. */
  contents(file: StagedFile, signal: AbortSignal): CollectionContents {
    const scene = this.joinCollection(file, signal)
    return { entities: this.rootByRoot(this.cast, this.blueprint.roots), finish: () => this.begin(), scene }
  }

  private joinCollection(file: StagedFile, signal: AbortSignal): Spawn {
    signal.addEventListener('abort', () => this.end(), { signal: this.controller.signal })
    return {
      save: () => this.save(file),
      withdraw: () => {
        this.controller.abort()
        this.app.world.resource(Stagings).delete(this)
      },
    }
  }

  private save(file: StagedFile): Staged | null {
    const { scope, collections } = this.blueprint
    if (this.sequences.size + collections.size === 0) return null
    const entities = new Map<string, EntityRef>()
    for (const name of scope.names()) {
      const planned = scope.find(name)
      const ref = planned && this.cast.refs.get(planned)
      if (ref) entities.set(name, ref)
    }
    return { file, entities, sequences: new Map(Array.from(this.sequences, ([key, { name }]) => [key, name])) }
  }

  private enlist(): void {
    for (const [name, source] of this.blueprint.collections) this.collections?.define(name, this.definitionOf(source))
    this.app.world.resource(Stagings).add(this)
  }

  private start(params?: Record<string, null>): void {
    for (const place of this.blueprint.sequences.started)
      place.attempt(() => this.app.service(sequencesPlugin).run(this.sequenceNamed(place.text()) as string, { params }))
  }

  private finish(cast: Cast): void {
    cast.finish((name) => this.sequenceNamed(name))
  }

  private rootByRoot(cast: Cast, roots: readonly Planned[]): CollectionContents['entities'] {
    return roots.map((root) => () => {
      this.blueprint.vocabulary.equip(this.app.world)
      return cast.spawn([root], null)[0]
    })
  }

  private definitionOf(source: readonly Planned[] | string): CollectionDefinition {
    if (typeof source === 'string') {
      return {
        assets: { file: source },
        build: ({ assets, signal }) => {
          const file = assets.file as SceneFile
          if (file.blueprint) return file.contents(this.app, signal)
          throw this.blueprint.document.at('collections').error(`${source} is not a scene file`)
        },
      }
    }
    return {
      build: () => {
        const cast = new Cast(this.app.world, this.cast)
        return { entities: this.rootByRoot(cast, source), finish: () => this.finish(cast) }
      },
    }
  }
}
