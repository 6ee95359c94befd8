import type { EntityRef } from '../../ecs/entities.ts'
import { ColonnadeError, checkOptions, messageOf, show, suggest } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import { sequencesPlugin } from '../../systems/sequence/plugin.ts'
import type { RunOptions } from '../../systems/sequence/sequences.ts'
import type { Blueprint } from './blueprint.ts'
import { flatten } from './plan.ts'
import { Staging } from './staging.ts'

export interface SpawnSceneOptions {
  /** The entity that its roots go below. */
  parent?: Entity | null
  /** It is despawned when this aborts. In a scene, give the scene's. */
  signal?: AbortSignal
}

/** One spawn of a scene file. It follows the file when that is reloaded. */
export class SpawnedScene {
  private readonly app: Runtime
  private readonly parent: EntityRef | null
  private readonly lifetime = new AbortController()
  private staging: Staging

  /** @internal */
  constructor(app: Runtime, file: { blueprint: Blueprint }, options: SpawnSceneOptions) {
    checkOptions('spawn', options, ['parent', 'signal'])
    const { parent = null, signal } = options
    if (signal !== undefined && !(signal instanceof AbortSignal))
      throw new ColonnadeError('INVALID_ARGUMENT', `"signal" must be an AbortSignal; got ${show(signal)}.`)
    if (signal?.aborted) throw new ColonnadeError('ABORTED', 'Cannot spawn a scene file: its signal has aborted.')
    this.app = app
    this.parent = parent === null ? null : app.world.ref(parent)
    this.staging = this.stage(file.blueprint)

    const untilDespawned = { signal: this.lifetime.signal }
    let latest: object = file
    const follow = ({ asset, previous }: { asset: object; previous: object }) => {
      if (previous !== latest) return
      latest = asset
      this.replace((asset as typeof file).blueprint)
    }
    app.events.on('asset.reload', follow, untilDespawned)
    app.events.on('app.dispose', () => this.lifetime.abort(), untilDespawned)
    signal?.addEventListener('abort', () => this.despawn(), untilDespawned)
  }

  /** Those at the top of the file that are still alive, in its order. */
  get roots(): Entity[] {
    const { blueprint, cast } = this.staging
    return blueprint.roots.flatMap((root) => cast.refOf(root)?.entity ?? [])
  }

  /** The entity of this spawn that has the name or the `id`, if it is alive. */
  find(name: string): Entity | null {
    return this.staging.find(name)?.entity ?? null
  }

  /** Starts one of the file's sequences on the entities of this spawn, and returns the run's id. */
  run(sequence: string, options?: RunOptions): number {
    const name = this.staging.sequenceNamed(sequence)
    if (name !== undefined) return this.app.service(sequencesPlugin).run(name, options)
    const hint = suggest(sequence, this.staging.sequences.keys())
    throw new ColonnadeError('INVALID_SEQUENCE', `The scene has no sequence named ${show(sequence)}. ${hint}`)
  }

  /** Despawns its entities, ends its sequences and unloads its collections. A second call does nothing. */
  despawn(): void {
    if (this.lifetime.signal.aborted) return
    this.lifetime.abort()
    this.staging.end()
    this.staging.cast.despawn()
  }

  private stage(blueprint: Blueprint): Staging {
    const { world } = this.app
    const staging = new Staging(this.app, blueprint)
    blueprint.vocabulary.equip(world)
    staging.cast.spawn(blueprint.roots, this.parent && world.resolve(this.parent))
    try {
      staging.begin()
    } catch (error) {
      staging.cast.despawn()
      throw error
    }
    return staging
  }

  private replace(next: Blueprint): void {
    const { world, log } = this.app
    const old = this.staging
    if (this.parent && world.resolve(this.parent) === null) return
    try {
      world.registry.checkRoomFor(flatten(next.roots).length - old.cast.entities.length)
      new Staging(this.app, next).rehearse()
      const loaded = old.end()
      old.cast.despawn()
      this.forgetEditedVariables(old.blueprint, next)
      this.staging = this.stage(next)
      for (const name of loaded) if (next.collections.has(name)) this.staging.collections?.entry(name).loadUnwatched()
    } catch (error) {
      log.error(`A reloaded scene file was not spawned. ${messageOf(error)}`, error)
    }
  }

  /** The others keep the values that the game has given them. */
  private forgetEditedVariables(old: Blueprint, next: Blueprint): void {
    for (const [name, value] of old.variables) {
      if (JSON.stringify(value) !== JSON.stringify(next.variables.get(name)))
        this.app.service(sequencesPlugin).variables.delete(name)
    }
  }
}
