import { Breach } from './breach.ts'
import { Budget, now } from './budget.ts'
import { ByteReader, ByteWriter } from './bytes.ts'
import { Inbox, Outbox } from './channels.ts'
import { Latency } from './latency.ts'

/** One socket: reliable and ordered for as long as it lasts. */
export interface Wire {
  /** Bytes that it was given and could not yet pass on. */
  readonly buffered: number
  /** Must copy the packet. */
  send(packet: Uint8Array): void
  /** Closes after what was sent. */
  close(): void
  /** Closes at once, for a socket that no longer answers. */
  cut(): void
}

export const LARGEST_PACKET = 16_384
/** What a packet counts for beyond its bytes, so that one limit bounds both. */
const PACKET_COST = 64
const PING_INTERVAL = 0.25

/*
 * A packet starts with its kind:
 *
 *     DATA   number   acknowledged   slices of channels …
 *     ACK    acknowledged
 *     PING   time           answered by PONG with the same time
 *     BYE    reason   message
 */
const DATA = 0
const ACK = 1
const PING = 2
const PONG = 3
const BYE = 4

/** The most that may be on its way at `rate`. */
const windowAt = (rate: number) => Math.max(2 * LARGEST_PACKET, Math.min(rate / 4, 2 ** 22))

/**
 * Channels of messages that outlive any one wire. Packets are numbered and kept until they are acknowledged, and a
 * new wire is sent those again. They are acknowledged in `flush`, so an end that stops stepping stops being sent to.
 */
export class Link {
  readonly outbox = new Outbox()
  readonly inbox = new Inbox()
  readonly latency = new Latency()
  wire: Wire | null = null
  bytesSent = 0
  bytesReceived = 0
  heardAt = 0
  /** What the other end said as it left. */
  farewell: { reason: string; message: string } | null = null
  private readonly scratch = new ByteWriter()
  private readonly unacknowledged: { bytes: Uint8Array; sentAt: number }[] = []
  private unacknowledgedBytes = 0
  private sentCount = 0
  private receivedCount = 0
  private owesAck = false
  private pingedAt = -Infinity
  private window = 0
  private sending = new Budget(0, 0)
  private receiving: Budget | null = null

  get backlog(): number {
    return this.outbox.size + this.unacknowledgedBytes
  }

  /** For how long the oldest packet has waited to be acknowledged. */
  get lag(): number {
    return this.unacknowledged.length > 0 ? now() - this.unacknowledged[0].sentAt : 0
  }

  /** No messages leave before this is called. */
  limitSending(rate: number): void {
    this.window = windowAt(rate)
    this.sending = new Budget(rate, rate / 10)
  }

  /** The burst allows for an honest sender whose packets were held up, and then sent again on a new wire. */
  limitReceiving(rate: number): void {
    this.receiving = new Budget(1.1 * rate, rate + 3 * windowAt(rate))
  }

  attach(wire: Wire): void {
    this.wire = wire
    this.heardAt = now()
    this.owesAck = true
    for (const { bytes } of this.unacknowledged) this.transmit(bytes)
  }

  /** Counts a packet against the limit, and throws a `Breach` past it. */
  charge(size: number): void {
    if (!this.receiving || this.receiving.spend(size + PACKET_COST) >= 0) return
    throw new Breach('flooding', 'More bytes were sent than the upload limit allows.')
  }

  /** Throws a `Breach` for anything that an honest link would not send. */
  receive(bytes: Uint8Array): void {
    if (bytes.length > LARGEST_PACKET) throw new Breach('oversized', `A packet is over ${LARGEST_PACKET} bytes.`)
    this.charge(bytes.length)
    this.bytesReceived += bytes.length
    this.heardAt = now()
    const packet = new ByteReader(bytes)
    const kind = packet.byte()
    if (kind === DATA) this.receiveData(packet)
    else if (kind === ACK) this.acknowledge(packet.count())
    else if (kind === PING) this.answer(packet.double())
    else if (kind === PONG) this.measure(this.heardAt - packet.double())
    else if (kind === BYE) this.farewell = { reason: packet.text(), message: packet.text() }
    else throw new Breach('malformed', `There is no packet of kind ${kind}.`)
    packet.finish()
  }

  /** Sends what the limits allow. */
  flush(): void {
    if (!this.canTransmit()) return
    const time = now()
    while (this.outbox.size > 0 && this.inFlight() < this.window && this.sending.spend(0) > 0) {
      const packet = this.begin(DATA)
        .count(++this.sentCount)
        .count(this.receivedCount)
      this.outbox.fill(packet, LARGEST_PACKET)
      const bytes = packet.front().slice()
      this.unacknowledged.push({ bytes, sentAt: time })
      this.unacknowledgedBytes += bytes.length
      this.owesAck = false
      this.transmit(bytes)
    }
    if (this.owesAck) this.transmit(this.begin(ACK).count(this.receivedCount).front())
    this.owesAck = false
    if (time - this.pingedAt < PING_INTERVAL) return
    this.pingedAt = time
    this.transmit(this.begin(PING).double(time).front())
  }

  /** Says why, ahead of anything that is still waiting, and closes the wire. */
  close(reason: string, message: string): void {
    if (!this.farewell) this.transmit(this.begin(BYE).text(reason).text(message).front())
    const { wire } = this
    this.wire = null
    wire?.close()
  }

  private receiveData(packet: ByteReader): void {
    const number = packet.count()
    this.acknowledge(packet.count())
    this.owesAck = true
    if (number > this.receivedCount + 1) throw new Breach('malformed', `Packet ${number} came out of turn.`)
    if (number <= this.receivedCount) {
      packet.raw(packet.left)
    } else {
      this.receivedCount = number
      this.inbox.take(packet)
    }
  }

  private acknowledge(count: number): void {
    if (count > this.sentCount) throw new Breach('malformed', `Packet ${count} was acknowledged, but never sent.`)
    while (this.unacknowledged.length > this.sentCount - count) {
      this.unacknowledgedBytes -= this.unacknowledged[0].bytes.length
      this.unacknowledged.shift()
    }
  }

  private answer(time: number): void {
    if (this.canTransmit()) this.transmit(this.begin(PONG).double(time).front())
  }

  private measure(roundTrip: number): void {
    if (!(roundTrip >= 0 && roundTrip <= this.heardAt)) throw new Breach('malformed', 'A ping was never sent.')
    this.latency.add(roundTrip)
  }

  /** Acknowledgements alone cannot be trusted: a client may send them without reading. */
  private canTransmit(): boolean {
    return this.wire !== null && this.wire.buffered <= this.window
  }

  private inFlight(): number {
    return this.unacknowledgedBytes + PACKET_COST * this.unacknowledged.length
  }

  private begin(kind: number): ByteWriter {
    return this.scratch.clear().byte(kind)
  }

  private transmit(bytes: Uint8Array): void {
    if (!this.wire) return
    this.sending.spend(bytes.length + PACKET_COST)
    this.bytesSent += bytes.length
    this.wire.send(bytes)
  }
}
