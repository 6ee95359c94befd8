import type { Bus } from './bus.ts'
import type { SoundClip } from './clip.ts'
import { Fade } from './fade.ts'
import type { FeedReader } from './feed.ts'
import type { Mixer } from './mixer.ts'
import { Deck } from './output/deck.ts'
import type { Output } from './output/output.ts'
import { Playhead } from './playhead.ts'
import type { StreamEventType, StreamState } from './stream.ts'

/** The seconds that a one-shot waits for its file, or for an unlock that is under way, before it is dropped. */
const PATIENCE = 0.5

/**
 * The works behind a `Stream`. The playhead follows the mixer's clock whether or not anything is heard, and a deck
 * plays along for as long as the stream has a voice. So a stream that is headless, out of earshot or over the voice
 * cap behaves as any other. Whatever changes the motion first brings the playhead up to date.
 */
export class Transport implements FeedReader {
  readonly mixer: Mixer
  readonly bus: Bus
  readonly playhead: Playhead
  readonly fade = new Fade()
  state: StreamState = 'paused'
  releaseAtEnd = false
  /** Whether it belongs to a moment, and is better unheard than late. */
  isOneShot = false
  /** The speakers through which it is heard. */
  voices = 0
  private deck: Deck | null = null
  private readonly tell: (type: StreamEventType, frame: number) => void
  /** The clock's time at which the playhead and the fade were right. */
  private updatedAt = 0
  /** Stopped by the game's pause or its bus', rather than its own. */
  private isHeld = false
  private hasStarted = false
  /** Waiting for the next mix to give it a voice, lest its first samples go by unheard. */
  private isCued = false
  private isDropped = false
  private waited = 0
  /** A position in seconds, until the clip has loaded and it can be turned into frames. */
  private earlySeek: number | null = null

  constructor(mixer: Mixer, clip: SoundClip, bus: Bus, tell: (type: StreamEventType, frame: number) => void) {
    this.mixer = mixer
    this.bus = bus
    this.tell = tell
    this.playhead = new Playhead(clip, tell)
    this.updatedAt = mixer.now
    if (!clip.feed) return
    clip.feed.reader = this
    this.playhead.seek(clip.feed.consumed)
  }

  get seconds(): number {
    return this.earlySeek ?? this.playhead.seconds
  }

  /** Whether it would be heard, given a voice. */
  get wantsVoice(): boolean {
    return this.isActive && this.canStart && !this.isDropped
  }

  get isSounding(): boolean {
    return this.deck?.isRunning ?? false
  }

  private get isActive(): boolean {
    return this.state === 'playing' && !this.isHeld
  }

  private get canStart(): boolean {
    return this.playhead.clip.state === 'ready' && (this.mixer.state !== 'locked' || this.isDropped)
  }

  private get isMoving(): boolean {
    return this.isActive && this.canStart && !this.isCued
  }

  play(): void {
    this.refresh()
    if (this.state === 'ended' && !this.playhead.clip.feed) this.seekFrame(0)
    if (this.state !== 'paused') return
    this.waited = 0
    this.isDropped = this.isOneShot && this.mixer.state === 'locked' && !this.mixer.isUnlocking
    this.change('playing', this.isHeld)
  }

  pause(): void {
    this.refresh()
    if (this.state === 'playing') this.change('paused', this.isHeld)
  }

  hold(isHeld: boolean): void {
    if (isHeld === this.isHeld) return
    if (this.mixer.now !== this.updatedAt) this.catchUp()
    this.change(this.state, isHeld)
  }

  seek(seconds: number): void {
    const { clip } = this.playhead
    if (clip.state === 'loading') this.earlySeek = seconds
    else this.seekFrame(seconds * clip.sampleRate)
  }

  seekFrame(frame: number): void {
    this.refresh()
    if (this.state === 'released') return
    if (this.state === 'ended') this.state = 'paused'
    this.earlySeek = null
    this.playhead.seek(frame)
    this.deck?.jump(this.mixer.now)
  }

  tune(rate: number, loop: boolean): void {
    this.refresh()
    this.playhead.rate = rate
    this.playhead.loop = loop
    if (loop) this.isOneShot = this.isDropped = false
    this.deck?.tune(this.mixer.now)
  }

