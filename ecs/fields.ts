import { COLOR_FORMS, type ColorInput, isColor, toColor } from './color.ts'
import type { Entities } from './entities.ts'
import { ColonnadeError, show, suggest } from './errors.ts'
import { Handles } from './handle-column.ts'
import type { ArrayType, NumberArray } from './kernel-memory.ts'
import type { Entity, EntityColumn, FieldType, FieldTypeName, HandleType } from './schema.ts'

/** What a field type means: which values it takes, and how it keeps them. */
export interface FieldKind<Input = unknown> {
  readonly zero: Input
  /** Whether a written value keeps something alive, and so must be cleared when the component goes. */
  readonly holdsObjects?: boolean
  /** Throws unless `value` may be written. Without `entities`, no entity is alive. */
  check(value: unknown, entities?: Entities): void
  /** A column that has a setter of its own tells `written` of each call. */
  createStorage(allocate: Allocate, entities: Entities, written: (entity: Entity) => void): FieldStorage<Input>
}

/** One field of one component in one world. */
export interface FieldStorage<Input = unknown> {
  readonly column: unknown
  read(entity: Entity): unknown
  write(entity: Entity, value: Input): void
}

/** Makes an array with one element per entity. */
export type Allocate = <Column extends NumberArray>(Type: ArrayType<Column>) => Column

const LARGEST_F32 = 3.4028234e38
const MOST_CHOICES = 256

const NAMED_KINDS: Record<FieldTypeName, (label: string) => FieldKind> = {
  f32: (label) => numberKind(label, Float32Array, -LARGEST_F32, LARGEST_F32, false),
  f64: (label) => numberKind(label, Float64Array, -Infinity, Infinity, false),
  i8: (label) => numberKind(label, Int8Array, -(2 ** 7), 2 ** 7 - 1, true),
  i16: (label) => numberKind(label, Int16Array, -(2 ** 15), 2 ** 15 - 1, true),
  i32: (label) => numberKind(label, Int32Array, -(2 ** 31), 2 ** 31 - 1, true),
  u8: (label) => numberKind(label, Uint8Array, 0, 2 ** 8 - 1, true),
  u16: (label) => numberKind(label, Uint16Array, 0, 2 ** 16 - 1, true),
  u32: (label) => numberKind(label, Uint32Array, 0, 2 ** 32 - 1, true),
  bool: (label) => choiceKind(label, [false, true]),
  vec2: (label) => vectorKind(label, 'xy'),
  vec3: (label) => vectorKind(label, 'xyz'),
  vec4: (label) => vectorKind(label, 'xyzw'),
  quat: quaternionKind,
  color: colorKind,
  entity: entityKind,
  string: (label) => handleKind(label, '', { description: 'a string', accepts: (value) => typeof value === 'string' }),
}

/** `label` is the field's name in error messages, such as `Transform.position`. */
export function fieldKind(label: string, type: FieldType): FieldKind {
  if (typeof type === 'string' && Object.hasOwn(NAMED_KINDS, type)) return NAMED_KINDS[type](label)
  if (Array.isArray(type)) {
    const names = new Set(type.filter((choice) => typeof choice === 'string'))
    if (names.size === type.length && names.size > 0 && names.size <= MOST_CHOICES) return choiceKind(label, type)
    throw new ColonnadeError('INVALID_SCHEMA', `The enum ${label} must list 1 to ${MOST_CHOICES} different strings.`)
  }
  if (typeof type === 'object' && type !== null && 'accepts' in type) return handleKind(label, null, type)
  const hint = suggest(type, Object.keys(NAMED_KINDS))
  throw new ColonnadeError('INVALID_SCHEMA', `${label} has the unknown type ${show(type)}. ${hint}`)
}

function invalid(label: string, wanted: string, value: unknown): ColonnadeError {
  const parts: unknown[] = Array.isArray(value) || value instanceof Float32Array ? [...value] : [value]
  const notFinite = parts.some((part) => typeof part === 'number' && !Number.isFinite(part))
  const code = notFinite ? 'NOT_FINITE' : 'INVALID_VALUE'
  return new ColonnadeError(code, `${label} must be ${wanted}; got ${show(value)}.`)
}

