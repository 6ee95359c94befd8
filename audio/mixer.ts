import { ColonnadeError, checkName, messageOf, show, suggest } from '../ecs/errors.ts'
import type { Log } from '../ecs/log.ts'
import { Bus, type BusOptions } from './bus.ts'
import type { SoundClip } from './clip.ts'
import { openDevice } from './output/device.ts'
import { Output } from './output/output.ts'
import { Speaker } from './speaker.ts'
import { Stream, type StreamEvent, type StreamEventType, type StreamOptions } from './stream.ts'
import { VoicePool } from './voice-pool.ts'

/** A browser keeps sound `'locked'` until the player has clicked or pressed a key. */
export type SoundState = 'headless' | 'locked' | 'unlocked'

export interface SoundFailure {
  readonly clip: SoundClip
  readonly url: string
  readonly error: ColonnadeError
}

/** Whoever runs the mixer. It is called from `deliver` only. */
export interface MixerHost {
  onStreamEvent(type: StreamEventType, event: StreamEvent): void
  onFailure(failure: SoundFailure): void
  onUnlock(): void
  /** A handler threw. */
  report(error: ColonnadeError): void
}

/** Keeps streams in time and decides which are heard. In each frame: `advance`, then `deliver`, then `mix`. */
export class Mixer {
  state: SoundState = typeof AudioContext === 'undefined' ? 'headless' : 'locked'
  /** The clock's latest reading, in seconds: the audio clock while unlocked, and otherwise the sum of the frames. */
  now = 0
  output: Output | null = null
  /** Resolves once it is known whether there is an output. */
  readonly opened: Promise<void>
  readonly voices = new VoicePool()
  readonly streams: Stream[] = []
  private readonly master = new Bus('master', null, {})
  private readonly buses = new Map([['master', this.master]])
  private readonly mail: (() => void)[] = []
  private readonly host: MixerHost
  private readonly log: Log
  private isDisposed = false

  constructor(host: MixerHost, log: Log) {
    this.host = host
    this.log = log
    this.defineBus('effects', {})
    this.defineBus('music', {})
    this.defineBus('menu', { pausesWithGame: false })
    this.opened = this.state === 'headless' ? Promise.resolve() : this.open()
  }

  /** Whether the lock is about to go: the click that lifts it may well have a sound of its own. */
  get isUnlocking(): boolean {
    return this.output?.isRunning || (globalThis.navigator?.userActivation?.isActive ?? false)
  }

  bus(name: string): Bus {
    const bus = this.buses.get(name)
    if (bus) return bus
    throw new ColonnadeError('UNKNOWN_SOUND', `No bus is named ${show(name)}. ${suggest(name, this.buses.keys())}`)
  }

  defineBus(name: string, options: BusOptions): Bus {
    if (this.buses.has(checkName('A bus', name))) {
      throw new ColonnadeError('INVALID_ARGUMENT', `There is a bus named ${show(name)} already.`)
    }
    const bus = new Bus(name, this.master, options)
    this.buses.set(name, bus)
    return bus
  }

  createStream(clip: SoundClip, options: StreamOptions): Stream {
    const stream = new Stream(this, clip, options)
    this.streams.push(stream)
    return stream
  }

  /** Starts a stream. Unless it is a loop, music or long, it is a one-shot. */
  start(clip: SoundClip, options: StreamOptions): Stream {
    const stream = this.createStream(clip, { ...options, releaseAtEnd: options.releaseAtEnd ?? true })
    stream.transport.isOneShot = !stream.loop && stream.bus.name !== 'music' && !clip.streamed && !clip.feed
    return stream.play()
  }

  createSpeaker(stream: Stream, isSpatial: boolean): Speaker {
    const speaker = new Speaker(stream.transport, isSpatial)
    this.voices.add(speaker)
    return speaker
  }

  readClock(): void {
    if (this.output && this.state === 'unlocked') this.now = this.output.now
  }

  /** Moves every stream on: by the audio clock if that runs, and otherwise by the frame's `seconds`. */
  advance(seconds: number, isGamePaused: boolean): void {
    const { streams } = this
    this.followLock()
    this.hold(isGamePaused)
    if (this.state !== 'unlocked') this.now += seconds
    for (let index = 0; index < streams.length; index++) streams[index].transport.catchUp()
  }

  /** Tells of what has happened. What the handlers bring about waits for the next call. */
  deliver(): void {
    if (this.mail.length === 0) return
    for (const send of this.mail.splice(0)) send()
  }

  /** Hands out the voices, and starts and stops the nodes to match. */
  mix(isGamePaused: boolean): void {
    const { streams, output } = this
    this.hold(isGamePaused)
    this.voices.assign(this.state === 'unlocked' ? output : null, this.now)
    // Making nodes takes time, and all that start in this frame must start on one sample that is still to come.
    this.readClock()
    let kept = 0
    for (let index = 0; index < streams.length; index++) {
      const stream = streams[index]
      stream.transport.settle()
      if (stream.state !== 'released') streams[kept++] = stream
    }
    streams.length = kept
    output?.sweep()
  }

  post(type: StreamEventType, event: StreamEvent): void {
    this.mail.push(() => {
      event.stream.callHandlers(type, event, this.host.report)
      this.host.onStreamEvent(type, event)
    })
  }

  /** Gives up on a file, whose streams will end. Returns the error, which is logged. */
  fail(clip: SoundClip, url: string, reason: string, cause?: unknown): ColonnadeError {
    // A long URL is shown whole, since its end names the file; but a data URL is the file.
    const address = url.startsWith('data:') ? show(url) : JSON.stringify(url)
    const message = `The sound ${show(clip.name)} cannot be played from ${address}: ${reason}. Check the URL and the file.`
    const error = new ColonnadeError('SOUND_FAILED', message, { cause })
    clip.status = 'failed'
    this.log.error(message, error)
    this.mail.push(() => this.host.onFailure({ clip, url, error }))
    return error
  }

  dispose(): void {
    this.isDisposed = true
    for (const stream of this.streams.splice(0)) stream.transport.release()
    this.voices.assign(null, this.now)
    this.output?.dispose()
    this.output = null
    this.mail.length = 0
  }

  private async open(): Promise<void> {
    try {
      const device = await openDevice()
      if (!this.isDisposed) this.output = new Output(device)
    } catch (error) {
      this.state = 'headless'
      this.log.error(`The game goes on without sound: ${messageOf(error)}`, error)
    }
  }

  private hold(isGamePaused: boolean): void {
    const { streams, master } = this
    this.readClock()
    for (let index = 0; index < streams.length; index++) {
      const { transport, bus } = streams[index]
      transport.hold(master.paused || bus.paused || (isGamePaused && bus.pausesWithGame))
    }
  }

  /** The lock can also come back, as when a phone rings. */
  private followLock(): void {
    if (!this.output || this.output.isRunning === (this.state === 'unlocked')) return
    this.readClock()
    this.voices.silence(this.now)
    for (const { transport } of this.streams) transport.settle()
    this.state = this.state === 'locked' ? 'unlocked' : 'locked'
    this.readClock()
    for (const { transport } of this.streams) transport.rebase()
    if (this.state === 'unlocked') this.mail.push(() => this.host.onUnlock())
  }
}
