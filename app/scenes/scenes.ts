import type { Assets } from '../../assets/assets.ts'
import { type DeclaredAssets, Holding } from '../../assets/declared.ts'
import type { Progress } from '../../assets/load.ts'
import { ColonnadeError, messageOf, show } from '../../ecs/errors.ts'
import type { EventTree } from '../../ecs/events.ts'
import type { ScheduledSystem } from '../../ecs/scheduled-system.ts'
import type { SystemStatus } from '../../ecs/system.ts'
import { warmUp } from '../../render/warm-up.ts'
import type { App } from '../app.ts'
import { checkScene, type Scene } from './scene.ts'
import { Tenancy } from './tenancy.ts'

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents {
    /** A scene has been assembled. */
    'scene.enter': { readonly name: string }
    /** A scene is about to be taken down. */
    'scene.leave': { readonly name: string }
  }
}

/** A switch whose assets are on their way. */
export interface SceneLoading extends Progress {
  readonly name: string
}

/** A scene from the start of its loading to its end. */
interface Visit {
  readonly name: string
  readonly controller: AbortController
  readonly holding: Holding
  systems: readonly string[]
}

/** Switches between scenes. One runs at a time. */
export class Scenes {
  /** Whether a bar is shown over the canvas while a scene loads. Turn it off to draw your own from `loading`. */
  showsProgress = true
  private readonly app: App
  private readonly assets: Assets
  private running: Visit | null = null
  private coming: Visit | null = null
  /** @internal @friend */
  tenancy: Tenancy | null = null
  private isDisposed = false

  /** @internal */
  constructor(app: App, assets: Assets) {
    this.app = app
    this.assets = assets
  }

  /** The name of the scene that is running. */
  get current(): string | null {
    return this.running?.name ?? null
  }

  get loading(): SceneLoading | null {
    return this.coming && { name: this.coming.name, ...this.coming.holding.progress }
  }

  /**
   * Loads a scene's assets, and then leaves the running scene and assembles the new one. Resolves to true once it has,
   * or to false if a later switch overtook it. If loading fails, it rejects, and the running scene goes on.
   */
  async switchTo<const Declared extends DeclaredAssets>(scene: Scene<Declared>): Promise<boolean> {
    checkScene(scene)
    if (this.isDisposed) throw new ColonnadeError('DISPOSED', 'Cannot switch scenes: the app was disposed.')
    this.coming?.controller.abort()
    const visit: Visit = {
      name: scene.name,
      controller: new AbortController(),
      holding: new Holding(this.assets),
      systems: [],
    }
    const { signal } = visit.controller
    this.coming = visit
    let loaded: object
    try {
      loaded = await this.load(scene.assets ?? {}, visit)
      signal.throwIfAborted()
    } catch (error) {
      const wasOvertaken = signal.aborted
      this.end(visit)
      if (wasOvertaken) return false
      throw error
    } finally {
      if (this.coming === visit) this.coming = null
    }
    this.takeDown()
    this.assemble(scene as Scene, loaded, visit)
    return true
  }

  /** @internal */
  dispose(): void {
    this.isDisposed = true
    this.coming?.controller.abort()
    this.running?.controller.abort()
    this.coming = this.running = null
  }

  private async load(declared: DeclaredAssets, { holding, controller }: Visit): Promise<object> {
    const loaded = await holding.load(declared, controller.signal)
    const { meshes } = holding
    if (meshes.length > 0) await warmUp(this.app.renderer, meshes)
    return loaded
  }

  private assemble(scene: Scene, assets: object, visit: Visit): void {
    const { app } = this
    const { world, events } = app
    const { signal } = visit.controller
    const earlier = new Set(removableSystems(app))
    const addedSystems = () => removableSystems(app).flatMap((system) => (earlier.has(system) ? [] : system.name))
    const on: EventTree['on'] = (name, handler, options) => {
      const either = options?.signal ? AbortSignal.any([signal, options.signal]) : signal
      return events.on(name, handler, { ...options, signal: either })
    }
    this.tenancy ??= new Tenancy(world)
    this.running = visit
    try {
      const result: unknown = scene.assemble({ app, world, assets: assets as never, signal, on })
      if (result instanceof Promise) {
        result.catch((error) => app.log.error(messageOf(error), error))
        throw new Error('Its assemble must not be async. Declare what it waits for in "assets".')
      }
      visit.systems = addedSystems()
    } catch (cause) {
      visit.systems = addedSystems()
      this.clearAway(visit)
      throw new ColonnadeError(
        'SCENE_FAILED',
        `Scene ${show(scene.name)} threw while it was assembled: ${messageOf(cause)}`,
        { cause },
      )
    }
    this.announce('scene.enter', visit)
  }

  private takeDown(): void {
    const { running } = this
    if (!running) return
    this.announce('scene.leave', running)
    this.clearAway(running)
  }

  /** A handler that throws must not leave a switch half done. */
  private announce(event: 'scene.enter' | 'scene.leave', { name }: Visit): void {
    try {
      this.app.events.notify(event, { name })
    } catch (error) {
      this.app.log.error(messageOf(error), error)
    }
  }

  private clearAway(visit: Visit): void {
    const { systems } = this.app
    this.running = null
    this.end(visit)
    for (const name of visit.systems.toReversed()) {
      if (systems.list().some((system) => system.name === name)) systems.remove(name)
    }
    this.tenancy?.clear()
  }

  private end({ controller, holding }: Visit): void {
    controller.abort()
    holding.release()
  }
}

/** A plugin cannot be taken out of an app, so its systems stay, whoever added it. */
function removableSystems(app: App): SystemStatus[] {
  return app.systems.list().filter((system) => !app.systemsOfPlugins.has(system as ScheduledSystem))
}
