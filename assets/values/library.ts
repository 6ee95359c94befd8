import { ColonnadeError, checkName, show } from '../../ecs/errors.ts'
import type { Resource } from '../../ecs/resource.ts'
import type { World } from '../../ecs/world.ts'
import type { ImageOptions } from '../reader.ts'

/** @internal Where an asset came from. */
export interface Source {
  /** One, or the six of a cube. */
  readonly urls: readonly string[]
  readonly options: ImageOptions
  /** Its name in a manifest, which outlasts a change of URL. */
  listedAs?: string
}

/** @internal Something that comes with a model or a scene file. */
export interface Membership {
  readonly owner: object
  readonly name: string
  readonly edition: unknown
}

/** Names for the objects that components hold, by which scene files and saves refer to them. */
export class Library {
  /** @internal */
  readonly objects = new Map<string, object>()
  /** @internal */
  readonly names = new WeakMap<object, string>()
  /** @internal */
  readonly sources = new WeakMap<object, Source>()
  /** @internal */
  readonly memberships = new WeakMap<object, Membership>()

  /** Gives an object a name, in place of any other that had it. Returns the object. */
  define<Thing extends object>(name: string, object: Thing): Thing {
    checkName('An object in the library', name)
    if (Object(object) !== object)
      throw new ColonnadeError('INVALID_ARGUMENT', `The library holds objects; ${show(name)} is ${show(object)}.`)
    const previous = this.objects.get(name)
    if (previous && this.names.get(previous) === name) this.names.delete(previous)
    this.objects.set(name, object)
    this.names.set(object, name)
    this.noteParts(object)
    return object
  }

  /** The object that has this name, if any. */
  get(name: string): object | undefined {
    return this.objects.get(name)
  }

  /** @internal */
  noteSource(asset: object, source: Source): void {
    this.sources.set(asset, source)
    this.noteParts(asset)
  }

  private noteParts(owner: object): void {
    for (const [name, part] of partsOf(owner)) {
      if (!this.memberships.has(part)) this.memberships.set(part, { owner, name, edition: editionOf(part) })
    }
  }
}

const WorldLibrary: Resource<Library> = { name: 'Library', create: () => new Library(), saved: false }

/** A world's names for materials, geometries and whatever else its components hold. */
export function libraryOf(world: World): Library {
  return world.resource(WorldLibrary)
}

/** @internal */
export function partsOf(owner: object): ReadonlyMap<string, object> {
  return (owner as { namedParts?(): ReadonlyMap<string, object> }).namedParts?.() ?? new Map()
}

/** @internal Changes when a material or a particle effect is `set`. */
export function editionOf(part: object): unknown {
  return 'row' in part ? (part as { version?: number }).version : (part as { recipe?: unknown }).recipe
}
