import type { Speaker } from '../speaker.ts'
import { type Output, SMOOTHING } from './output.ts'

/** Each change costs the audio thread an event, so one that nobody could hear is not sent. */
const LEAST_CHANGE = 0.001

/** The nodes through which one speaker is heard. */
export class Voice {
  private readonly output: Output
  private readonly speaker: Speaker
  private readonly source: AudioNode
  private readonly panner: StereoPannerNode | null
  private readonly amplifier: GainNode
  private gain = 0
  private pan = 0

  constructor(output: Output, speaker: Speaker) {
    const { context } = output
    const { transport } = speaker
    this.output = output
    this.speaker = speaker
    // Joining a stream in full flow takes a ramp; one that is about to start must keep its attack.
    this.gain = transport.isSounding ? 0 : speaker.gain
    this.pan = speaker.pan
    this.amplifier = new GainNode(context, { gain: this.gain })
    this.panner = speaker.isSpatial
      ? new StereoPannerNode(context, { pan: this.pan, channelCount: 1, channelCountMode: 'explicit' })
      : null
    this.source = transport.outlet(output)
    this.source.connect(this.panner ?? this.amplifier)
    this.panner?.connect(this.amplifier)
    this.amplifier.connect(output.inletOf(transport.bus))
  }

  follow(when: number): void {
    const { gain, pan } = this.speaker
    if (Math.abs(gain - this.gain) > LEAST_CHANGE * gain) {
      this.gain = gain
      this.amplifier.gain.setTargetAtTime(gain, when, SMOOTHING)
    }
    if (Math.abs(pan - this.pan) > LEAST_CHANGE) {
      this.pan = pan
      this.panner?.pan.setTargetAtTime(pan, when, SMOOTHING)
    }
  }

  close(when: number): void {
    this.amplifier.gain.setTargetAtTime(0, when, SMOOTHING)
    this.output.retire(when, () => {
      this.source.disconnect(this.panner ?? this.amplifier)
      this.panner?.disconnect()
      this.amplifier.disconnect()
    })
  }
}
