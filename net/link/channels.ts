import { Breach } from './breach.ts'
import { ByteReader, ByteWriter } from './bytes.ts'

/** Games have the channels below this one, which carries the welcome and input. */
export const ENGINE_CHANNEL = 16
export const CHANNELS = ENGINE_CHANNEL + 1

/** A channel and a count. */
const SLICE_HEADER = 4
const LONGEST_COUNT = 5

const streams = () => Array.from({ length: CHANNELS }, () => new ByteWriter())

/**
 * Each channel is a stream of messages, each after its length. A packet carries slices of the streams, cut anywhere:
 *
 *     | channel | length | bytes … | channel | length | bytes … |
 */
export class Outbox {
  /** Bytes waiting, on all channels. */
  size = 0
  /** For each channel, the bytes that have ever left it. */
  readonly taken = new Float64Array(CHANNELS)
  private readonly streams = streams()
  private turn = 0

  /** Returns what `taken` will be when the message has left. */
  write(channel: number, message: Uint8Array): number {
    const stream = this.streams[channel]
    this.size -= stream.length
    this.size += stream.block(message).length
    return this.taken[channel] + stream.length
  }

  /** Fills `packet` up to `size`. The next packet starts with the next channel, so that none holds up the others. */
  fill(packet: ByteWriter, size: number): void {
    for (let tried = 0; tried < CHANNELS && packet.length + SLICE_HEADER < size; tried++) {
      const channel = this.turn
      this.turn = (channel + 1) % CHANNELS
      const stream = this.streams[channel]
      const count = Math.min(stream.length, size - packet.length - SLICE_HEADER)
      if (count === 0) continue
      packet.byte(channel).block(stream.front(count))
      stream.drop(count)
      this.taken[channel] += count
      this.size -= count
    }
  }
}

/** Joins slices into messages again. */
export class Inbox {
  private readonly streams = streams()

  take(packet: ByteReader): void {
    while (packet.left > 0) {
      const channel = packet.byte()
      if (channel >= CHANNELS) throw new Breach('malformed', `There is no channel ${channel}.`)
      this.streams[channel].raw(packet.block())
    }
  }

  /** The next whole message, good until more arrives. One over `largest` is refused as soon as its length is known. */
  read(channel: number, largest = Infinity): ByteReader | null {
    const stream = this.streams[channel]
    if (stream.length === 0) return null
    const bytes = stream.front()
    if (bytes.length < LONGEST_COUNT && bytes.every((byte) => byte > 127)) return null
    const reader = new ByteReader(bytes)
    const length = reader.count()
    if (largest === 0) throw new Breach('malformed', `No message is declared on channel ${channel}.`)
    if (length > largest) {
      throw new Breach('oversized', `A message of ${length} bytes is over the ${largest} of channel ${channel}.`)
    }
    if (reader.left < length) return null
    const message = new ByteReader(reader.raw(length))
    stream.drop(bytes.length - reader.left)
    return message
  }
}
