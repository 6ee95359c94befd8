import type { ColorInput } from '../../ecs/color.ts'
import type { AnyComponent } from '../../ecs/component.ts'
import type { EntityRef } from '../../ecs/entities.ts'
import type { EventName } from '../../ecs/event-types.ts'
import type { EventTree } from '../../ecs/events.ts'
import type { Part, Prefab } from '../../ecs/prefab.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Easing } from './easing.ts'
import type { Scope } from './scope.ts'

/** Stands for a parameter of the run or, failing that, one of `sequences.variables`. */
export interface Param {
  readonly param: string
}

/** An entity, a reference to one, or its `Name`. A step whose target has gone does nothing. */
export type Target = Entity | EntityRef | string | Param

/** What a step is told as it runs. It is valid only during the call. */
export interface StepContext {
  readonly world: World
  readonly events: EventTree
  /** The id of the run. */
  readonly id: number
  /** When the step was due, on the sequence clock. */
  readonly time: number
  /** The seconds by which the frame has overshot that time. */
  readonly late: number
  /** A parameter of the run, or a shared variable. */
  param(name: string): unknown
  /** @internal */
  readonly scope: Scope
}

/** With none of these, the value must be truthy. */
interface Comparison {
  readonly equals?: number | string | boolean | null
  readonly above?: number
  readonly below?: number
}

export type Condition =
  | (Param & Comparison)
  | ({ readonly count: AnyComponent | string } & Comparison)
  | { readonly exists: Target }
  | ((context: StepContext) => boolean)

type Fields = Readonly<Record<string, unknown>>

/** The fields of each kind of step, by its `do`. `defineStep` and `declare module 'colonnade'` add more. */
export interface StepKinds extends BuiltInSteps {}

/** The engine's features add their steps here, for the reason given at `BuiltInEvents`. */
export interface BuiltInSteps {
  call: { run(context: StepContext): void }
  tween: {
    target: Target
    component: AnyComponent | string
    /** A numeric field, or one lane of it: `'position'`, `'position.y'`. */
    field: string
    /** Default: the value at the time. */
    from?: number | ArrayLike<number | Param> | ColorInput | Param
    to: number | ArrayLike<number | Param> | ColorInput | Param
    duration: number
    easing?: Easing
  }
  set: { target: Target; component: AnyComponent | string; values: Fields }
  spawn: {
    prefab?: Prefab | Param
    /** Parts, or as plain data: `{ Transform: { position: [0, 1, 0] } }`. */
    components?: readonly Part[] | Readonly<Record<string, Fields>>
    parent?: Target
    /** Makes the new entity a parameter of this name, for the steps that follow. */
    as?: string
  }
  despawn: { target: Target }
  /** Notifies all subscribers. */
  emit: { event: EventName; payload?: unknown }
  /** Holds back the rest of its own list of steps. With `as`, the event's payload becomes a parameter. */
  wait: { event: EventName; timeout?: number; as?: string }
  /** Starts a sub-sequence, which runs alongside the steps that follow. */
  run: { sequence: Sequence | string; params?: Fields }
  if: { condition: Condition; then?: Sequence | string; else?: Sequence | string }
  loop: {
    sequence: Sequence | string
    /** The seconds from one start to the next. Default: each round starts when the last has ended. */
    every?: number
    /** Default: for ever. */
    times?: number | Param
    /** Asked before each round. */
    while?: Condition
    /** Makes the round's number, from 0, a parameter of this name. */
    as?: string
  }
}

/** `at` is in seconds from the start of the list that holds the step. Default: the same as the step before. */
export type Step = {
  [Kind in keyof StepKinds]: Readonly<{ do: Kind; at?: number; version?: 1 } & StepKinds[Kind]>
}[keyof StepKinds]

/** A timeline. It is plain data unless you put functions or objects in it. */
export type Sequence = readonly Step[]
