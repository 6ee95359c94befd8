import type { NoiseGraph } from '../../noise/graph.ts'
import type { Manifest } from '../manifest.ts'

/** What JSON can hold. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined }

type Named<Thing> = Readonly<Record<string, Thing>>

/** The sections that name objects, in the order in which a name is looked for. */
export const OBJECT_SECTIONS = ['noise', 'tracks', 'values', 'materials', 'geometries', 'assets'] as const

export type ObjectSection = (typeof OBJECT_SECTIONS)[number]

/** Something that a function of the engine makes: `type` says which, and the other fields are its options. */
export interface Recipe {
  readonly type: string
  readonly [option: string]: Json | ArrayLike<number> | undefined
}

/** An entity or a prefab, as a scene file describes it. */
export interface EntityData {
  /** Becomes its `Name`. Fields that hold an entity refer to it by this. */
  readonly name?: string
  /** What others refer to it by, where it has no name of its own. The world never sees it. */
  readonly id?: string
  /** The name of a prefab, or of a model among the assets. Its own components are laid over those. */
  readonly prefab?: string
  /** Fields, by the component's name. One that holds an object takes a name from the file, or the thing itself. */
  readonly components?: Named<Named<Json | Recipe | undefined> | null>
  /** Laid over the prefab's descendants, by name or number. With `null`, one is left out. */
  readonly parts?: Named<EntityData | null>
  readonly children?: readonly EntityData[]
}

/** What a scene file holds. Importers of other formats give the same. docs/scene-files.md describes it. */
export interface SceneData {
  readonly version: 1
  /** Other scene files, whose contents come before its own. */
  readonly include?: readonly string[]
  /** Images and models, as in a manifest. */
  readonly assets?: Manifest['assets']
  /** A shape such as `box`, or `mesh` with the arrays of `createGeometry`. */
  readonly geometries?: Named<Recipe>
  /** `standard` or `unlit`. Maps are names of assets. */
  readonly materials?: Named<Recipe>
  readonly noise?: Named<NoiseGraph>
  readonly tracks?: Named<Json>
  /** Whatever else fields hold: skies, particle effects, placements, plain data. */
  readonly values?: Named<Json | Recipe>
  readonly prefabs?: Named<EntityData>
  readonly sequences?: Named<Json>
  /** The sequences that run when it is spawned. */
  readonly start?: readonly string[]
  readonly variables?: Named<Json>
  /** Entities that are spawned when the game asks, or the scene file that has them. */
  readonly collections?: Named<string | { readonly entities?: readonly EntityData[] }>
  readonly entities?: readonly EntityData[]
}
