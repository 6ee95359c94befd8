import type { NoiseGraph } from '../../noise/graph.ts'
import type { Manifest } from '../manifest.ts'

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined }

type Named<Thing> = Readonly<Record<string, Thing>>

/** Something that a function of the engine makes: `type` says which, and the other fields are its options. */
export interface Recipe {
  readonly type: string
  readonly [option: string]: Json | ArrayLike<number> | undefined
}

export interface EntityData {
  /** Becomes its `Name`. Fields that hold an entity refer to it by this. */
  readonly name?: string
  /** The name of a prefab, or of a model among the assets. Its own components are laid over those. */
  readonly prefab?: string
  /** Fields, by the component's name. One that holds an object takes a name from the file, or the thing itself. */
  readonly components?: Named<Named<Json | Recipe | undefined>>
  readonly children?: readonly EntityData[]
}

/** What a scene file holds. Importers of other formats give the same. docs/scene-files.md describes it. */
export interface SceneData {
  readonly version: 1
  /** Images and models, as in a manifest. */
  readonly assets?: Manifest['assets']
  /** A shape such as `box`, or `mesh` with the arrays of `createGeometry`. */
  readonly geometries?: Named<Recipe>
  /** `standard` or `unlit`. Maps are names of assets. */
  readonly materials?: Named<Recipe>
  readonly noise?: Named<NoiseGraph>
  readonly tracks?: Named<Json>
  readonly prefabs?: Named<EntityData>
  readonly sequences?: Named<Json>
  readonly variables?: Named<Json>
  readonly entities?: readonly EntityData[]
}
