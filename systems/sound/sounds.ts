import type { Bus, BusOptions } from '../../audio/bus.ts'
import type { SoundClip } from '../../audio/clip.ts'
import type { Feed } from '../../audio/feed.ts'
import { Library, type LoadSoundOptions } from '../../audio/library.ts'
import { Mixer, type SoundState } from '../../audio/mixer.ts'
import type { Pcm } from '../../audio/pcm.ts'
import { STREAM_OPTIONS, type Stream, type StreamOptions } from '../../audio/stream.ts'
import { ColonnadeError, checkNumber, checkOptions } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import { Ears } from './ears.ts'
import { publishSoundEvents } from './events.ts'
import { type PlaySoundOptions, Shots } from './shots.ts'
import { Sources } from './sources.ts'
import type { Stage } from './stage.ts'

/** What the latest frame came to. */
export interface SoundStats {
  /** The streams that are not released. */
  streams: number
  /** The places at which one is heard; headless, would be. */
  voices: number
}

/** An app's named sounds, its buses and its streams. */
export class Sounds {
  private readonly stage: Stage
  private readonly sources: Sources
  private readonly shots: Shots
  private isDisposed = false

  /** @internal */
  constructor(app: Runtime) {
    const owners: Stage['owners'] = new WeakMap()
    const mixer = new Mixer(publishSoundEvents(app, owners), app.log)
    this.stage = { app, mixer, library: new Library(mixer), ears: new Ears(app.world), owners }
    this.sources = new Sources(this.stage)
    this.shots = new Shots(this.stage)
  }

  get state(): SoundState {
    return this.stage.mixer.state
  }

  get stats(): SoundStats {
    const { streams, voices } = this.stage.mixer
    return { streams: streams.length, voices: voices.count }
  }

  /** The most sounds that are heard at once. The quietest beyond it keep time in silence. Default 32. */
  get maxVoices(): number {
    return this.stage.mixer.voices.limit
  }

  set maxVoices(limit: number) {
    this.stage.mixer.voices.limit = checkNumber('maxVoices', limit, { integer: true, min: 0, max: 1024 })
  }

  /** Names a copy of some samples, or a feed. Streams of an earlier sound of that name play on. */
  define(name: string, content: Pcm | Feed): SoundClip {
    this.checkUsable('define')
    return this.stage.library.define(name, content)
  }

  /** Names a file, which can be played at once. A failure is logged and published, so you need not wait for it. */
  load(name: string, url: string | URL, options: LoadSoundOptions = {}): Promise<SoundClip> {
    this.checkUsable('load')
    return this.stage.library.load(name, url, options)
  }

  clip(name: string): SoundClip {
    return this.stage.library.get(name)
  }

  /** Frees a name, and its samples once their last stream is released. */
  forget(name: string): void {
    this.stage.library.forget(name)
  }

  /** Starts a sound: on an entity, at a point, or with neither, as it was recorded. */
  play(name: string, options: PlaySoundOptions = {}): Stream {
    this.checkUsable('play')
    return this.shots.play(name, options)
  }

  /** Makes a paused stream, which is heard through each `SoundSource` that is given it. */
  createStream(name: string, options: StreamOptions = {}): Stream {
    this.checkUsable('play')
    checkOptions('sound.createStream', options, STREAM_OPTIONS)
    return this.stage.mixer.createStream(this.clip(name), options)
  }

  /** What an entity's `SoundSource` was playing in the latest frame. */
  streamOf(entity: Entity): Stream | null {
    return this.sources.streamOf(entity)
  }

  /** Releases every stream, or those of one bus. */
  releaseAll(bus?: string): void {
    const only = bus === undefined || bus === 'master' ? null : this.bus(bus)
    for (const stream of this.stage.mixer.streams) if (!only || stream.bus === only) stream.release()
  }

  /** There are `'master'`, `'effects'`, `'music'` and `'menu'` to begin with. */
  bus(name: string): Bus {
    return this.stage.mixer.bus(name)
  }

  defineBus(name: string, options: BusOptions = {}): Bus {
    return this.stage.mixer.defineBus(name, options)
  }

  /** @internal */
  beginFrame(): void {
    const { app, mixer } = this.stage
    mixer.advance(app.time.realDelta, isStill(app))
  }

  /** @internal `removed` are the entities that have lost their `SoundSource`. */
  endFrame(removed: readonly Entity[]): void {
    const { app, mixer, ears } = this.stage
    ears.follow(app.time.alpha)
    // Sources first, so that a handler of an end finds `playing` cleared and can set it again.
    this.sources.update(removed)
    mixer.deliver()
    this.shots.update()
    mixer.mix(isStill(app))
  }

  /** @internal */
  dispose(): void {
    this.isDisposed = true
    this.stage.library.dispose()
    this.stage.mixer.dispose()
  }

  private checkUsable(action: string): void {
    if (this.isDisposed) throw new ColonnadeError('DISPOSED', `Cannot ${action} a sound: the app was disposed.`)
  }
}

function isStill({ clock }: Runtime): boolean {
  return clock.paused || clock.isHeld === true
}
