import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import { ENGINE_CHANNEL } from '../link/channels.ts'
import type { Wire } from '../link/link.ts'
import { type EndReason, Peer } from '../peer.ts'
import { netPlugin } from '../plugin.ts'
import { checkRequest, manifestOf, type Welcome } from '../protocol/handshake.ts'
import type { Message, MessageInputs, MessageSchema } from '../protocol/message.ts'
import { checkProtocol, type Protocol } from '../protocol/protocol.ts'
import { type Dialer, dialColyseus } from './dialer.ts'
import { Mirror } from './mirror.ts'

/** Which server and room `connect` joins, and as whom. */
export interface ConnectOptions {
  protocol: Protocol
  /** The server's address, such as `ws://127.0.0.1:2567`. */
  url: string
  /** The player's: up to 32 characters. */
  name?: string
  /** For the room's `authenticate`: up to 4,096 characters. */
  token?: string
  /** Only clients with the same key share a room: up to 64 characters. */
  roomKey?: string
  /** The seconds that joining may take. Default 10. */
  timeout?: number
  /** How many seconds in the past replicas are shown. Default: as little as the jitter allows. */
  delay?: number
}

const JOIN_SECONDS = 10
/** In milliseconds: the pause between attempts to rejoin doubles from the one to the other. */
const FIRST_PAUSE = 250
const LONGEST_PAUSE = 2000
/** Until the server has said what it allows. */
const FIRST_MAX_BACKLOG = 2 ** 23

/** A client's end of its connection to a room. Make one with `connect`. */
export class Connection extends Peer {
  /** Kept when it has joined. Otherwise it throws, as a rule `SERVER_UNREACHABLE`, `JOIN_REFUSED` or `PROTOCOL_MISMATCH`. */
  readonly ready: Promise<void>
  /** @internal */
  protected readonly ownReason = 'left'
  private readonly mirror: Mirror
  private readonly dialer: Dialer
  private welcome: Welcome | null = null
  private joinedRoom = ''
  private announceWelcome = () => {}

  /** @internal */
  constructor(app: Runtime, options: ConnectOptions, dialer: Dialer) {
    super()
    const { protocol, url, name = '', token = '', roomKey = '', timeout = JOIN_SECONDS, delay } = options
    const request = checkRequest({ name, token, roomKey, manifest: manifestOf(protocol, app.time.fixedStep) })
    this.timeout = checkNumber('timeout', timeout, { above: 0, max: 3600 })
    if (delay !== undefined) checkNumber('delay', delay, { min: 0, max: 10 })
    app.world.registry.bring(netPlugin)
    if ([...app.service(netPlugin).endpoints].some(({ isOver }) => !isOver)) {
      throw new ColonnadeError('WRONG_MOMENT', 'This app has a connection already. Await its disconnect first.')
    }
    this.dialer = dialer
    this.mirror = new Mirror(app, protocol, this, delay)

    this.ready = new Promise((resolve, reject) => {
      this.announceWelcome = resolve
      const fail = (error: ColonnadeError) => {
        reject(error)
        this.end('refused', error.message)
      }
      const late = `No server at ${show(url)} let the client in within ${timeout} seconds.`
      this.endAfter(timeout, () => fail(new ColonnadeError('SERVER_UNREACHABLE', late)))
      dialer.join(this, protocol.name, request).then((roomId) => (this.joinedRoom = roomId), fail)
      this.ended.then(() => reject(new ColonnadeError('ABORTED', 'The connection ended before it had joined.')))
    })
    // A game may listen to `net.state` and never look at the promise.
    this.ready.catch(() => {})
  }

  /** This client's id in its room, which is the `owner` of its entities; 0 until it has joined. */
  get id(): number {
    return this.welcome?.id ?? 0
  }

  /** Empty until it has joined. */
  get roomId(): string {
    return this.joinedRoom
  }

  /** The replica that this client steers: the first that it owns and that has the protocol's input. */
  get entity(): Entity | null {
    const { replicas } = this.mirror
    return replicas.entityOf(replicas.steered[0] ?? 0)
  }

  /** Returns `false`, and does nothing, once the connection is ending. Before it has joined, messages wait. */
  send<S extends MessageSchema>(message: Message<S, 'client'>, data: MessageInputs<NoInfer<S>> = {}): boolean {
    const bytes = this.mirror.codec.encode(message, data, this.mirror.replicas)
    if (!this.isOpen) return false
    const maxBacklog = this.welcome?.maxBacklog ?? FIRST_MAX_BACKLOG
    if (this.backlog > maxBacklog) {
      const cause = `more than ${maxBacklog} bytes are waiting. Watch the connection's backlog`
      throw new ColonnadeError('LIMIT_EXCEEDED', `Cannot send ${show(message.name)}: ${cause}.`)
    }
    this.link.outbox.write(message.channel, bytes)
    return true
  }

  /** @internal The welcome is read as it comes, so that joining needs no frames. */
  override hear(wire: Wire, packet: Uint8Array): void {
    super.hear(wire, packet)
    if (this.welcome || this.ending) return
    try {
      const reader = this.link.inbox.read(ENGINE_CHANNEL)
      if (reader) this.begin(JSON.parse(reader.text()))
    } catch {
      this.end('malformed', "The server's welcome could not be read.")
    }
  }

  /** @internal */
  protected believe(reason: string): EndReason {
    return reason as EndReason
  }

  private begin(welcome: Welcome): void {
    this.welcome = welcome
    this.timeout = welcome.timeout
    // The server may notice a break a whole timeout later, and keeps the seat from then.
    this.patience = welcome.timeout + welcome.reconnectTime
    this.link.limitSending(welcome.upload)
    this.mirror.begin(welcome)
    if (this.state === 'connecting') this.enter('connected')
    this.announceWelcome()
  }

  /** @internal */
  protected override async seekWire(): Promise<void> {
    for (let pause = FIRST_PAUSE; !this.ending; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      const outcome = await this.dialer.rejoin(this)
      if (outcome === 'never') this.end('lost', 'The connection broke, and the room has gone since.')
      if (outcome !== 'not yet') return
      await new Promise((resolve) => setTimeout(resolve, pause))
    }
  }
}

/** Joins a room, or has the server make one. The app must be stepping for anything but joining to happen. */
export function connect(app: Runtime, options: ConnectOptions): Connection {
  checkOptions('connect', options, ['protocol', 'url', 'name', 'token', 'roomKey', 'timeout', 'delay'])
  checkProtocol(options.protocol)
  const { url } = options
  if (typeof url !== 'string' || !/^(ws|http)s?:\/\//.test(url) || !URL.canParse(url)) {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `"url" must be an address such as ws://127.0.0.1:2567; got ${show(url)}.`,
    )
  }
  if (app.state === 'disposed') throw new ColonnadeError('DISPOSED', 'Cannot connect: the app was disposed.')
  return new Connection(app, options, dialColyseus(url, options.timeout ?? JOIN_SECONDS))
}
