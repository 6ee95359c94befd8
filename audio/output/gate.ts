import type { Output } from './output.ts'

/** The seconds over which a wave is cut in or out: too short to hear as a fade, and too long to click. */
export const DECLICK = 0.005

/** One unbroken run of buffers. Each has a gate of its own, so that at a seek the old run fades into the new. */
export class Gate {
  private readonly output: Output
  private readonly node: GainNode
  private readonly sources = new Set<AudioBufferSourceNode>()
  private readonly openAt: number

  constructor(output: Output, destination: AudioNode, when: number, isMidWave: boolean) {
    this.output = output
    this.node = new GainNode(output.context, { gain: isMidWave ? 0 : 1 })
    this.node.connect(destination)
    this.openAt = isMidWave ? when + DECLICK : when
    if (isMidWave) this.node.gain.setValueAtTime(0, when).linearRampToValueAtTime(1, this.openAt)
  }

  play(options: AudioBufferSourceOptions, when: number, offset: number): AudioBufferSourceNode {
    const source = new AudioBufferSourceNode(this.output.context, options)
    source.connect(this.node)
    source.onended = () => {
      source.disconnect()
      this.sources.delete(source)
    }
    source.start(when, offset)
    this.sources.add(source)
    return source
  }

  close(when: number): void {
    const { node } = this
    if (when < this.openAt) node.gain.cancelScheduledValues(when).setValueAtTime(0, when)
    else node.gain.setValueAtTime(1, when).linearRampToValueAtTime(0, when + DECLICK)
    for (const source of this.sources) source.stop(when + DECLICK)
    this.output.retire(when, () => {
      for (const source of this.sources) source.disconnect()
      node.disconnect()
    })
  }
}
