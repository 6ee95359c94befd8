import type { Runtime } from '../../ecs/runtime.ts'
import type { Sequence } from '../../systems/sequence/steps.ts'
import type { CollectionContents } from '../collections/definition.ts'
import type { Spawn, Staged } from '../collections/staged.ts'
import type { OpenFile } from '../open-file.ts'
import type { AssetFile } from '../reader.ts'
import { type Blueprint, drawUp } from './blueprint.ts'
import type { SceneData } from './data.ts'
import { readDocument } from './documents.ts'
import { Place } from './place.ts'
import { SpawnedScene, type SpawnSceneOptions } from './spawned-scene.ts'
import { Staging } from './staging.ts'

/** A scene that has been read and checked, with its assets loaded. Its spawns share geometries and materials. */
export class SceneFile {
  /** As it is written, without what it includes. */
  readonly data: SceneData
  /** What was left out, or looks like a slip. */
  readonly warnings: readonly string[]
  /** @internal */
  readonly blueprint: Blueprint

  /** @internal */
  constructor(blueprint: Blueprint) {
    this.blueprint = blueprint
    this.data = blueprint.document.value as SceneData
    this.warnings = blueprint.document.origin.file.warnings
  }

  /** Adds its entities, sequences, variables and collections to an app: all of them, or on an error, none. */
  spawn(app: Runtime, options: SpawnSceneOptions = {}): SpawnedScene {
    return new SpawnedScene(app, this, options)
  }

  /** What the `build` of a collection returns, to spawn the file over several frames. Give the collection's signal. */
  contents(app: Runtime, signal: AbortSignal): CollectionContents {
    return new Staging(app, this.blueprint).contents(this, signal)
  }

  /** One of its noise graphs, tracks, values, materials, geometries or assets: the first of these with the name. */
  get(name: string): object | undefined {
    return this.blueprint.definitions.find(name)[0]
  }

  /** @internal */
  outline({ sequences }: Staged): [string, Sequence][] {
    return this.blueprint.sequences.outline(sequences)
  }

  /** @internal */
  resume(app: Runtime, staged: Staged, signal: AbortSignal): Spawn {
    return new Staging(app, this.blueprint).resume(staged, signal)
  }

  /** @internal */
  namedParts(): ReadonlyMap<string, object> {
    return this.blueprint.definitions.parts()
  }
}

/** Checks scene data and loads its assets, relative to `file`. With `lenient`, a missing asset is only a warning. */
export function createSceneFile(data: SceneData, file: AssetFile, { lenient = false } = {}): Promise<SceneFile> {
  return fromDocument(new Place(data, { file: file as OpenFile }), lenient)
}

export async function readSceneFile(file: AssetFile): Promise<SceneFile> {
  return fromDocument(await readDocument(file as OpenFile), false)
}

async function fromDocument(document: Place, lenient: boolean): Promise<SceneFile> {
  const { file } = document.origin
  if (file.isImage) throw file.error('It is a scene, not an image or a model. One scene can "include" another')
  return new SceneFile(await drawUp(file.app, document, lenient))
}
