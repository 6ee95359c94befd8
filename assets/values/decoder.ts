import type { EntityRef } from '../../ecs/entities.ts'
import { ColonnadeError, show, suggest } from '../../ecs/errors.ts'
import type { World } from '../../ecs/world.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { Level } from '../../geometry/levels.ts'
import { withMargin } from '../../geometry/with-margin.ts'
import { MAPS } from '../../render/materials/pipeline.ts'
import type { ImageOptions } from '../reader.ts'
import { libraryOf, partsOf } from './library.ts'
import { GEOMETRY_MAKERS, loadMaker, type Maker, recipeTypes } from './makers.ts'
import { DEEPEST_VALUE, type Description, type Fields, isPlain, mapFields } from './value.ts'

export interface DecoderOptions {
  /** Loads an asset, as `assets.load` does. Whoever gives this releases what it loaded. */
  load?(source: string | string[], options: ImageOptions): Promise<object>
  /** What the `id` of an entity stands for. It is asked during `decode`. */
  entity?(id: unknown): EntityRef | null
  /** How many terrain and water materials may be made. Each works out a texture of noise. Default: any number. */
  mostLooks?: number
  /** Names that come before the library's. `option` is the key of a recipe under which the name stands. */
  names?: { get(name: string, option?: string): object | undefined; keys(option?: string): Iterable<string> }
}

/** Within a recipe, a string under one of these keys is a name. */
export function takesName(option: string): boolean {
  return ['texture', 'geometry', ...MAPS].includes(option)
}

/** Turns JSON into what `handle` fields hold. `prepare` fetches the code and assets, and then `decode` is synchronous. */
export class ValueDecoder {
  private readonly world: World
  private readonly options: DecoderOptions
  private readonly types = new Set(recipeTypes())
  private readonly makers = new Map<string, Maker>()
  private withLevels: ((geometry: Geometry, levels: Level[]) => Geometry) | undefined
  /** By the very value, so that what was shared is shared again. */
  private readonly decoded = new Map<object, unknown>()
  private looks = 0

  constructor(world: World, options: DecoderOptions = {}) {
    this.world = world
    this.options = options
  }

  /** Takes a value, or any list or object of them. */
  async prepare(values: unknown): Promise<void> {
    const found = new Set<unknown>([values])
    const waits: Promise<unknown>[] = []
    for (const value of found) {
      if (!Array.isArray(value) && !isPlain(value)) continue
      const isEscaped = isPlain(value) && value.type === 'data' && isPlain(value.fields)
      if (isPlain(value) && typeof value.type === 'string') waits.push(this.fetch(value as Description))
      for (const inner of Object.values(isEscaped ? (value.fields as Fields) : value)) {
        if (typeof inner === 'object') found.add(inner)
      }
    }
    // All must have ended before a failure is told, or the caller could not release them.
    for (const result of await Promise.allSettled(waits)) if (result.status === 'rejected') throw result.reason
  }

  decode(value: unknown): object | null {
    return (typeof value === 'string' ? this.named(value) : this.visit(value, false, 0)) as object | null
  }

  private async fetch(value: Description): Promise<void> {
    const { type, url, ...options } = value
    if (type === 'asset' && this.options.load) this.decoded.set(value, await this.options.load(url as string, options))
    if (!this.types.has(type)) return
    this.makers.set(type, await loadMaker(type))
    if (value.levels) this.withLevels = (await import('../../systems/detail/with-levels.ts')).withLevels
  }

  private named(name: string, option?: string): object {
    const library = libraryOf(this.world)
    const object = this.options.names?.get(name, option) ?? library.get(name)
    if (object) return object
    const known = [...(this.options.names?.keys(option) ?? []), ...library.objects.keys()]
    throw invalid(`Nothing is named ${show(name)}. ${suggest(name, known)}`)
  }

  private visit(value: unknown, isOption: boolean, depth: number): unknown {
    if (!Array.isArray(value) && !isPlain(value)) return value
    if (depth > 2 * DEEPEST_VALUE) throw new ColonnadeError('LIMIT_EXCEEDED', 'A value is nested too deep.')
    if (!this.decoded.has(value)) this.decoded.set(value, this.make(value, isOption, depth + 1))
    return this.decoded.get(value)
  }

  private make(value: unknown[] | Fields, isOption: boolean, depth: number): unknown {
    if (Array.isArray(value)) return value.map((item) => this.visit(item, isOption, depth))
    const fieldsOf = (fields: Fields, areOptions: boolean) =>
      mapFields(fields, (field, key) => {
        const holdsObject = areOptions && takesName(key)
        return holdsObject && typeof field === 'string' ? this.named(field, key) : this.visit(field, areOptions, depth)
      })
    const { type, ...options } = value
    if (type === 'named') return this.named(options.name as string)
    if (type === 'data') return fieldsOf(Object(options.fields), false)
    if (type === 'entity') return this.options.entity?.(options.id) ?? { entity: 0, generation: 0 }
    if (type === 'asset') throw invalid(`The asset ${show(options.url)} was not loaded. List it among the "assets".`)
    if (type === 'part') {
      const owner = typeof options.of === 'string' ? this.named(options.of) : this.visit(options.of, false, depth)
      return partOf(Object(owner), options.name as string)
    }
    const maker = this.makers.get(type as string)
    if (!maker) return fieldsOf(value, isOption)
    if (type === 'terrainMaterial' || type === 'waterMaterial') this.countLook()
    // Its `{ type: 'cone' }` is where particles are born, and no geometry.
    if (type === 'particleEffect' && isPlain(options.shape) && options.shape.type !== 'data')
      options.shape = { type: 'data', fields: options.shape }
    const given = fieldsOf(options, true)
    return Object.hasOwn(GEOMETRY_MAKERS, type as string) ? this.makeGeometry(maker, given) : maker(given as never)
  }

  private countLook(): void {
    const { mostLooks = Infinity } = this.options
    if (++this.looks <= mostLooks) return
    const problem = `There are more than ${mostLooks} terrain and water materials. Name one in "materials", and share it.`
    throw new ColonnadeError('LIMIT_EXCEEDED', problem)
  }

  private makeGeometry(maker: Maker, { margin, levels, ...options }: Fields): Geometry {
    const bare = maker(options as never) as Geometry
    const geometry = margin === undefined ? bare : withMargin(bare, margin as number)
    return levels && this.withLevels ? this.withLevels(geometry, levels as Level[]) : geometry
  }
}

function partOf(owner: object, name: string): object {
  const parts = partsOf(owner)
  const part = parts.get(name)
  if (part) return part
  throw invalid(`The asset has no part named ${show(name)}. ${suggest(name, parts.keys())}`)
}

function invalid(message: string): ColonnadeError {
  return new ColonnadeError('INVALID_VALUE', message)
}
