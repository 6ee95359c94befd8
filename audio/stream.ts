import { ColonnadeError, checkChoice, checkNumber, messageOf, show } from '../ecs/errors.ts'
import type { Bus } from './bus.ts'
import { checkFlag, checkRate, checkVolume } from './checks.ts'
import type { SoundClip } from './clip.ts'
import type { Mixer } from './mixer.ts'
import { Transport } from './transport.ts'

const EVENT_TYPES = ['pause', 'resume', 'loop', 'mark', 'end'] as const

export type StreamEventType = (typeof EVENT_TYPES)[number]

/** A stream that waits for its file, the unlock or the end of the game's pause is `'playing'`. */
export type StreamState = 'playing' | 'paused' | 'ended' | 'released'

export interface StreamEvent {
  readonly stream: Stream
  /** Where it happened: for `mark`, the mark. The stream has moved on since. */
  readonly frame: number
}

export interface StreamOptions {
  /** Default 1. */
  volume?: number
  /** Speed and pitch, from 1/16 to 16. Default 1. */
  rate?: number
  /** Default `false`. */
  loop?: boolean
  /** Default `'effects'`. */
  bus?: string
  /** The seconds into the sound at which to start. Default 0. */
  offset?: number
  /** The seconds over which to rise from silence. Default 0. */
  fadeIn?: number
  /** Default `true` for `play`, and `false` for `createStream`. */
  releaseAtEnd?: boolean
}

export const STREAM_OPTIONS = ['volume', 'rate', 'loop', 'bus', 'offset', 'fadeIn', 'releaseAtEnd']

/** The seconds by which `sync` lets a stream stray. A jump is worse to hear than a small lag. */
const SYNC_TOLERANCE = 0.1

const NOT_NEGATIVE = { min: 0 }
const FRAME = { min: 0, integer: true }

/** One playing of a clip. Since it may release itself at any time, calls on a released one do nothing. */
export class Stream {
  readonly clip: SoundClip
  readonly bus: Bus
  /** @internal */
  readonly transport: Transport
  private readonly handlers = new Set<{ type: StreamEventType; handler: (event: StreamEvent) => void }>()

  /** @internal */
  constructor(mixer: Mixer, clip: SoundClip, options: StreamOptions) {
    const { volume = 1, rate = 1, loop = false, offset = 0, fadeIn = 0, releaseAtEnd = false } = options
    this.clip = clip
    this.bus = mixer.bus(options.bus ?? 'effects')
    checkVolume(volume)
    checkRate(rate)
    checkNumber('"fadeIn"', fadeIn, NOT_NEGATIVE)
    checkFlag('"releaseAtEnd"', releaseAtEnd)
    if (checkFlag('"loop"', loop)) this.refuseFeed('loop')
    if (checkNumber('"offset"', offset, NOT_NEGATIVE) > 0) this.refuseFeed('seek')
    if (clip.feed?.reader) {
      const message = `The feed ${show(clip.name)} has a stream already. Share that one, or release it first.`
      throw new ColonnadeError('INVALID_ARGUMENT', message)
    }

    this.transport = new Transport(mixer, clip, this.bus, (type, frame) => mixer.post(type, { stream: this, frame }))
    this.transport.releaseAtEnd = releaseAtEnd
    this.transport.tune(rate, loop)
    this.transport.fade.volume = 0
    this.transport.fade.begin(volume, fadeIn, null)
    if (offset > 0) this.transport.seek(offset)
  }

  get state(): StreamState {
    return this.transport.state
  }

  /** Whether the latest frame gave it a voice. Headless, whether it would have. */
  get audible(): boolean {
    return this.transport.voices > 0
  }

  /** In seconds, as of the latest frame or change. */
  get position(): number {
    return this.transport.seconds
  }

  /** The position in whole frames. */
  get frame(): number {
    return this.transport.playhead.frame
  }

  /** The times that it has looped. */
  get laps(): number {
    return this.transport.playhead.laps
  }

  /** Setting it ends a fade. */
  get volume(): number {
    return this.transport.fade.volume
  }

  set volume(volume: number) {
    this.transport.fadeTo(checkVolume(volume), 0, null)
  }

  get rate(): number {
    return this.transport.playhead.rate
  }

