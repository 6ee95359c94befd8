import type { Entity } from './schema.ts'

/**
 * The payload of each event, by name. Add your own with
 * `declare module 'colonnade' { interface EventPayloads { 'enemy.hit': { damage: number } } }`.
 * An event that is not listed works too, with a payload of `unknown`.
 */
export interface EventPayloads extends BuiltInEvents {}

/**
 * The engine's features add their events here, and games to `EventPayloads`. One interface cannot serve both:
 * TypeScript loses members of one that is augmented both in its own module and through a re-export.
 */
export interface BuiltInEvents {
  'app.start': undefined
  'app.stop': undefined
  'app.pause': undefined
  'app.resume': undefined
  'app.dispose': undefined
  'app.focus': undefined
  'app.blur': undefined
  'app.hide': undefined
  'app.show': undefined
  /** The canvas' new size in CSS pixels. */
  'app.resize': { readonly width: number; readonly height: number }
}

/** A dotted path. Listed names are offered for completion. */
export type EventName = keyof EventPayloads | (string & {})

/** A name that carries the type of its payload, for events that are defined as a game runs. */
export type TypedEventName<Payload> = string & { readonly '~payload': Payload }

export type PayloadOf<Name> =
  Name extends TypedEventName<infer Payload>
    ? Payload
    : Name extends keyof EventPayloads
      ? EventPayloads[Name]
      : unknown

type ListedUnder<Name extends string> = Extract<keyof EventPayloads, Name | `${Name}.${string}`>

/** What a subscriber of `Name` can be handed: the payload of any listed event at or below it. */
export type PayloadUnder<Name extends string> = [ListedUnder<Name>] extends [never]
  ? PayloadOf<Name>
  : EventPayloads[ListedUnder<Name>]

/** The payload as an argument list: it may be left out if it may be `undefined`. */
export type PayloadArgument<Name> =
  undefined extends PayloadOf<Name> ? [payload?: PayloadOf<Name>] : [payload: PayloadOf<Name>]

/** Gets the payload and the event's full name. Returning `true` ends a `dispatch`. */
export type EventHandler<Payload> = (payload: Payload, name: string) => unknown

/** The options of `events.on`: a subscription's place among the others, and when it ends. */
export interface SubscribeOptions {
  /** What other subscriptions call it in `before` and `after`. Several may share one. */
  name?: string
  /** A name that no subscription has is ignored until one does. */
  before?: readonly string[]
  after?: readonly string[]
  /** The subscription ends when this entity is despawned. */
  entity?: Entity
  /** The subscription ends when this aborts: one signal can end all that belong to a scene. */
  signal?: AbortSignal
  /** The subscription ends with its first event. */
  once?: boolean
}
