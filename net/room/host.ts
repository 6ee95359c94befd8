import { show } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import { Transform } from '../../systems/transform/components.ts'
import { worldPosition } from '../../systems/transform/pose.ts'
import { ByteWriter } from '../link/bytes.ts'
import { CHANNELS, ENGINE_CHANNEL } from '../link/channels.ts'
import type { Wire } from '../link/link.ts'
import type { Ending } from '../peer.ts'
import { type Endpoint, netPlugin } from '../plugin.ts'
import type { AnyMessage } from '../protocol/message.ts'
import { MessageCodec, NUMBER_BYTES } from '../protocol/message-codec.ts'
import type { Protocol } from '../protocol/protocol.ts'
import { Replicated } from '../protocol/replicated.ts'
import { Sheet } from '../state/sheet.ts'
import { Capture } from './capture.ts'
import { Client, type Venue } from './client.ts'
import type { RoomSettings } from './settings.ts'

const CLOSING_SECONDS = 2
const CLOSED = 'The room has closed.'
/** A difference takes up to five bytes, and the masks less than one more for each lane. */
const largestInput = (lanes: number) => 5 + 6 * lanes

/** Makes an app the authority for its clients. It knows wires, and nothing of who makes them. */
export class Host implements Endpoint {
  readonly replaying = false
  readonly isOver = false
  /** Those between `net.join` and `net.leave`. The list is replaced and never changed. */
  clients: readonly Client[] = []
  private readonly arrivals: Client[] = []
  private readonly clientWithId = new Map<number, Client>()
  private readonly venue: Venue
  private readonly out = new ByteWriter()
  private lastId = 0
  private sentAtTick = -Infinity
  private pausedSeconds = 0

  constructor(app: Runtime, protocol: Protocol, settings: RoomSettings) {
    const { world, time } = app
    const sheet = new Sheet(world, protocol)
    const largest = Array.from({ length: CHANNELS }, () => 0)
    for (const { from, channel, maxBytes } of protocol.messages) {
      if (from === 'client') largest[channel] = Math.max(largest[channel], maxBytes + NUMBER_BYTES)
    }
    if (sheet.input) largest[ENGINE_CHANNEL] = largestInput(sheet.inputShape.width)
    this.venue = {
      app,
      settings,
      interval: Math.max(1, Math.round(1 / (settings.sendRate * time.fixedStep))),
      sheet,
      capture: new Capture(world, sheet),
      codec: new MessageCodec(protocol, 'server', world.registry.entities),
      naming: { toWire: (entity) => (world.has(entity, Replicated) ? world.ref(entity) : null) },
      largest,
    }
    world.registry.bring(netPlugin)
    app.service(netPlugin).endpoints.add(this)
  }

  /** The game hears of the client in the next frame. */
  admit(wire: Wire, name: string, identity: unknown): Client {
    const client = new Client(this.venue, ++this.lastId, name, identity, wire)
    this.arrivals.push(client)
    return client
  }

  broadcast(message: AnyMessage, data: Readonly<Record<string, unknown>>): void {
    const bytes = this.venue.codec.encode(message, data, this.venue.naming)
    for (const client of this.clients) client.post(message.channel, bytes)
  }

  /** Delivers what was sent, and ends every connection. */
  async close(): Promise<void> {
    const everyone = [...this.clients, ...this.arrivals]
    for (const client of everyone) client.drain('closed', CLOSED, client.link.wire ? CLOSING_SECONDS : 0)
    await Promise.all(everyone.map((client) => client.ended))
  }

  receive(): void {
    const { events } = this.venue.app
    while (this.arrivals.length > 0) this.join(this.arrivals.shift() as Client)
    const { clients } = this
    for (let index = 0; index < clients.length; index++) {
      const client = clients[index]
      client.tellStates(events, false)
      client.readInbox()
      if (client.ending) this.leave(client, client.ending)
    }
  }

  beforePredicted(): void {
    const { app, sheet } = this.venue
    if (!sheet.input) return
    for (let index = 0; index < this.clients.length; index++) this.clients[index].inputs?.advance()
    const { owner } = app.world.store(Replicated)
    const steered = app.world.query(Replicated, sheet.input.table.component)
    for (let index = 0; index < steered.length; index++) {
      this.clientWithId.get(owner[steered[index]])?.inputs?.apply(steered[index])
    }
  }

  send(): void {
    const { clients } = this
    if (clients.length > 0 && this.isStateDue()) {
      this.venue.capture.update()
      if (this.venue.settings.radius < Infinity) this.findCentres()
      for (let index = 0; index < clients.length; index++) {
        if (clients[index].wantsState) clients[index].sendState(this.out)
      }
    }
    for (let index = 0; index < clients.length; index++) clients[index].flush()
  }

  dispose(): void {
    for (const client of [...this.clients, ...this.arrivals]) client.end('closed', CLOSED)
  }

  private join(client: Client): void {
    this.clients = [...this.clients, client]
    this.clientWithId.set(client.id, client)
    this.venue.app.events.notify('net.join', { client })
  }

  private leave(client: Client, ending: Ending): void {
    const { world, events, log } = this.venue.app
    log.debug(`Client ${client.id} (${show(client.name)}) has gone: ${ending.reason}, ${show(ending.message)}.`)
    this.clients = this.clients.filter((other) => other !== client)
    this.clientWithId.delete(client.id)
    client.tellStates(events, true)
    events.notify('net.leave', { client, ...ending })
    const { owner } = world.store(Replicated)
    for (const entity of world.query(Replicated)) {
      if (owner[entity] === client.id) world.despawn(entity)
    }
  }

  /** While the game is paused there are no fixed steps, and yet things change. */
  private isStateDue(): boolean {
    const { app, interval } = this.venue
    const { tick, paused, realDelta, fixedStep } = app.time
    if (paused) this.pausedSeconds += realDelta
    if (tick - this.sentAtTick + this.pausedSeconds / fixedStep < interval) return false
    this.sentAtTick = tick
    this.pausedSeconds = 0
    return true
  }

  private findCentres(): void {
    const { world } = this.venue.app
    const { owner } = world.store(Replicated)
    const placed = world.query(Replicated, Transform)
    // Backwards, so that the first that a client owns has the last word.
    for (let index = placed.length - 1; index >= 0; index--) {
      const entity = placed[index]
      if (owner[entity] !== 0) this.centre(this.clientWithId.get(owner[entity]), entity)
    }
    for (let index = 0; index < this.clients.length; index++) {
      const { focus } = this.clients[index]
      if (focus !== null && world.has(focus, Transform)) this.centre(this.clients[index], focus)
    }
  }

  private centre(client: Client | undefined, entity: Entity): void {
    if (client) worldPosition(this.venue.app.world, entity, client.interest.centre)
  }
}