function numberKind(label: string, Type: ArrayType, min: number, max: number, whole: boolean): FieldKind<number> {
  const isNumber = whole ? Number.isInteger : Number.isFinite
  return {
    zero: 0,
    check(value) {
      if (isNumber(value) && (value as number) >= min && (value as number) <= max) return
      throw invalid(label, whole ? `a whole number from ${min} to ${max}` : 'a finite number', value)
    },
    createStorage(allocate) {
      const column = allocate(Type)
      return {
        column,
        read: (entity) => column[entity],
        write(entity, value) {
          column[entity] = value
        },
      }
    },
  }
}

function choiceKind(label: string, choices: readonly (string | boolean)[]): FieldKind<string | boolean> {
  return {
    zero: choices[0],
    check(value) {
      if (!choices.includes(value as string)) throw invalid(label, `one of ${choices.map(show).join(', ')}`, value)
    },
    createStorage(allocate) {
      const column = allocate(Uint8Array)
      return {
        column,
        read: (entity) => choices[column[entity]],
        write(entity, value) {
          column[entity] = choices.indexOf(value)
        },
      }
    },
  }
}

function isVector(value: unknown, length: number): value is ArrayLike<number> {
  const vector = value as ArrayLike<unknown> | null
  if (vector?.length !== length) return false
  for (let lane = 0; lane < length; lane++) {
    const part = vector[lane]
    if (typeof part !== 'number' || !(Math.abs(part) <= LARGEST_F32)) return false
  }
  return true
}

function laneStorage(names: string, allocate: Allocate): FieldStorage<ArrayLike<number>> {
  const lanes = Array.from(names, () => allocate(Float32Array))
  return {
    column: Object.fromEntries(lanes.map((lane, index) => [names[index], lane])),
    read: (entity) => lanes.map((lane) => lane[entity]),
    write(entity, value) {
      for (let index = 0; index < lanes.length; index++) lanes[index][entity] = value[index]
    },
  }
}

function vectorKind(label: string, lanes: string): FieldKind<ArrayLike<number>> {
  return {
    zero: Array.from(lanes, () => 0),
    check(value) {
      if (!isVector(value, lanes.length)) throw invalid(label, `finite numbers [${[...lanes].join(', ')}]`, value)
    },
    createStorage: (allocate) => laneStorage(lanes, allocate),
  }
}

function quaternionKind(label: string): FieldKind<ArrayLike<number>> {
  return {
    zero: [0, 0, 0, 1],
    check(value) {
      if (isVector(value, 4) && (value[0] || value[1] || value[2] || value[3])) return
      throw invalid(label, 'a quaternion [x, y, z, w], finite and not all zero', value)
    },
    createStorage: (allocate) => laneStorage('xyzw', allocate),
  }
}

function colorKind(label: string): FieldKind<ColorInput> {
  return {
    zero: [1, 1, 1, 1],
    check(value) {
      if (!isColor(value)) throw invalid(label, COLOR_FORMS, value)
    },
    createStorage(allocate) {
      const lanes = laneStorage('rgba', allocate)
      return {
        ...lanes,
        write: (entity, value) =>
          lanes.write(entity, Array.isArray(value) && value.length === 4 ? value : toColor(value)),
      }
    },
  }
}

function entityKind(label: string): FieldKind<Entity | null> {
  function check(value: unknown, entities?: Entities): void {
    if (value === null || entities?.isAlive(value as Entity)) return
    if (!Number.isInteger(value)) throw invalid(label, 'an entity or null', value)
    throw new ColonnadeError('DEAD_ENTITY', `${label} cannot refer to entity ${value}, which is not alive.`)
  }
  return {
    zero: null,
    check,
    createStorage(allocate, entities) {
      const targets = allocate(Uint32Array)
      const generations = allocate(Uint32Array)
      const get = (entity: Entity) => entities.resolve(targets[entity], generations[entity])
      function write(entity: Entity, target: Entity | null): void {
        targets[entity] = target ?? 0
        generations[entity] = entities.generations[target ?? 0]
      }
      const column: EntityColumn = {
        get,
        set(entity, target) {
          check(target, entities)
          write(entity, target)
        },
      }
      return { column, read: get, write }
    },
  }
}

function handleKind(label: string, empty: unknown, type: HandleType<unknown>): FieldKind {
  function check(value: unknown): void {
    if (value !== empty && !type.accepts(value)) throw invalid(label, type.description, value)
  }
  return {
    zero: empty,
    holdsObjects: true,
    check,
    createStorage(allocate, _, written) {
      const column = new Handles(allocate(Uint32Array), empty, check, written)
      return { column, read: (entity) => column.get(entity), write: (entity, value) => column.write(entity, value) }
    },
  }
}
