import { type ColorInput, toColor } from '../../ecs/color.ts'
import { unknownField } from '../../ecs/component.ts'
import type { Entities, EntityRef } from '../../ecs/entities.ts'
import { ColonnadeError, messageOf, show } from '../../ecs/errors.ts'
import type { Entity, Schema } from '../../ecs/schema.ts'
import { Breach } from '../link/breach.ts'
import { type ByteReader, ByteWriter } from '../link/bytes.ts'
import type { AnyMessage, MessageSchema, Sender } from './message.ts'
import type { Protocol } from './protocol.ts'
import { VECTOR_LENGTHS } from './replicated.ts'

/** On the wire, an entity is the server's id and generation. This translates for one end. */
export interface Naming {
  toWire(entity: Entity): EntityRef | null
  fromWire(entity: Entity, generation: number): Entity | null
}

/** A message starts with its place in the protocol's list, counted from 1. This number starts a state. */
export const STATE = 0
/** The most that the number adds to a message. */
export const NUMBER_BYTES = 2

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0)

type Data = Readonly<Record<string, unknown>>

/** Turns the messages that one end sends into bytes, and bytes from the other end into messages. */
export class MessageCodec {
  private readonly protocol: Protocol
  private readonly side: Sender
  private readonly entities: Entities
  private readonly out = new ByteWriter()

  constructor(protocol: Protocol, side: Sender, entities: Entities) {
    this.protocol = protocol
    this.side = side
    this.entities = entities
  }

  /** The bytes are good until the next call. Throws for a message that the other end would refuse. */
  encode(message: AnyMessage, data: Data, naming: Pick<Naming, 'toWire'>): Uint8Array {
    const { out } = this
    out.drop(out.length)
    const start = out.count(this.numberOf(message)).length
    if (typeof data !== 'object' || data === null || Array.isArray(data)) {
      throw new ColonnadeError('INVALID_ARGUMENT', `${message.name} takes an object of fields; got ${show(data)}.`)
    }
    for (const field in data) {
      if (!Object.hasOwn(message.schema, field)) throw unknownField(message.name, message.schema as Schema, field)
    }
    for (const field in message.schema) {
      const kind = message.kinds.get(field)
      const value = data[field] === undefined ? (kind ? kind.zero : NO_BYTES) : data[field]
      if (kind) kind.check(value, this.entities)
      else checkBytes(message, field, value)
      writeField(out, message.schema[field], value, naming)
    }
    if (out.length - start > message.maxBytes) throw tooLarge(message, out.length - start)
    return out.front()
  }

  /** The message of that number, if the other end may send it on this channel. */
  identify(number: number, channel: number): AnyMessage {
    const message = this.protocol.messages[number - 1]
    if (message && message.from !== this.side && message.channel === channel) return message
    throw new Breach('malformed', `No message ${number} is declared from that end on channel ${channel}.`)
  }

  decode(message: AnyMessage, reader: ByteReader, naming: Naming): Data {
    if (reader.left > message.maxBytes) throw new Breach('oversized', tooLarge(message, reader.left).message)
    const data: Record<string, unknown> = {}
    for (const field in message.schema) {
      data[field] = readField(reader, message.schema[field], naming)
      try {
        message.kinds.get(field)?.check(data[field], this.entities)
      } catch (error) {
        throw new Breach('malformed', messageOf(error))
      }
    }
    reader.finish()
    return data
  }

  private numberOf(message: AnyMessage): number {
    const index = this.protocol.messages.indexOf(message)
    if (index >= 0 && message.from === this.side) return index + 1
    const cause =
      index < 0 ? `the protocol ${show(this.protocol.name)} does not list it` : `it is from the ${message.from}`
    throw new ColonnadeError('INVALID_ARGUMENT', `Cannot send ${show(message?.name ?? message)}: ${cause}.`)
  }
}

function checkBytes(message: AnyMessage, field: string, value: unknown): void {
  if (!(value instanceof Uint8Array)) {
    throw new ColonnadeError('INVALID_VALUE', `${message.name}.${field} must be a Uint8Array; got ${show(value)}.`)
  }
  if (value.length > message.maxBytes) throw tooLarge(message, value.length)
}

function tooLarge({ name, maxBytes }: AnyMessage, size: number): ColonnadeError {
  return new ColonnadeError(
    'LIMIT_EXCEEDED',
    `A message ${show(name)} of ${size} bytes is over its "maxBytes" of ${maxBytes}.`,
  )
}

function writeField(
  out: ByteWriter,
  type: MessageSchema[string],
  value: unknown,
  naming: Pick<Naming, 'toWire'>,
): void {
  if (typeof type !== 'string') out.byte(type.indexOf(value as string))
  else if (type === 'bytes') out.block(value as Uint8Array)
  else if (type === 'string') out.text(value as string)
  else if (type === 'f32') out.float(value as number)
  else if (type === 'f64') out.double(value as number)
  else if (type === 'entity') {
    const ref = value === null ? null : naming.toWire(value as Entity)
    out.count(ref?.entity ?? 0).count(ref?.generation ?? 0)
  } else if (type in VECTOR_LENGTHS) {
    const lanes = type === 'color' ? toColor(value as ColorInput) : (value as ArrayLike<number>)
    for (let lane = 0; lane < lanes.length; lane++) out.float(lanes[lane])
  } else if (type.startsWith('i')) out.signed(value as number)
  else out.count(Number(value))
}

function readField(reader: ByteReader, type: MessageSchema[string], naming: Naming): unknown {
  if (typeof type !== 'string') return type[reader.byte()]
  if (type === 'bytes') return reader.block().slice()
  if (type === 'string') return reader.text()
  if (type === 'f32') return reader.float()
  if (type === 'f64') return reader.double()
  if (type === 'bool') return [false, true][reader.byte()]
  if (type === 'entity') return naming.fromWire(reader.count(), reader.count())
  if (type in VECTOR_LENGTHS) return Array.from({ length: VECTOR_LENGTHS[type] }, () => reader.float())
  return type.startsWith('i') ? reader.signed() : reader.count()
}
