import type { Fade } from '../fade.ts'
import { Feed } from '../feed.ts'
import type { Playhead } from '../playhead.ts'
import { BufferPlayer } from './buffer-player.ts'
import { FeedPlayer } from './feed-player.ts'
import { DECLICK } from './gate.ts'
import { MediaPlayer } from './media-player.ts'
import type { Output } from './output.ts'
import type { Player } from './player.ts'

/** The nodes of one stream: a player and a fader. All its voices hear the one outlet, so they cannot drift apart. */
export class Deck {
  readonly outlet: GainNode
  isRunning = false
  private readonly player: Player
  private readonly fade: Fade

  constructor(output: Output, playhead: Playhead, fade: Fade, fail: (url: string, reason: string) => void) {
    const { samples } = playhead.clip.recording
    const outlet = new GainNode(output.context, { gain: fade.volume })
    this.outlet = outlet
    this.fade = fade
    if (samples instanceof Feed) this.player = new FeedPlayer(output, outlet, playhead, samples)
    else if (samples instanceof AudioBuffer) this.player = new BufferPlayer(output, outlet, playhead, samples)
    else this.player = new MediaPlayer(output, outlet, playhead, `${samples}`, (reason) => fail(`${samples}`, reason))
  }

  start(when: number): void {
    if (this.isRunning) return
    this.isRunning = true
    this.fadeFrom(this.fade.volume, when)
    this.player.start(when)
  }

  stop(when: number): void {
    if (this.isRunning) this.player.stop(when)
    this.isRunning = false
  }

  /** The playhead has been moved. */
  jump(when: number): void {
    if (!this.isRunning) return
    this.player.stop(when)
    this.player.start(when)
  }

  tune(when: number): void {
    if (this.isRunning) this.player.tune(when)
  }

  topUp(when: number): void {
    if (this.isRunning) this.player.topUp?.(when)
  }

  /** Tells whether it did, which is only if the player keeps its own time. */
  movePlayhead(): boolean {
    if (!this.isRunning || !this.player.movePlayhead) return false
    this.player.movePlayhead()
    return true
  }

  /** Hands what is left of the fade to the audio thread, where it is smooth whatever the frame rate. */
  fadeFrom(volume: number, when: number): void {
    if (!this.isRunning) return
    const { target, remaining } = this.fade
    // Cancelling takes away the whole of a ramp that is under way. The first ramp here puts back its part until now.
    this.outlet.gain
      .cancelScheduledValues(when)
      .linearRampToValueAtTime(volume, when)
      .linearRampToValueAtTime(target, when + Math.max(remaining, DECLICK))
  }

  /** Its voices disconnect themselves from the outlet, once they have died away. */
  close(when: number): void {
    this.stop(when)
    this.player.close?.()
  }
}
