import { messageOf } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import { Breach } from '../link/breach.ts'
import { ByteReader } from '../link/bytes.ts'
import { ENGINE_CHANNEL } from '../link/channels.ts'
import type { Peer } from '../peer.ts'
import { type Endpoint, netPlugin } from '../plugin.ts'
import type { Welcome } from '../protocol/handshake.ts'
import { MessageCodec, STATE } from '../protocol/message-codec.ts'
import type { Protocol } from '../protocol/protocol.ts'
import { Sheet } from '../state/sheet.ts'
import { Prediction } from './prediction.ts'
import { Replicas } from './replicas.ts'
import { Timeline } from './timeline.ts'

/** In seconds: the most that jitter adds to the delay. */
const MOST_SLACK = 0.4

/** Keeps a client's app a picture of the server's, from what one connection brings. */
export class Mirror implements Endpoint {
  readonly replicas: Replicas
  readonly codec: MessageCodec
  private readonly timeline: Timeline
  private readonly prediction: Prediction | null
  private readonly app: Runtime
  private readonly peer: Peer
  private readonly fixedDelay: number | undefined
  /** Seconds between states; 0 until the welcome. */
  private interval = 0

  constructor(app: Runtime, protocol: Protocol, peer: Peer, delay: number | undefined) {
    const { world, time } = app
    const sheet = new Sheet(world, protocol)
    this.app = app
    this.peer = peer
    this.fixedDelay = delay
    this.replicas = new Replicas(world, sheet)
    this.timeline = new Timeline(sheet, time.fixedStep)
    this.codec = new MessageCodec(protocol, 'client', world.registry.entities)
    this.prediction = sheet.input && new Prediction(app, sheet, sheet.input, this.replicas, this.timeline)
    app.service(netPlugin).endpoints.add(this)
  }

  get replaying(): boolean {
    return this.prediction?.replaying ?? false
  }

  get isOver(): boolean {
    return this.peer.ending !== null
  }

  begin({ id, interval }: Welcome): void {
    this.replicas.owner = id
    this.interval = interval * this.app.time.fixedStep
  }

  receive(): void {
    const { app, peer } = this
    peer.tellStates(app.events, false)
    try {
      if (this.interval > 0) this.play()
    } catch (error) {
      if (error instanceof Breach) peer.refuse(error)
      else this.fail(error)
    }
    if (!this.isOver) return
    this.replicas.clear()
    app.service(netPlugin).endpoints.delete(this)
    peer.tellStates(app.events, true)
  }

  beforePredicted(): void {
    this.prediction?.beginStep(this.peer.state === 'connected' ? this.peer.link.outbox : null)
  }

  afterPredicted(): void {
    this.prediction?.endStep()
  }

  send(): void {
    this.peer.flush()
  }

  dispose(): void {
    this.peer.end('left', '')
  }

  private play(): void {
    const { timeline, replicas } = this
    this.readStates()
    const slack = Math.min(2 * Math.sqrt(this.peer.latencyVariance), MOST_SLACK)
    timeline.advance(this.app.time.realDelta, this.fixedDelay ?? 1.5 * this.interval + slack)
    if (this.isOver) timeline.finish()
    for (let frame = timeline.takeDue(); frame; frame = timeline.takeDue()) {
      replicas.show(frame)
      for (const message of frame.messages) this.tell(new ByteReader(message), 0)
      timeline.recycle(frame)
    }
    if (timeline.next) replicas.glide(timeline.next, timeline.fraction)

    const { inbox } = this.peer.link
    for (let channel = 1; channel < ENGINE_CHANNEL; channel++) {
      for (let reader = inbox.read(channel); reader; reader = inbox.read(channel)) this.tell(reader, channel)
    }
  }

  private readStates(): void {
    const { inbox } = this.peer.link
    for (let reader = inbox.read(0); reader; reader = inbox.read(0)) {
      const bytes = reader.raw(reader.left)
      if (bytes[0] === STATE) this.timeline.readState(new ByteReader(bytes.subarray(1)))
      else this.timeline.hold(bytes.slice())
    }
  }

  private tell(reader: ByteReader, channel: number): void {
    const message = this.codec.identify(reader.count(), channel)
    this.app.events.notify(message.event, { data: this.codec.decode(message, reader, this.replicas) })
  }

  private fail(error: unknown): void {
    this.app.log.error(`The server's state could not be shown: ${messageOf(error)}`, error)
    this.peer.end('failed', messageOf(error))
  }
}
