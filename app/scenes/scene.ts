import type { DeclaredAssets, LoadedAs } from '../../assets/declared.ts'
import { defineComponent } from '../../ecs/component.ts'
import { ColonnadeError, checkName, checkOptions, show } from '../../ecs/errors.ts'
import type { EventTree } from '../../ecs/events.ts'
import type { World } from '../../ecs/world.ts'
import type { App } from '../app.ts'

export type { DeclaredAsset } from '../../assets/declared.ts'

/** An entity with this tag, and all below it, outlives the scene that made it. */
export const Persistent = /* @__PURE__ */ defineComponent('Persistent')

/** What a scene is assembled with. */
export interface SceneContext<Loaded> {
  readonly app: App
  readonly world: World
  /** What the scene declared, loaded. */
  readonly assets: Loaded
  /** Aborts as the scene is left. Hand it to subscriptions, sequences and loads that belong to the scene. */
  readonly signal: AbortSignal
  /** `app.events.on`, for as long as the scene lasts. */
  readonly on: EventTree['on']
}

/** A screen or level of a game, in two stages: what it needs, and what it makes of that. */
export interface Scene<Declared extends DeclaredAssets = DeclaredAssets> {
  readonly name: string
  /** These load while the scene before goes on running. */
  readonly assets?: Declared
  /** Runs between two frames. The entities spawned from now on, and the systems added here, end with the scene. */
  assemble(context: SceneContext<{ readonly [Key in keyof Declared]: LoadedAs<Declared[Key]> }>): void
}

/** Gives a scene its type, and its assets theirs. */
export function defineScene<const Declared extends DeclaredAssets = Record<never, never>>(
  scene: Scene<Declared>,
): Scene<Declared> {
  checkScene(scene)
  return scene
}

export function checkScene(scene: Pick<Scene, 'name' | 'assets'> & { assemble: unknown }): void {
  const label = `Scene ${show(checkName('A scene', scene?.name))}`
  checkOptions(label, scene, ['name', 'assets', 'assemble'])
  checkOptions(`${label}: "assets"`, scene.assets ?? {}, Object.keys(Object(scene.assets)))
  if (typeof scene.assemble !== 'function')
    throw new ColonnadeError('INVALID_ARGUMENT', `${label} needs an assemble function.`)
}