  set rate(rate: number) {
    if (rate !== this.rate) this.transport.tune(checkRate(rate), this.loop)
  }

  get loop(): boolean {
    return this.transport.playhead.loop
  }

  set loop(loop: boolean) {
    if (loop === this.loop) return
    this.refuseFeed('loop')
    this.transport.tune(this.rate, checkFlag('"loop"', loop))
  }

  get releaseAtEnd(): boolean {
    return this.transport.releaseAtEnd
  }

  set releaseAtEnd(release: boolean) {
    this.transport.releaseAtEnd = checkFlag('"releaseAtEnd"', release)
  }

  /** Goes on from where it is; once ended, from the start. */
  play(): this {
    this.transport.play()
    return this
  }

  pause(): this {
    this.transport.pause()
    return this
  }

  /** Jumps, passing no marks. Beyond the end, a loop wraps and anything else ends. */
  seek(seconds: number): this {
    this.refuseFeed('seek')
    this.transport.seek(checkNumber('The position', seconds, NOT_NEGATIVE))
    return this
  }

  seekFrame(frame: number): this {
    this.refuseFeed('seek')
    this.transport.seekFrame(checkNumber('The frame', frame, FRAME))
    return this
  }

  /**
   * Keeps the stream with another clock, such as a cutscene's: call it in every frame with the position that the
   * stream should have, and whether that clock is running. It seeks only if it is a tenth of a second out.
   */
  sync(seconds: number, running = true): this {
    this.refuseFeed('seek')
    const length = this.clip.duration ?? Infinity
    const target = Math.max(0, checkNumber('The position', seconds))
    this.transport.refresh()
    const ahead = Math.abs((this.loop ? target % length : Math.min(target, length)) - this.position)
    if ((this.loop ? Math.min(ahead, length - ahead) : ahead) > SYNC_TOLERANCE) this.transport.seek(target)
    if (!running || seconds < 0) return this.pause()
    return this.state === 'paused' ? this.play() : this
  }

  /** Moves the volume in a straight line over `seconds` of play, and can then pause or release the stream. */
  fade(volume: number, seconds: number, ending?: 'pause' | 'release'): this {
    checkVolume(volume)
    checkNumber('The length of a fade', seconds, NOT_NEGATIVE)
    if (ending !== undefined) checkChoice('The ending of a fade', ending, ['pause', 'release'])
    this.transport.fadeTo(volume, seconds, ending ?? null)
    return this
  }

  /** Asks for a `mark` event each time that play comes to this frame. */
  addMark(frame: number): this {
    this.transport.playhead.addMark(checkNumber('A mark', frame, FRAME))
    return this
  }

  removeMark(frame: number): this {
    this.transport.playhead.removeMark(checkNumber('A mark', frame, FRAME))
    return this
  }

  /** Subscribes, and returns a function that unsubscribes. Handlers are called in the game loop. */
  on(type: StreamEventType, handler: (event: StreamEvent) => void): () => void {
    const subscription = { type: checkChoice("A stream's event", type, EVENT_TYPES), handler }
    if (typeof handler !== 'function') {
      throw new ColonnadeError('INVALID_ARGUMENT', `The subscription to ${show(type)} needs a function.`)
    }
    this.handlers.add(subscription)
    return () => void this.handlers.delete(subscription)
  }

  /** Stops it for good, and frees its nodes. That is no `end`. */
  release(): void {
    this.transport.refresh()
    this.transport.release()
  }

  /** @internal */
  callHandlers(type: StreamEventType, event: StreamEvent, report: (error: ColonnadeError) => void): void {
    for (const subscription of [...this.handlers]) {
      if (subscription.type !== type || !this.handlers.has(subscription)) continue
      try {
        subscription.handler(event)
      } catch (cause) {
        this.handlers.delete(subscription)
        const who = `A handler of ${show(type)} on the sound ${show(this.clip.name)}`
        report(new ColonnadeError('HANDLER_FAILED', `${who} threw and is unsubscribed: ${messageOf(cause)}`, { cause }))
      }
    }
  }

  private refuseFeed(action: string): void {
    if (!this.clip.feed) return
    const message = `The sound ${show(this.clip.name)} cannot ${action}: a feed keeps nothing that it has played.`
    throw new ColonnadeError('INVALID_ARGUMENT', message)
  }
}