  fadeTo(target: number, seconds: number, ending: Fade['ending']): void {
    this.refresh()
    const from = this.fade.volume
    // A stream that is not heard has nothing to fade out, and might wait for ever to do it.
    const isInstant = ending !== null && !this.wantsVoice
    this.fade.begin(target, isInstant ? 0 : seconds, ending)
    this.deck?.fadeFrom(from, this.mixer.now)
    this.endFade()
  }

  release(): void {
    if (this.state === 'released') return
    this.state = 'released'
    this.deck?.close(this.mixer.now)
    this.deck = null
    const { feed } = this.playhead.clip
    if (feed) feed.reader = null
  }

  refresh(): void {
    this.mixer.readClock()
    // With no time gone by, a mark at the playhead is still ahead: a seek or a pause may yet come first.
    if (this.mixer.now !== this.updatedAt) this.catchUp()
  }

  onWrite(): void {
    this.deck?.topUp(this.mixer.now)
  }

  /** Brings the playhead and the fade up to the clock's latest reading. */
  catchUp(): void {
    const { playhead, fade } = this
    const { clip } = playhead
    const elapsed = this.mixer.now - this.updatedAt
    this.updatedAt = this.mixer.now
    if (this.earlySeek !== null && clip.state === 'ready') {
      playhead.seek(this.earlySeek * clip.sampleRate)
      this.earlySeek = null
    }
    if (!this.isActive) return

    if (clip.state === 'failed' || this.wouldNeverEnd) {
      this.end()
    } else if (!this.canStart) {
      this.waited += elapsed
      if (this.isOneShot && this.waited > PATIENCE) this.isDropped = true
      this.cue()
    } else if (!this.isCued) {
      const seconds = fade.ending === null ? elapsed : Math.min(elapsed, fade.remaining)
      if (fade.remaining > 0) fade.advance(seconds)
      if (!this.deck?.movePlayhead()) playhead.position += seconds * playhead.rate * clip.sampleRate
      if (playhead.arrive()) this.end()
      this.endFade()
    }
  }

  /** Ends a mix: starts or stops the deck, as the stream has a voice or none. */
  settle(): void {
    this.catchUp()
    if (this.canStart) this.isCued = false
    if (this.voices > 0 && this.isMoving) this.deck?.start(this.mixer.now)
    else this.deck?.stop(this.mixer.now)
  }

  /** The mixer has gone over to another clock, whose readings have nothing to do with the last one's. */
  rebase(): void {
    this.updatedAt = this.mixer.now
    this.cue()
  }

  /** The node that its voices listen to. */
  outlet(output: Output): AudioNode {
    const { clip } = this.playhead
    this.deck ??= new Deck(output, this.playhead, this.fade, (url, reason) => this.mixer.fail(clip, url, reason))
    return this.deck.outlet
  }

  /** Headless, nothing will ever tell the length of some formats, and their one-shots would pile up. */
  private get wouldNeverEnd(): boolean {
    const { clip } = this.playhead
    return this.isOneShot && clip.state === 'ready' && clip.frames === null && clip.recording.samples === null
  }

  private change(state: StreamState, isHeld: boolean): void {
    const wasActive = this.isActive
    this.state = state
    this.isHeld = isHeld
    if (this.isActive === wasActive) return
    if (this.hasStarted) this.tell(wasActive ? 'pause' : 'resume', this.playhead.frame)
    this.hasStarted = true
    if (wasActive) this.deck?.stop(this.mixer.now)
    else this.cue()
  }

  private cue(): void {
    this.isCued = this.mixer.state === 'unlocked'
  }

  private endFade(): void {
    const { ending, remaining } = this.fade
    if (ending === null || remaining > 0) return
    this.fade.ending = null
    if (ending === 'release') this.release()
    else if (this.state === 'playing') this.change('paused', this.isHeld)
  }

  private end(): void {
    this.state = 'ended'
    this.hasStarted = false
    this.deck?.stop(this.mixer.now)
    this.fade.advance(this.fade.remaining)
    this.tell('end', this.playhead.frame)
    if (this.releaseAtEnd) this.release()
  }
}
