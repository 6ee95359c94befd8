import { ColonnadeError, checkNumber, checkOptions } from '../ecs/errors.ts'
import { checkChannels, checkSampleRate, DEFAULT_SAMPLE_RATE } from './pcm.ts'

/** The options of `createFeed`. */
export interface FeedOptions {
  /** Default 48,000. */
  sampleRate?: number
  /** 1 or 2. Default 1. */
  channels?: number
  /** The most frames that can wait to be played. Default: half a second's. */
  capacity?: number
}

/** The stream that drains a feed. */
export interface FeedReader {
  /** Consumes what has been played by now. */
  refresh(): void
  onWrite(): void
}

/**
 * A ring buffer for samples that are made while they play. Frames are numbered from the first ever written, and
 * frame n lies at n % capacity.
 *
 *   ── played ──┬── queued ──┬── room ──┐
 *           consumed      written    consumed + capacity
 */
export class Feed {
  readonly sampleRate: number
  readonly capacity: number
  /** @internal */
  readonly rings: readonly Float32Array[]
  /** @internal */
  consumed = 0
  /** @internal */
  written = 0
  /** @internal */
  isClosed = false
  /** @internal */
  reader: FeedReader | null = null

  /** @internal */
  constructor(options: FeedOptions) {
    checkOptions('createFeed', options, ['sampleRate', 'channels', 'capacity'])
    const { sampleRate = DEFAULT_SAMPLE_RATE, channels = 1, capacity = Math.round(sampleRate / 2) } = options
    this.sampleRate = checkSampleRate(sampleRate)
    this.capacity = checkNumber('"capacity"', capacity, { integer: true, min: 1, max: 2 ** 24 })
    checkNumber('"channels"', channels, { integer: true, min: 1, max: 2 })
    this.rings = Array.from({ length: channels }, () => new Float32Array(capacity))
  }

  /** The frames that are written and not yet played. */
  get queued(): number {
    this.reader?.refresh()
    return this.written - this.consumed
  }

  /** The frames that `write` would take now. */
  get room(): number {
    return this.capacity - this.queued
  }

  /** Copies in as many frames as there is room for, and returns that number. */
  write(...channels: Float32Array[]): number {
    const { rings, capacity } = this
    if (this.isClosed) throw new ColonnadeError('INVALID_ARGUMENT', 'Cannot write to a feed that was closed.')
    const offered = checkChannels('feed.write', channels)
    if (channels.length !== rings.length) {
      const message = `feed.write takes an array for each of its ${rings.length} channels; got ${channels.length}.`
      throw new ColonnadeError('INVALID_ARGUMENT', message)
    }
    const count = Math.min(offered, this.room)
    const start = this.written % capacity
    const beforeWrap = Math.min(count, capacity - start)
    rings.forEach((ring, channel) => {
      ring.set(channels[channel].subarray(0, beforeWrap), start)
      ring.set(channels[channel].subarray(beforeWrap, count))
    })
    this.written += count
    this.reader?.onWrite()
    return count
  }

  /** Says that nothing more will come. That gives the sound a length, at which its stream ends. */
  close(): void {
    this.isClosed = true
  }
}

/** Makes a ring buffer to `define` as a sound and keep writing to. When it runs dry, its stream waits in silence. */
export function createFeed(options: FeedOptions = {}): Feed {
  return new Feed(options)
}
