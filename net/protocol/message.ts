import { ColonnadeError, checkChoice, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { TypedEventName } from '../../ecs/event-types.ts'
import { checkEventName } from '../../ecs/events.ts'
import { type FieldKind, fieldKind } from '../../ecs/fields.ts'
import type { FieldTypeName, Inputs, Values } from '../../ecs/schema.ts'
import { ENGINE_CHANNEL } from '../link/channels.ts'
import type { Client } from '../room/client.ts'

/** A message's fields: those of a component, without handles and with `'bytes'`. */
export type MessageSchema = Readonly<Record<string, FieldTypeName | readonly string[] | 'bytes'>>

type Plain<S extends MessageSchema> = { [Name in keyof S]: Exclude<S[Name], 'bytes'> }

/** What a message brings. */
export type MessageValues<S extends MessageSchema> = {
  readonly [Name in keyof S]: S[Name] extends 'bytes' ? Uint8Array : Values<Plain<S>>[Name]
}

/** What `send` takes. A field that is left out is zero or empty. */
export type MessageInputs<S extends MessageSchema> = {
  readonly [Name in keyof S]?: S[Name] extends 'bytes' ? Uint8Array : Inputs<Plain<S>>[Name]
}

/** The end that sends a message. */
export type Sender = 'client' | 'server'

/** A message of any fields. */
export interface AnyMessage {
  readonly name: string
  readonly schema: MessageSchema
  readonly from: Sender
  readonly channel: number
  readonly maxBytes: number
  readonly event: string
  /** @internal Those of the fields that are not `'bytes'`. */
  readonly kinds: ReadonlyMap<string, FieldKind>
}

/** A kind of message. Make one with `defineMessage`. */
export interface Message<S extends MessageSchema, From extends Sender> extends AnyMessage {
  readonly schema: S
  readonly from: From
  /** The event that tells of one: `net.message.` and its name. On the server, it says which client sent it. */
  readonly event: TypedEventName<
    From extends 'client'
      ? { readonly data: MessageValues<S>; readonly client: Client }
      : { readonly data: MessageValues<S> }
  >
}

/** The options of `defineMessage`. */
export interface MessageOptions<From extends Sender> {
  from: From
  /** 0 to 15. Order holds within a channel, and channel 0 keeps in step with the replicas. Default 0. */
  channel?: number
  /** Its largest encoded size, up to 16 MiB. Default 4,096. */
  maxBytes?: number
}

/** Defines a kind of message, which a protocol then lists. */
export function defineMessage<const S extends MessageSchema, From extends Sender>(
  name: string,
  schema: S,
  options: MessageOptions<From>,
): Message<S, From> {
  const event = `net.message.${checkEventName(name)}` as Message<S, From>['event']
  const label = `The message ${show(name)}`
  checkOptions(label, options, ['from', 'channel', 'maxBytes'])
  if (typeof schema !== 'object' || schema === null || Array.isArray(schema)) {
    throw new ColonnadeError('INVALID_SCHEMA', `${label} needs an object of fields, such as { text: 'string' }.`)
  }
  checkChoice(`${label}: "from"`, options.from, ['client', 'server'])
  const { from, channel = 0, maxBytes = 4096 } = options
  checkNumber(`${label}: "channel"`, channel, { integer: true, min: 0, max: ENGINE_CHANNEL - 1 })
  checkNumber(`${label}: "maxBytes"`, maxBytes, { integer: true, min: 0, max: 2 ** 24 })

  const kinds = new Map<string, FieldKind>()
  for (const [field, type] of Object.entries(schema)) {
    if (type === 'bytes') continue
    kinds.set(field, fieldKind(`${name}.${field}`, type))
    if (typeof type === 'string' || Array.isArray(type)) continue
    throw new ColonnadeError('INVALID_SCHEMA', `${name}.${field} holds an object, which cannot be sent.`)
  }
  return { name, schema, from, channel, maxBytes, event, kinds }
}
