import { ColonnadeError, checkName, checkOptions, show } from '../../ecs/errors.ts'
import type { Part, Prefab } from '../../ecs/prefab.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { Material } from '../../render/materials/material.ts'
import type { Sequence } from '../../systems/sequence/steps.ts'
import type { DeclaredAssets, LoadedAs } from '../declared.ts'
import type { Spawn } from './staged.ts'

/** What a collection is built with. */
export interface CollectionContext<Loaded> {
  readonly world: World
  /** What the collection declared, loaded. */
  readonly assets: Loaded
  /** Aborts as the collection begins to unload, or fails. Hand it to whatever is to end with it. */
  readonly signal: AbortSignal
}

/** What one load of a collection spawns. */
export interface CollectionContents {
  /** The roots, in order. Each is a prefab, a list of parts, or a function that spawns one and returns it. */
  readonly entities: readonly (Prefab | readonly Part[] | (() => Entity))[]
  /** Shaders to compile first, beside those of declared models and of the prefabs and parts in `entities`. */
  readonly meshes?: readonly { geometry: Geometry; material: Material }[]
  /** Called once all are there, to tie them together. A root that has been despawned meanwhile is `null`. */
  finish?(roots: readonly (Entity | null)[]): void
  /** @internal Where these are the contents of a scene file. */
  readonly scene?: Spawn
}

/** A group of assets, sequences and entities that come and go together. */
export interface CollectionDefinition<Declared extends DeclaredAssets = DeclaredAssets> {
  readonly assets?: Declared
  /** Defined in order, for as long as the collection is there. Unloading cancels their runs. */
  readonly sequences?: Readonly<Record<string, Sequence>>
  /** Called for each load, once the assets are there. It says what to spawn, and must not itself change the world. */
  build?(
    context: CollectionContext<{ readonly [Key in keyof Declared]: LoadedAs<Declared[Key]> }>,
  ): CollectionContents | Promise<CollectionContents>
}

export function checkDefinition(name: string, definition: CollectionDefinition): void {
  const label = `Collection ${show(checkName('A collection', name))}`
  checkOptions(label, definition, ['assets', 'sequences', 'build'])
  for (const key of ['assets', 'sequences'] as const)
    checkOptions(`${label}: "${key}"`, definition[key] ?? {}, Object.keys(Object(definition[key])))
  checkFunction(`${label}: "build"`, definition.build)
}

export function checkContents(name: string, contents: CollectionContents): void {
  const label = `What collection ${show(name)} builds`
  if (!Array.isArray(contents?.entities))
    throw new ColonnadeError('INVALID_ARGUMENT', `${label} must have a list of "entities"; got ${show(contents)}.`)
  checkOptions(label, contents, ['entities', 'meshes', 'finish', 'scene'])
  checkFunction(`${label}: "finish"`, contents.finish)
}

function checkFunction(label: string, value: unknown): void {
  if (value === undefined || typeof value === 'function') return
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} must be a function; got ${show(value)}.`)
}
