import { ColonnadeError, checkOptions, show } from '../ecs/errors.ts'
import type { EventTree } from '../ecs/events.ts'
import { Breach } from './link/breach.ts'
import { now } from './link/budget.ts'
import { Link, type Wire } from './link/link.ts'

/** Where a connection stands. Only `connected` and `reconnecting` can follow each other more than once. */
export type ConnectionState = 'connecting' | 'connected' | 'reconnecting' | 'disconnecting' | 'disconnected'

/** Why a connection ended. docs/connections.md explains each. */
export type EndReason =
  'left' | 'kicked' | 'closed' | 'lost' | 'refused' | 'malformed' | 'oversized' | 'flooding' | 'slow' | 'failed'

/** How a connection ended. The message may be the other end's, so treat it as text. */
export interface Ending {
  readonly reason: EndReason
  readonly message: string
}

/** The options of `Peer.disconnect`. */
export interface DisconnectOptions {
  /** Whether to deliver all that was sent first, for at most the room's `timeout`. Default true. */
  flush?: boolean
  /** For the other end; up to 256 characters. */
  message?: string
}

declare module '../ecs/event-types.ts' {
  interface BuiltInEvents {
    'net.state': { readonly connection: Peer; readonly state: ConnectionState }
  }
}

const LONGEST_FAREWELL = 256
const DRAIN_MILLISECONDS = 10

/** What a client's `Connection` and the server's `Client` have in common. */
export abstract class Peer {
  /** @internal */
  readonly link = new Link()
  /** @internal Seconds of silence. */
  protected timeout = Infinity
  /** @internal The seconds for which to wait for another wire. */
  protected patience = 0
  private currentState: ConnectionState = 'connecting'
  private currentEnding: Ending | null = null
  private readonly untoldStates: ConnectionState[] = ['connecting']
  private timer: ReturnType<typeof setTimeout> | undefined
  /** @internal For whoever keeps its seat. */
  onEnd: (() => void) | undefined
  private announceEnd = () => {}
  /** @internal */
  readonly ended = new Promise<void>((resolve) => {
    this.announceEnd = resolve
  })

  get state(): ConnectionState {
    return this.currentState
  }

  /** `null` until it is `disconnected`. */
  get ending(): Ending | null {
    return this.currentEnding
  }

  /** The smoothed round trip, in seconds. */
  get latency(): number {
    return this.link.latency.mean
  }

  /** In seconds squared. */
  get latencyVariance(): number {
    return this.link.latency.variance
  }

  /** Bytes that were sent and are not yet acknowledged. */
  get backlog(): number {
    return this.link.backlog
  }

  get bytesSent(): number {
    return this.link.bytesSent
  }

  get bytesReceived(): number {
    return this.link.bytesReceived
  }

  /** Ends the connection for good. The promise is kept when it is `disconnected`. */
  disconnect(options: DisconnectOptions = {}): Promise<void> {
    checkOptions('disconnect', options, ['flush', 'message'])
    const { flush = true, message = '' } = options
    if (typeof message !== 'string' || message.length > LONGEST_FAREWELL) {
      const wanted = `a text of up to ${LONGEST_FAREWELL} characters`
      throw new ColonnadeError('INVALID_ARGUMENT', `A disconnect's "message" must be ${wanted}; got ${show(message)}.`)
    }
    if (flush) this.drain(this.ownReason, message)
    else this.end(this.ownReason, message)
    return this.ended
  }

  /** @internal What `disconnect` is called at this end. */
  protected abstract readonly ownReason: EndReason
  /** @internal What to make of the reason that the other end gave. */
  protected abstract believe(reason: string): EndReason
  /** @internal The wire has gone. */
  protected seekWire(): void {}

  /** @internal Whether it takes messages to send. */
  get isOpen(): boolean {
    return this.state !== 'disconnecting' && this.state !== 'disconnected'
  }

  /** @internal */
  attach(wire: Wire): void {
    if (this.ending) return void wire.close()
    this.link.attach(wire)
    if (this.state === 'reconnecting') this.enter('connected')
  }

  /** @internal A packet has come. */
  hear(wire: Wire, packet: Uint8Array): void {
    if (wire !== this.link.wire) return
    try {
      this.link.receive(packet)
    } catch (error) {
      this.refuse(error)
    }
    const { farewell } = this.link
    if (farewell) this.end(this.believe(farewell.reason), farewell.message)
  }

  /** @internal A wire has closed, without a farewell. */
  lose(wire: Wire): void {
    if (wire !== this.link.wire) return
    this.link.wire = null
    wire.cut()
    if (this.state === 'connecting') this.end('lost', 'The connection broke while joining.')
    // One that is disconnecting has a deadline already.
    if (this.state === 'connected') {
      this.enter('reconnecting')
      this.endAfter(this.patience, () => this.end('lost', 'The connection broke, and did not come back in time.'))
    }
    this.seekWire()
  }

  /** @internal */
  flush(): void {
    const { link } = this
    if (link.wire && now() - link.heardAt > this.timeout) this.lose(link.wire)
    link.flush()
  }

  /** @internal Ends when all is delivered. It has a timer of its own, since the app may have stopped. */
  drain(reason: EndReason, message: string, seconds = this.timeout): void {
    if (!this.isOpen) return
    this.enter('disconnecting')
    const deadline = now() + seconds
    const pump = () => {
      this.flush()
      if (this.backlog === 0 || now() >= deadline) this.end(reason, message)
      else this.timer = setTimeout(pump, DRAIN_MILLISECONDS)
    }
    pump()
  }

  /** @internal */
  end(reason: EndReason, message: string): void {
    if (this.ending) return
    this.currentEnding = { reason, message: message.slice(0, LONGEST_FAREWELL) }
    this.enter('disconnected')
    this.link.close(reason, this.currentEnding.message)
    this.onEnd?.()
    this.announceEnd()
  }

  /** @internal Ends over a `Breach`. Any other error is ours, and is thrown on. */
  refuse(error: unknown): void {
    if (!(error instanceof Breach)) throw error
    this.end(error.reason, error.message)
  }

  /** @internal Tells the changes of state, but with `withEnd` false not yet the last. */
  tellStates(events: EventTree, withEnd: boolean): void {
    const { untoldStates } = this
    while (untoldStates.length > 0 && (withEnd || untoldStates[0] !== 'disconnected')) {
      events.notify('net.state', { connection: this, state: untoldStates.shift() as ConnectionState })
    }
  }

  /** @internal */
  protected enter(state: ConnectionState): void {
    clearTimeout(this.timer)
    this.currentState = state
    this.untoldStates.push(state)
  }

  /** @internal Calls `end` unless the state has changed by then. */
  protected endAfter(seconds: number, end: () => void): void {
    this.timer = setTimeout(end, 1000 * seconds)
  }
}
