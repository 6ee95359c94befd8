import type { Playhead } from '../playhead.ts'
import { Gate } from './gate.ts'
import type { Output } from './output.ts'
import type { Player } from './player.ts'

/** Plays samples that are all in memory. */
export class BufferPlayer implements Player {
  private readonly output: Output
  private readonly outlet: AudioNode
  private readonly playhead: Playhead
  private readonly buffer: AudioBuffer
  private gate: Gate | null = null
  private source: AudioBufferSourceNode | null = null

  constructor(output: Output, outlet: AudioNode, playhead: Playhead, buffer: AudioBuffer) {
    this.output = output
    this.outlet = outlet
    this.playhead = playhead
    this.buffer = buffer
  }

  start(when: number): void {
    const { seconds, rate, loop } = this.playhead
    this.gate = new Gate(this.output, this.outlet, when, seconds > 0)
    this.source = this.gate.play({ buffer: this.buffer, playbackRate: rate, loop }, when, seconds)
  }

  stop(when: number): void {
    this.gate?.close(when)
    this.gate = this.source = null
  }

  tune(when: number): void {
    if (this.source?.loop === this.playhead.loop) {
      this.source.playbackRate.setValueAtTime(this.playhead.rate, when)
      return
    }
    // Looping cannot be scheduled, and set at once it might fall on the wrong side of the end.
    this.stop(when)
    this.start(when)
  }
}
