import type { Feed } from '../feed.ts'
import type { Playhead } from '../playhead.ts'
import { Gate } from './gate.ts'
import type { Output } from './output.ts'
import type { Player } from './player.ts'

/**
 * Plays a feed as buffers scheduled end to end, which needs no worklet and no shared memory. It resamples them
 * itself: the browser would do each on its own, and click at every seam.
 */
export class FeedPlayer implements Player {
  private readonly output: Output
  private readonly outlet: AudioNode
  private readonly playhead: Playhead
  private readonly feed: Feed
  private gate: Gate | null = null
  /** The first frame of the feed that is not yet scheduled, with a fraction, and the device's frame for it. */
  private feedFrame = 0
  private deviceFrame = 0

  constructor(output: Output, outlet: AudioNode, playhead: Playhead, feed: Feed) {
    this.output = output
    this.outlet = outlet
    this.playhead = playhead
    this.feed = feed
  }

  start(when: number): void {
    this.gate = new Gate(this.output, this.outlet, when, this.playhead.position > 0)
    this.deviceFrame = -1
    this.topUp(when)
  }

  stop(when: number): void {
    this.gate?.close(when)
    this.gate = null
  }

  tune(when: number): void {
    this.stop(when)
    this.start(when)
  }

  topUp(when: number): void {
    const { feed, playhead } = this
    const { sampleRate } = this.output.context
    const earliest = Math.round(when * sampleRate)
    if (this.deviceFrame <= earliest) {
      // It is starting, or has run dry.
      this.deviceFrame = earliest
      this.feedFrame = Math.max(playhead.position, feed.consumed)
    }
    const stride = (playhead.rate * feed.sampleRate) / sampleRate
    const length = Math.floor((feed.written - 1 - this.feedFrame) / stride) + 1
    if (length <= 0) return

    const buffer = new AudioBuffer({ length, sampleRate, numberOfChannels: feed.rings.length })
    for (const [channel, ring] of feed.rings.entries()) {
      resample(buffer.getChannelData(channel), ring, this.feedFrame, stride)
    }
    this.gate?.play({ buffer }, this.deviceFrame / sampleRate, 0)
    this.feedFrame += length * stride
    this.deviceFrame += length
  }
}

/** Linear interpolation, from frame `first` of the ring on. */
function resample(out: Float32Array, ring: Float32Array, first: number, stride: number): void {
  for (let index = 0; index < out.length; index++) {
    const position = first + index * stride
    const frame = Math.floor(position)
    const before = ring[frame % ring.length]
    out[index] = before + (ring[(frame + 1) % ring.length] - before) * (position - frame)
  }
}
