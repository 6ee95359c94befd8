import type { EntityRef } from '../../ecs/entities.ts'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { World } from '../../ecs/world.ts'
import { locate, relativeUrl } from '../files/paths.ts'
import { describe } from './describe.ts'
import { editionOf, type Library, libraryOf, type Source } from './library.ts'
import { ARRAY_TYPES, recipeTypes } from './makers.ts'
import { shortest } from './tidy.ts'
import { DEEPEST_VALUE, isEntityRef, isPlain, mapFields, REFERENCES, type Value } from './value.ts'

export interface EncoderOptions {
  /** The `id` that stands for an `EntityRef` within plain data. Without this, a reference is plain data too. */
  entity?(ref: EntityRef, label: string): Value
  /** The URL that those of assets are relative to. Default: the page, or in Node the working directory. */
  base?: string
}

/** Turns what `handle` fields hold into JSON. The same object gives the very same value, so sharing can be kept. */
export class ValueEncoder {
  protected readonly library: Library
  private readonly options: EncoderOptions
  private readonly encoded = new Map<object, Value>()
  private readonly reserved = new Set([...REFERENCES, ...recipeTypes()])

  constructor(world: World, options: EncoderOptions = {}) {
    this.library = libraryOf(world)
    this.options = options
  }

  /** `label` names the holder in the error for what cannot be stored, such as `Mesh.material of entity 7`. */
  encode(object: object | null, label: string): Value {
    return (object && this.library.names.get(object)) ?? this.visit(object, label, 0)
  }

  /** An object as its name, its source, or a part of something that has either. */
  protected refer(object: object, label: string): Value | undefined {
    const { names, sources, memberships } = this.library
    const name = names.get(object)
    if (name !== undefined) return { type: 'named', name }
    const source = sources.get(object)
    if (source) return { type: 'asset', url: source.listedAs ?? this.urlOf(source), ...(source.options as object) }
    const part = memberships.get(object)
    const of = part && part.edition === editionOf(object) ? this.refer(part.owner, label) : undefined
    return of && { type: 'part', of, name: part?.name }
  }

  /** An object by its contents. */
  protected spellOut(object: object, label: string, depth: number): Value {
    const inner = (value: unknown) => this.visit(value, label, depth + 1)
    if (Array.isArray(object)) return Array.from(object, inner)
    if (isPlain(object)) {
      if (this.options.entity && isEntityRef(object)) return { type: 'entity', id: this.options.entity(object, label) }
      const fields = mapFields(object, inner)
      return this.reserved.has(object.type as string) ? { type: 'data', fields } : fields
    }
    const [type] = Object.entries(ARRAY_TYPES).find(([, Type]) => object instanceof Type) ?? []
    if (type) {
      const numbers = Array.from(object as Float32Array, type === 'Float32Array' ? shortest : Number)
      return { type, values: numbers.map(inner) }
    }
    const description = describe(object)
    if (description) return mapFields(description, inner)
    const kind = typeof object === 'function' ? 'a function' : `an object of the class ${object.constructor?.name}`
    throw refusal(label, `${kind}, which has no name, source or recipe. Name it with libraryOf(world).define`)
  }

  protected urlOf({ urls }: Source): string | string[] {
    const base = this.options.base ?? locate('./', null)[0]
    const relative = urls.map((url) => relativeUrl(url, base))
    return relative.length === 1 ? relative[0] : relative
  }

  protected visit(value: unknown, label: string, depth: number): Value {
    if (typeof value === 'number') return Number.isFinite(value) ? value : { type: 'number', text: String(value) }
    if (typeof value === 'string' || typeof value === 'boolean') return value
    if (value === null || value === undefined) return null
    if (Object(value) !== value) throw refusal(label, `the ${typeof value} ${show(value)}`)
    if (depth > DEEPEST_VALUE) throw refusal(label, `data that is over ${DEEPEST_VALUE} deep, or contains itself`)
    const encoded = this.encoded.get(value) ?? this.refer(value, label) ?? this.spellOut(value, label, depth)
    this.encoded.set(value, encoded)
    return encoded
  }
}

function refusal(label: string, what: string): ColonnadeError {
  return new ColonnadeError('INVALID_VALUE', `${label} cannot be stored: it holds ${what}.`)
}
