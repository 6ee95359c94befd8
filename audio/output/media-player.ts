import type { Playhead } from '../playhead.ts'
import type { Output } from './output.ts'
import type { Player } from './player.ts'

/** The seconds by which an element's time may be out without its having moved. */
const JITTER = 0.02

/**
 * Streams a file through a media element. A streaming Howl would bypass the graph, and so buses and panning. The
 * element may stall for the network, so here the playhead follows the player.
 */
export class MediaPlayer implements Player {
  private readonly output: Output
  private readonly playhead: Playhead
  private readonly node: MediaElementAudioSourceNode
  private readonly element: HTMLMediaElement
  private wasRefused = false

  constructor(output: Output, outlet: AudioNode, playhead: Playhead, url: string, fail: (reason: string) => void) {
    this.output = output
    this.playhead = playhead
    this.node = output.takeMedia()
    this.node.connect(outlet)
    this.element = this.node.mediaElement
    this.element.onerror = () => fail(this.element.error?.message || 'streaming it failed')
    // Without CORS, a file from another origin would reach the graph as silence.
    Object.assign(this.element, { crossOrigin: 'anonymous', preservesPitch: false, preload: 'auto', src: url })
  }

  start(): void {
    const { element, playhead } = this
    // A needless seek would empty the decoder, but an element that has ended would go back to its start.
    if (element.ended || Math.abs(element.currentTime - playhead.seconds) > JITTER)
      element.currentTime = playhead.seconds
    this.tune()
    this.play()
  }

  stop(): void {
    this.element.pause()
  }

  tune(): void {
    this.element.playbackRate = this.playhead.rate
    this.element.loop = this.playhead.loop
  }

  movePlayhead(): void {
    const { element, playhead } = this
    const { clip, position, loop } = playhead
    if (this.wasRefused) this.play()
    // The length of some formats is a guess, or unknown, until they have been played through.
    const length = Math.round((element.ended ? element.currentTime : element.duration) * clip.sampleRate)
    if (length > 0 && length < Infinity && length !== clip.frames) clip.fill({ ...clip.recording, frames: length })
    const frames = clip.frames ?? Infinity

    const played = element.ended ? frames : Math.min(element.currentTime * clip.sampleRate, frames - 1)
    const hasWrapped = loop && played < position - 2 * JITTER * clip.sampleRate
    const reached = hasWrapped ? played + frames : played
    if (reached > position && reached < Infinity) playhead.position = reached
  }

  close(): void {
    this.element.onerror = null
    this.element.removeAttribute('src')
    this.element.load()
    this.node.disconnect()
    this.output.returnMedia(this.node)
  }

  /** A refusal lasts until the next gesture. Any other failure is a pause that came first, or reaches `onerror`. */
  private play(): void {
    this.wasRefused = false
    this.element.play().catch((error: DOMException) => {
      this.wasRefused = error.name === 'NotAllowedError'
    })
  }
}
