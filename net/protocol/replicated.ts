import {
  type AnyComponent,
  type Component,
  checkComponent,
  defineComponent,
  unknownField,
} from '../../ecs/component.ts'
import { ColonnadeError, checkList, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { FieldType, Schema } from '../../ecs/schema.ts'

/**
 * On the server, has an entity sent to clients; on a client, marks a replica. `owner` is a client's id, or 0. One that is
 * `everywhere` is sent however far it is. Add 1 to `teleports` when it jumps, so that clients do not glide there.
 */
export const Replicated = /* @__PURE__ */ defineComponent('Replicated', {
  owner: 'u32',
  everywhere: 'bool',
  teleports: 'u8',
})

/** The options of `replicate`. */
export interface ReplicateOptions<S extends Schema> {
  /** The fields that are sent. Default: all. */
  fields?: readonly (keyof S & string)[]
  /** The step that each field of 32-bit floats is rounded to; 0 sends it exactly. Default 0.001. */
  precision?: { readonly [Field in keyof S]?: number }
  /** Whether fields of 32-bit floats glide between states. Default true. */
  interpolate?: boolean
  /** Whether a client predicts it on the entity that it steers. Default false. */
  predicted?: boolean
}

/** A component, and how it is sent. Make one with `replicate`. */
export interface Replication {
  readonly component: AnyComponent
  /** @internal */
  readonly fields: readonly ReplicatedField[]
  /** @internal */
  readonly interpolate: boolean
  /** @internal */
  readonly predicted: boolean
}

/** @internal */
export interface ReplicatedField {
  readonly name: string
  readonly type: FieldType
  /** `null` unless it is of 32-bit floats. */
  readonly precision: number | null
}

/** How many floats each type of vector holds. */
export const VECTOR_LENGTHS: Readonly<Record<string, number>> = { vec2: 2, vec3: 3, vec4: 4, quat: 4, color: 4 }
const FLOATS: readonly unknown[] = /* @__PURE__ */ (() => ['f32', ...Object.keys(VECTOR_LENGTHS)])()

/** For a protocol's `components` or `input`, where the defaults will not do. */
export function replicate<S extends Schema>(
  component: Component<S>,
  options: ReplicateOptions<NoInfer<S>> = {},
): Replication {
  checkComponent(component)
  const { name: owner, schema } = component
  checkOptions(`replicate(${owner})`, options, ['fields', 'precision', 'interpolate', 'predicted'])
  checkList(`replicate(${owner}): "fields"`, options.fields)
  const { fields: chosen = Object.keys(schema), interpolate = true, predicted = false } = options
  const steps: Readonly<Record<string, number | undefined>> = options.precision ?? {}
  for (const name of [...chosen, ...Object.keys(steps)]) {
    if (!Object.hasOwn(schema, name)) throw unknownField(owner, schema, name)
  }

  const describe = ([name, type]: [string, FieldType]): ReplicatedField => {
    if (typeof type === 'object' && !Array.isArray(type)) {
      const remedy = 'Leave it out with "fields", and send a name or an enum.'
      throw new ColonnadeError('INVALID_SCHEMA', `${owner}.${name} holds an object, which cannot be sent. ${remedy}`)
    }
    if (FLOATS.includes(type)) {
      return {
        name,
        type,
        precision: checkNumber(`The precision of ${owner}.${name}`, steps[name] ?? 0.001, { min: 0 }),
      }
    }
    if (steps[name] === undefined) return { name, type, precision: null }
    throw new ColonnadeError('INVALID_ARGUMENT', `${owner}.${name} is ${show(type)}, which is sent exactly.`)
  }
  const sent = Object.entries(schema).filter(([name]) => chosen.includes(name))
  return { component, fields: sent.map(describe), interpolate, predicted }
}
