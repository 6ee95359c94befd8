import { type AnyComponent, checkComponent } from '../../ecs/component.ts'
import type { EntityRef } from '../../ecs/entities.ts'
import { ColonnadeError, checkName, show } from '../../ecs/errors.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { type Binding, bind } from './scope.ts'
import type { Param, StepContext, Target } from './steps.ts'

const DEEPEST_VALUE = 32

/** Whom each number in a sequence meant, as a target, when the sequence was first compiled. */
export type Pins = Map<number, unknown>

/** Helps to turn a step's fields into functions for when it runs, and notes the parameters that they use. */
export class StepReader {
  readonly world: World
  /** @internal */
  readonly needs = new Set<string>()
  private readonly pins: Pins
  private readonly warn: (message: string) => void

  /** @internal */
  constructor(world: World, pins: Pins, warn: (message: string) => void) {
    this.world = world
    this.pins = pins
    this.warn = warn
  }

  /** Copies a value now. The function gives a fresh copy of that, with every `{ param }` in it filled in. */
  value<Value>(value: Value): (context: StepContext) => Exclude<Value, Param> {
    const template = copyData(value, (param) => ({ param: this.need(param) }))
    return (context) => copyData(template, ({ param }) => context.param(param)) as Exclude<Value, Param>
  }

  /** The function gives the entity, or `null` if it has gone. With `quiet`, an unknown name is no cause for a warning. */
  target(target: Target, quiet = false): (context: StepContext) => Entity | null {
    if (typeof target === 'number') {
      if (!this.pins.get(target)) this.world.registry.entities.checkAlive(target, 'aim a step at')
    } else if (!isParam(target)) checkTarget(target)
    const read = this.binding(target)
    let hasWarned = quiet
    return (context) => {
      const value = read(context).target
      const entity = resolveTarget(this.world, value)
      if (entity === null && typeof value === 'string' && !hasWarned) {
        hasWarned = true
        this.warn(`A step of a sequence does nothing, because no entity is named ${show(value)}.`)
      }
      return entity
    }
  }

  component(component: AnyComponent | string): AnyComponent {
    if (typeof component === 'string') return this.world.registry.component(component)
    checkComponent(component)
    return component
  }

  /** @internal Like `value`, for what may turn out to be a target. */
  binding(value: unknown): (context: StepContext) => Binding {
    if (isParam(value)) {
      const name = this.need(value)
      return ({ scope }) => scope.lookUp(name)
    }
    if (typeof value === 'number') {
      if (!this.pins.has(value)) this.pins.set(value, bind(this.world, value).target)
      const binding = { value, target: this.pins.get(value) }
      return () => binding
    }
    const read = this.value(value)
    return (context) => bind(this.world, read(context))
  }

  private need({ param }: Param): string {
    this.needs.add(checkName('"param"', param))
    return param
  }
}

export function isParam(value: unknown): value is Param {
  return isPlainObject(value) && 'param' in value && Object.keys(value).length === 1
}

export function hasParams(value: unknown): boolean {
  let found = false
  copyData(value, () => (found = true))
  return found
}

/** Copies arrays and plain objects, and shares the rest, such as geometries. `onParam` replaces each `{ param }`. */
export function copyData(value: unknown, onParam: (param: Param) => unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (depth > DEEPEST_VALUE) {
    throw new ColonnadeError('LIMIT_EXCEEDED', `A value is nested more than ${DEEPEST_VALUE} deep, or contains itself.`)
  }
  if (Array.isArray(value)) return value.map((item) => copyData(item, onParam, depth + 1))
  if (value instanceof Float32Array || value instanceof Float64Array) return value.slice()
  if (!isPlainObject(value)) return value
  if (isParam(value)) return onParam(value)
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyData(item, onParam, depth + 1)]))
}

/** Copies the outer `levels` of arrays and plain objects, and shares the rest. */
export function copyOuter(value: unknown, levels: number): unknown {
  if (levels === 0) return value
  if (Array.isArray(value)) return value.map((item) => copyOuter(item, levels - 1))
  if (value instanceof Float32Array || value instanceof Float64Array) return value.slice()
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOuter(item, levels - 1)]))
}

function isPlainObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
}

function checkTarget(target: unknown): void {
  if (typeof target === 'string' || (isPlainObject(target) && 'generation' in target)) return
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `A target is an entity, a reference, a name or { param }; got ${show(target)}.`,
  )
}

function resolveTarget(world: World, value: unknown): Entity | null {
  if (value === null || value === undefined) return null
  checkTarget(value)
  return typeof value === 'string' ? world.find(value) : world.resolve(value as EntityRef)
}
