import type { Color, ColorInput } from './color.ts'

/** An index into the world's columns, from 1 up. Ids are recycled: keep an `EntityRef` across frames instead. */
export type Entity = number

/** Two numbers, as `world.get` gives a `'vec2'` field. */
export type Vec2 = [x: number, y: number]
/** A point or a direction, as `world.get` gives a `'vec3'` field. gl-matrix takes it as it is. */
export type Vec3 = [x: number, y: number, z: number]
/** Four numbers, as `world.get` gives a `'vec4'` field. */
export type Vec4 = [x: number, y: number, z: number, w: number]
/** A rotation, as a quaternion of unit length: x, y, z, w. */
export type Quat = Vec4

/** The column of an `'entity'` field. A reference to an entity that has gone reads as `null`. */
export interface EntityColumn {
  get(entity: Entity): Entity | null
  set(entity: Entity, target: Entity | null): void
}

/** The column of a `handle` or `'string'` field: each entity holds a small id, and equal values share one. */
export interface HandleColumn<Value> {
  /** Each entity's id, for kernels and sorting; 0 is the empty value. Write through `set`, which counts users. */
  readonly ids: Readonly<Uint32Array>
  /** The value of each id; the empty value where an id is free. */
  readonly values: readonly Value[]
  get(entity: Entity): Value
  set(entity: Entity, value: Value): void
  /** Calls back with an id when a value gets its first user, and again when it has lost its last. */
  watch(listener: (id: number) => void): () => void
}

/** A field that holds an object. Make one with `handle`. */
export interface HandleType<Value> {
  /** What the field holds, for error messages. */
  readonly description: string
  readonly accepts: (value: unknown) => value is Value
}

/** A field that holds any object, or `null`. With `accepts`, other values are refused as not being `description`. */
export function handle<Value extends object>(
  description = 'an object',
  accepts = (value: unknown): value is Value => typeof value === 'object' || typeof value === 'function',
): HandleType<Value> {
  return { description, accepts }
}

type Lanes<Name extends string> = { readonly [Lane in Name]: Float32Array }

interface Field<Column, Value = number, Input = Value> {
  column: Column
  value: Value
  input: Input
}

/** For each type name: how it is stored, what `world.get` returns, and what `spawn` and `set` accept. */
interface NamedFields {
  f32: Field<Float32Array>
  f64: Field<Float64Array>
  i8: Field<Int8Array>
  i16: Field<Int16Array>
  i32: Field<Int32Array>
  u8: Field<Uint8Array>
  u16: Field<Uint16Array>
  u32: Field<Uint32Array>
  bool: Field<Uint8Array, boolean>
  vec2: Field<Lanes<'x' | 'y'>, Vec2, ArrayLike<number>>
  vec3: Field<Lanes<'x' | 'y' | 'z'>, Vec3, ArrayLike<number>>
  vec4: Field<Lanes<'x' | 'y' | 'z' | 'w'>, Vec4, ArrayLike<number>>
  quat: Field<Lanes<'x' | 'y' | 'z' | 'w'>, Quat, ArrayLike<number>>
  color: Field<Lanes<'r' | 'g' | 'b' | 'a'>, Color, ColorInput>
  entity: Field<EntityColumn, Entity | null>
  string: Field<HandleColumn<string>, string>
}

export type FieldTypeName = keyof NamedFields

/** A type name, a list of names (an enum, stored as the index), or a `handle`. */
export type FieldType = FieldTypeName | readonly string[] | HandleType<object>

/** The fields of a component: the type of each, by its name. */
export type Schema = Readonly<Record<string, FieldType>>

type FieldOf<Type> = Type extends FieldTypeName
  ? NamedFields[Type]
  : Type extends readonly (infer Choice)[]
    ? Field<Uint8Array, Choice>
    : Type extends HandleType<infer Value>
      ? Field<HandleColumn<Value | null>, Value | null>
      : never

/** A component's columns in one world, indexed by entity. */
export type Store<S extends Schema> = { readonly [Name in keyof S]: FieldOf<S[Name]>['column'] }

/** A copy of one entity's fields. */
export type Values<S extends Schema> = { -readonly [Name in keyof S]: FieldOf<S[Name]>['value'] }

/** Some of a component's fields, as given to `spawn`, `add` and `set`. */
export type Inputs<S extends Schema> = { readonly [Name in keyof S]?: FieldOf<S[Name]>['input'] }
