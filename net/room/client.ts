import type { EntityRef } from '../../ecs/entities.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import { Breach } from '../link/breach.ts'
import { Budget } from '../link/budget.ts'
import { type ByteReader, ByteWriter } from '../link/bytes.ts'
import { CHANNELS, ENGINE_CHANNEL } from '../link/channels.ts'
import type { Wire } from '../link/link.ts'
import { type Ending, type EndReason, Peer } from '../peer.ts'
import type { Welcome } from '../protocol/handshake.ts'
import type { Message, MessageInputs, MessageSchema } from '../protocol/message.ts'
import { type MessageCodec, type Naming, STATE } from '../protocol/message-codec.ts'
import { Replicated } from '../protocol/replicated.ts'
import type { Sheet } from '../state/sheet.ts'
import type { Capture } from './capture.ts'
import { InputQueue } from './input-queue.ts'
import { Interest } from './interest.ts'
import type { RoomSettings } from './settings.ts'

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents {
    'net.join': { readonly client: Client }
    'net.leave': Ending & { readonly client: Client }
  }
}

/** @internal What the clients of one room share. */
export interface Venue {
  readonly app: Runtime
  readonly settings: RoomSettings
  /** Fixed steps between states. */
  readonly interval: number
  readonly sheet: Sheet
  readonly capture: Capture
  readonly codec: MessageCodec
  readonly naming: Pick<Naming, 'toWire'>
  /** For each channel, the largest message that a client may send. */
  readonly largest: readonly number[]
}

/** A client whose packets have gone unanswered for this many seconds is sent no more states for now. */
const LONGEST_LAG = 2
const BURST_SECONDS = 5

/** The server's end of one player's connection. */
export class Client extends Peer {
  /** From 1, and never used again in this room. It is the `owner` of the client's entities. */
  readonly id: number
  /** The player's own choice, so treat it as text. */
  readonly name: string
  /** What `authenticate` returned; `null` without one. */
  readonly identity: unknown
  /** @internal */
  readonly interest: Interest
  /** @internal */
  readonly inputs: InputQueue | null
  /** @internal */
  protected readonly ownReason = 'kicked'
  private readonly venue: Venue
  private readonly naming: Naming
  private readonly messageBudget: Budget
  private focusRef: EntityRef | null = null
  private stateLeavesAt = 0
  private hasBreached = false

  /** @internal */
  constructor(venue: Venue, id: number, name: string, identity: unknown, wire: Wire) {
    super()
    const { app, settings, interval, sheet, capture } = venue
    this.venue = venue
    this.id = id
    this.name = name
    this.identity = identity
    this.interest = new Interest(capture)
    this.inputs = sheet.input && new InputQueue(sheet.input, sheet.inputShape, app.time.fixedStep)
    this.naming = {
      ...venue.naming,
      fromWire: (entity, generation) => (this.interest.has(entity) ? app.world.resolve({ entity, generation }) : null),
    }
    const { upload, download, messageRate, maxBacklog, timeout, reconnectTime } = settings
    this.timeout = timeout
    this.patience = reconnectTime
    this.messageBudget = new Budget(messageRate, BURST_SECONDS * messageRate)
    this.link.limitSending(download)
    this.link.limitReceiving(upload)

    const welcome: Welcome = { id, interval, upload, maxBacklog, timeout, reconnectTime }
    this.link.outbox.write(ENGINE_CHANNEL, new ByteWriter().text(JSON.stringify(welcome)).front())
    this.attach(wire)
    this.enter('connected')
    this.flush()
  }

  /** The entity around which it sees. While `null`, that is the first that it owns with a `Transform`. */
  get focus(): Entity | null {
    return this.focusRef && this.venue.app.world.resolve(this.focusRef)
  }

  set focus(entity: Entity | null) {
    this.focusRef = entity === null ? null : this.venue.app.world.ref(entity)
  }

  /** Returns `false`, and does nothing, once the connection is ending. */
  send<S extends MessageSchema>(message: Message<S, 'server'>, data: MessageInputs<NoInfer<S>> = {}): boolean {
    const bytes = this.venue.codec.encode(message, data, this.naming)
    return this.post(message.channel, bytes)
  }

  /** @internal */
  post(channel: number, bytes: Uint8Array): boolean {
    const { maxBacklog } = this.venue.settings
    if (this.backlog > maxBacklog) this.end('slow', `More than ${maxBacklog} bytes were waiting to be read.`)
    if (this.isOpen) this.link.outbox.write(channel, bytes)
    return this.isOpen
  }

  /** @internal Whether the last state has left, and the client keeps up. */
  get wantsState(): boolean {
    const { link } = this
    return this.state === 'connected' && link.outbox.taken[0] >= this.stateLeavesAt && link.lag < LONGEST_LAG
  }

  /** @internal */
  sendState(out: ByteWriter): void {
    const { app, settings } = this.venue
    out
      .clear()
      .count(STATE)
      .count(app.time.tick)
      .count(this.inputs?.used ?? 0)
    this.interest.writeNews(out, settings.radius, app.world.store(Replicated).owner, this.id)
    this.stateLeavesAt = this.link.outbox.write(0, out.front())
  }

  /** @internal Queues the input that has come, and tells the messages. Those that came before a farewell count. */
  readInbox(): void {
    const { inbox } = this.link
    try {
      for (let channel = 0; channel < CHANNELS; channel++) {
        while (!this.hasBreached && this.ending?.reason !== 'kicked') {
          const reader = inbox.read(channel, this.venue.largest[channel])
          if (!reader) break
          if (channel === ENGINE_CHANNEL) this.inputs?.read(reader)
          else this.tellMessage(reader, channel)
        }
      }
    } catch (error) {
      this.refuse(error)
    }
  }

  /** @internal */
  override refuse(error: unknown): void {
    super.refuse(error)
    this.hasBreached = true
  }

  /** @internal A client cannot claim to have been dropped. */
  protected believe(reason: string): EndReason {
    return reason === 'failed' ? reason : 'left'
  }

  private tellMessage(reader: ByteReader, channel: number): void {
    const { app, codec, settings } = this.venue
    if (this.messageBudget.spend(1) < 0) {
      throw new Breach('flooding', `More than ${settings.messageRate} messages a second were sent.`)
    }
    const message = codec.identify(reader.count(), channel)
    app.events.notify(message.event, { data: codec.decode(message, reader, this.naming), client: this })
  }
}
