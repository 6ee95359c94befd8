import { ColonnadeError, checkList, checkName, checkOptions, show, suggest } from './errors.ts'
import { type FieldKind, fieldKind } from './fields.ts'
import { checkPlugin, type ServiceKey } from './plugin.ts'
import type { Inputs, Schema, Values } from './schema.ts'

/** A component of any schema. Where components are listed, a bare one stands for itself with default values. */
export interface AnyComponent {
  readonly name: string
  readonly schema: Schema
  /** Components that an entity gains along with this one, and cannot lose before it. */
  readonly requires: readonly AnyComponent[]
  /** @internal */
  readonly layout: Layout
}

/** A kind of data that entities can have. It holds none itself: each world has its own store for it. */
export interface Component<S extends Schema = Schema> extends AnyComponent {
  readonly schema: S
  /** The component with values, for `spawn` and `add`. Fields left out take their defaults. */
  (values?: Inputs<S>): ComponentInit
}

/** A component with values. It has the shape of a bitecs setter, so `addComponent` takes it too. */
export interface ComponentInit {
  readonly component: AnyComponent
  readonly data: object | undefined
}

/** The options of `defineComponent`. */
export interface ComponentOptions<S extends Schema> {
  /** Otherwise a field starts as zero, false, the first enum name, no rotation, white, `null` or `''`. */
  defaults?: Inputs<S>
  /** Components that an entity gains along with this one, and cannot lose before it. */
  requires?: readonly AnyComponent[]
  /** A rule across fields, applied by `spawn`, `add` and `set`. It returns what is wrong, or nothing. */
  validate?: (values: Values<S>) => string | undefined
  /**
   * @internal Keep the columns in the world's kernel memory. They then hold the defaults wherever the component is absent, so
   * a kernel can sweep them without asking who has it.
   */
  kernel?: boolean
  /** Makes the component work. An app starts it, with the plugins that it requires, on first use of the component. */
  plugin?: ServiceKey<unknown>
}

/** @internal */
export interface Layout {
  readonly fields: ReadonlyMap<string, { readonly kind: FieldKind; readonly initial: unknown }>
  readonly validate?: (values: never) => string | undefined
  readonly kernel: boolean
  readonly plugin?: ServiceKey<unknown>
}

/** Defines a component from its fields. With none, it is a tag. */
export function defineComponent<const S extends Schema = Record<never, never>>(
  name: string,
  schema: S = {} as S,
  options: ComponentOptions<NoInfer<S>> = {},
): Component<S> {
  checkName('A component', name)
  checkOptions(`Component ${name}`, options, ['defaults', 'requires', 'validate', 'kernel', 'plugin'])
  if (typeof schema !== 'object' || schema === null || Array.isArray(schema)) {
    throw new ColonnadeError('INVALID_SCHEMA', `The schema of ${name} must be an object such as { x: 'f32' }.`)
  }
  const { requires = [], validate, kernel = false, plugin } = options
  if (plugin !== undefined) checkPlugin(plugin)
  checkList(`Component ${name}: "requires"`, requires)
  requires.forEach(checkComponent)
  if (validate !== undefined && typeof validate !== 'function') {
    throw new ColonnadeError('INVALID_ARGUMENT', `Component ${name}: "validate" must be a function.`)
  }

  const defaults: Record<string, unknown> = options.defaults ?? {}
  for (const field in defaults) {
    if (!Object.hasOwn(schema, field)) throw unknownField(name, schema, field)
  }
  const fields = new Map<string, { kind: FieldKind; initial: unknown }>()
  for (const [field, type] of Object.entries(schema)) {
    const kind = fieldKind(`${name}.${field}`, type)
    const initial = Object.hasOwn(defaults, field) && defaults[field] !== undefined ? defaults[field] : kind.zero
    kind.check(initial)
    fields.set(field, { kind, initial })
  }

  const component = (data?: Inputs<S>): ComponentInit => ({ component: defined, data })
  Object.defineProperty(component, 'name', { value: name })
  const layout = { fields, validate, kernel, plugin }
  const defined: Component<S> = Object.assign(component, { schema, requires, layout })
  return defined
}

export function isComponent(value: unknown): value is AnyComponent {
  return typeof value === 'function' && 'layout' in value
}

export function checkComponent(value: unknown): void {
  if (isComponent(value)) return
  const called = (value as ComponentInit | undefined)?.component
  const hint = isComponent(called) ? `${called.name}(…): pass ${called.name} itself` : show(value)
  throw new ColonnadeError('INVALID_ARGUMENT', `Expected a component made by defineComponent; got ${hint}.`)
}

/** Throws unless `data` is an object of fields, or absent. */
export function checkData(component: AnyComponent, data: unknown): void {
  if (data === undefined || (typeof data === 'object' && data !== null && !Array.isArray(data))) return
  throw new ColonnadeError('INVALID_ARGUMENT', `${component.name} takes an object of fields; got ${show(data)}.`)
}

export function unknownField(component: string, schema: Schema, field: string): ColonnadeError {
  const hint = suggest(field, Object.keys(schema))
  return new ColonnadeError('UNKNOWN_FIELD', `${component} has no field ${show(field)}. ${hint}`)
}
