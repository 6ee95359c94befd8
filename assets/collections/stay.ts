import { isComponent } from '../../ecs/component.ts'
import type { EntityRef } from '../../ecs/entities.ts'
import { messageOf, show } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Renderer } from '../../render/renderer.ts'
import { warmUp } from '../../render/warm-up.ts'
import { sequencesPlugin } from '../../systems/sequence/plugin.ts'
import { Holding } from '../declared.ts'
import { assetsService } from '../service.ts'
import { InCollection } from './components.ts'
import { type CollectionContents, type CollectionDefinition, checkContents } from './definition.ts'
import { meshesOf } from './meshes.ts'
import { Outcome } from './outcome.ts'
import type { Spawn, Staged } from './staged.ts'

export type Host = Runtime & { readonly renderer: Renderer | null }

/** A collection from one `load` until it has gone again: what it holds, and how far it has come. */
export class Stay {
  readonly outcome = new Outcome()
  readonly holding: Holding
  /** Set once all is ready to be spawned. */
  contents: CollectionContents | null = null
  /** The scene file that it has spawned, if it is made of one. */
  scene: Spawn | null = null
  failure: { readonly error: unknown } | null = null
  spawned = 0
  isComplete = false
  private readonly app: Host
  private readonly name: string
  private readonly definition: CollectionDefinition
  private readonly controller = new AbortController()
  private readonly roots: EntityRef[] = []
  private forgetSequences: (() => void)[] | null = null

  constructor(app: Host, name: string, definition: CollectionDefinition) {
    this.app = app
    this.name = name
    this.definition = definition
    this.holding = new Holding(app.service(assetsService))
  }

  /** Awaits only what it must, so that a collection with nothing to wait for starts in a known frame. */
  async prepare(): Promise<void> {
    const { app, definition, holding } = this
    const { signal } = this.controller
    try {
      const declared = definition.assets ?? {}
      const assets = Object.keys(declared).length > 0 ? await holding.load(declared, signal) : {}
      if (signal.aborted) return
      const built = definition.build ? definition.build({ world: app.world, assets, signal }) : { entities: [] }
      const contents = built instanceof Promise ? await built : built
      checkContents(this.name, contents)
      const meshes = app.renderer ? [...holding.meshes, ...meshesOf(contents)] : []
      if (meshes.length > 0) await warmUp(app.renderer, meshes)
      this.contents = contents
    } catch (error) {
      if (!signal.aborted) this.failure = { error }
    }
  }

  /** For a restored world, whose entities are there already: takes up the assets and sequences alone. */
  async adopt(spawned: number): Promise<void> {
    const { signal } = this.controller
    this.spawned = spawned
    this.isComplete = true
    this.outcome.resolve(true)
    try {
      this.defineSequences()
      await this.holding.load(this.definition.assets ?? {}, signal)
    } catch (error) {
      if (!signal.aborted)
        this.app.log.error(`Collection ${show(this.name)} is restored only in part: ${messageOf(error)}`, error)
    }
  }

  /** For a restored world: binds the sequences of its scene file to the entities that are there now. */
  resume(staged: Staged): void {
    this.scene = staged.file.resume(this.app, staged, this.controller.signal)
  }

  /** @internal Spawns roots until `budget` entities are made, and returns what is left of it. Sets `isComplete` or `failure`. */
  spawn({ entities, finish, scene }: CollectionContents, budget: number): number {
    const { world } = this.app
    const { signal } = this.controller
    let left = budget
    try {
      this.defineSequences()
      while (this.spawned < entities.length && left > 0 && !signal.aborted) {
        const before = world.count()
        const next = entities[this.spawned]
        const root = typeof next === 'function' && !isComponent(next) ? next() : world.spawn(...[next].flat())
        world.add(root, InCollection({ name: this.name, spawned: true }))
        this.roots[this.spawned++] = world.ref(root)
        left -= Math.max(1, world.count() - before)
      }
      if (this.spawned < entities.length || signal.aborted) return left
      finish?.(this.roots.splice(0).map((root) => world.resolve(root)))
      this.scene = scene ?? null
      this.isComplete = true
    } catch (error) {
      this.failure = { error }
    }
    return left
  }

  /** Ends its downloads and the runs of its sequences. */
  abort(): void {
    this.controller.abort()
  }

  /** Its sequences keep their names until now, since its last triggers may yet ask for them. */
  release(): void {
    this.abort()
    for (const forget of this.forgetSequences?.splice(0) ?? []) forget()
    this.holding.release()
  }

  private defineSequences(): void {
    if (this.forgetSequences) return
    this.forgetSequences = []
    const sequences = this.app.service(sequencesPlugin)
    for (const [name, sequence] of Object.entries(this.definition.sequences ?? {}))
      this.forgetSequences.push(sequences.lend(name, sequence, this.controller.signal))
  }
}
