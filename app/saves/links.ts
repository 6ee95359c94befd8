import { ValueEncoder } from '../../assets/values/encoder.ts'
import type { Value } from '../../assets/values/value.ts'
import { type AnyComponent, isComponent } from '../../ecs/component.ts'
import { ColonnadeError } from '../../ecs/errors.ts'
import { checkSaved, DEEPEST_DATA, isCount, isRecord } from '../../ecs/plain-data.ts'
import { Piece } from '../../ecs/saved-state.ts'
import type { World } from '../../ecs/world.ts'
import { isStorableArray, Link } from './tree.ts'

/** Sharing is not kept, so a list that is used over and over may unfold without end. */
const MOST_CONTAINERS = 2_000_000

/** Replaces what is not plain data with links: to components by name, and to a list of objects. */
export class Linker {
  readonly world: World
  readonly objects: Value[] = []
  /** What could not be stored, a sentence each. */
  readonly problems: string[] = []
  private containers = 0
  private readonly encoder: ValueEncoder
  private readonly numberOf = new Map<object, number>()

  constructor(world: World) {
    this.world = world
    this.encoder = new ValueEncoder(world)
  }

  /** The number of an object in `objects`. Throws if it cannot be stored. */
  number(object: object, label: string): number {
    const number = this.numberOf.get(object) ?? this.objects.push(this.encoder.encode(object, label)) - 1
    this.numberOf.set(object, number)
    return number
  }

  /** What `store` gives, or if that is refused, `undefined` and one more problem. */
  attempt<Stored>(store: () => Stored): Stored | undefined {
    try {
      return store()
    } catch (error) {
      if (!(error instanceof ColonnadeError) || this.containers > MOST_CONTAINERS) throw error
      this.problems.push(error.message)
    }
  }

  link(value: unknown, label: string, depth = 0): unknown {
    if (typeof value === 'bigint' || typeof value === 'symbol') {
      throw new ColonnadeError('INVALID_VALUE', `${label} cannot be stored: it holds a ${typeof value}.`)
    }
    if (Object(value) !== value || isStorableArray(value)) return value
    if (depth > DEEPEST_DATA) {
      throw new ColonnadeError('LIMIT_EXCEEDED', `${label} is over ${DEEPEST_DATA} deep, or contains itself.`)
    }
    if (++this.containers > MOST_CONTAINERS) {
      throw new ColonnadeError('LIMIT_EXCEEDED', `${label} takes a file past ${MOST_CONTAINERS} lists and objects.`)
    }
    if (isComponent(value)) return new Link('component', value.name)
    if (value instanceof Piece) {
      return new Link('piece', this.attempt(() => this.link(value.value, value.label, depth + 1)) ?? null)
    }
    return (
      mapItems(value, (item) => this.link(item, label, depth + 1)) ??
      new Link('object', this.number(value as object, label))
    )
  }
}

export interface LinkTargets {
  component(name: string): AnyComponent
  readonly objects: readonly unknown[]
}

export function unlink(value: unknown, targets: LinkTargets): unknown {
  if (!(value instanceof Link)) return mapItems(value, (item) => unlink(item, targets)) ?? value
  const { kind, target } = value
  if (kind === 'piece') return new Piece('A piece of a loaded save', unlink(target, targets))
  if (kind === 'component' && typeof target === 'string') return targets.component(target)
  checkSaved(kind === 'object' && isCount(target) && target < targets.objects.length, 'data')
  return targets.objects[target]
}

/** A copy of a list, set, map or plain object with each item converted; otherwise nothing. */
function mapItems(value: unknown, convert: (item: unknown) => unknown): object | undefined {
  if (Array.isArray(value)) return Array.from(value, convert)
  if (value instanceof Set) return new Set(Array.from(value, convert))
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [convert(key), convert(item)]))
  if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)]))
}
