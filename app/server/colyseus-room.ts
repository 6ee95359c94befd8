import type { IncomingMessage } from 'node:http'
import type * as Colyseus from '@colyseus/core'
import { messageOf, show } from '../../ecs/errors.ts'
import type { Log, LogOptions } from '../../ecs/log.ts'
import { Clock } from '../../ecs/time.ts'
import type { Wire } from '../../net/link/link.ts'
import { type JoinRequest, manifestOf } from '../../net/protocol/handshake.ts'
import { Host } from '../../net/room/host.ts'
import { type App, createApp } from '../app.ts'
import { admit, refusal, type Ticket } from './admission.ts'
import type { Room, RoomDefinition } from './room.ts'
import { Seat } from './seat.ts'

/** What the rooms of one server share. */
export interface House {
  readonly rooms: Set<Room>
  readonly maxRooms: number
  readonly log: Log
  readonly logOptions: LogOptions | undefined
}

/** The class that Colyseus makes rooms of. It keeps the seats, and leaves all that is said in them to a `Host`. */
export function roomClass(
  colyseus: typeof Colyseus,
  definition: RoomDefinition,
  house: House,
): new () => Colyseus.Room {
  const { protocol, options, settings, maxClients } = definition
  const manifest = manifestOf(protocol, new Clock(options.app ?? {}).fixedStep)

  return class extends colyseus.Room {
    private readonly seats = new WeakMap<Colyseus.Client, Seat>()
    private app!: App
    private host!: Host
    private room!: Room
    private closing: Promise<void> | undefined

    static override onAuth(_: string, body: unknown, { req }: Colyseus.AuthContext): Promise<Ticket> {
      return admit(body, req as IncomingMessage, options, manifest, house.log)
    }

    override async onCreate({ roomKey }: JoinRequest): Promise<void> {
      this.maxClients = maxClients
      this.patchRate = 0
      try {
        if (house.rooms.size >= house.maxRooms) throw refusal('The server is full.')
        await this.open(roomKey).catch((error) => {
          house.log.error(`A room for ${show(protocol.name)} could not be set up: ${messageOf(error)}`, error)
          throw refusal('The server could not set up a room.')
        })
      } catch (error) {
        // Colyseus forgets a room that failed to start, but not its timer.
        this.autoDispose = false
        this.onDispose()
        throw error
      }
    }

    override onJoin(theirs: Colyseus.Client, _: unknown, { name, identity }: Ticket): void {
      if (this.closing) throw refusal('The room has closed.')
      this.seats.set(theirs, new Seat(theirs, (wire) => this.host.admit(wire, name, identity)))
    }

    override async onLeave(theirs: Colyseus.Client): Promise<void> {
      const seat = this.seats.get(theirs)
      if (!seat) return
      const { client } = seat
      client.lose(seat)
      if (client.ending) return
      const kept = this.allowReconnection(theirs, 'manual')
      // It is a plain promise, already broken, if the client had not finished joining.
      client.onEnd = () => kept.reject?.(false)
      try {
        const returned = await kept
        const reoccupy = (wire: Wire) => {
          client.attach(wire)
          return client
        }
        this.seats.set(returned, new Seat(returned, reoccupy))
      } catch {
        client.end('lost', 'The connection broke while joining.')
      }
    }

    override onBeforeShutdown(): void {
      this.close()
    }

    override onDispose(): void {
      house.rooms.delete(this.room)
      this.app?.dispose()
    }

    /** Colyseus' own parser sees only its handshake, so that nothing a client sends goes unchecked or uncounted. */
    protected override _onMessage(theirs: Colyseus.Client & Colyseus.ClientPrivate, bytes: Buffer): void {
      const seat = this.seats.get(theirs)
      if (theirs.state !== colyseus.ClientState.JOINING) seat?.hear(bytes)
      else if (bytes[0] === colyseus.Protocol.JOIN_ROOM) super._onMessage(theirs, bytes)
      else seat?.client.end('malformed', 'A packet came before the handshake.')
    }

    private async open(key: string): Promise<void> {
      this.app = createApp({ log: house.logOptions, ...options.app })
      this.host = new Host(this.app, protocol, settings)
      const { app, host } = this
      this.room = {
        id: this.roomId,
        key,
        app,
        get clients() {
          return host.clients
        },
        broadcast: (message, data = {}) => host.broadcast(message, data),
        close: () => this.close(),
      }
      house.rooms.add(this.room)
      await options.setup(app, this.room)
      app.start()
    }

    private close(): Promise<void> {
      if (!this.closing) this.lock()
      this.closing ??= this.host.close().then(() => this.disconnect())
      return this.closing
    }
  }
}
