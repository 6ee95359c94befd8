import { RATES, VOLUMES } from '../../audio/checks.ts'
import { applyBearing, applyCone, type Cone, DEFAULT_RANGE, FALLOFFS, type Range } from '../../audio/spatial.ts'
import type { Speaker } from '../../audio/speaker.ts'
import type { Stream } from '../../audio/stream.ts'
import { ColonnadeError } from '../../ecs/errors.ts'
import type { Entity, Store } from '../../ecs/schema.ts'
import { SoundSource, SPACES } from './components.ts'
import type { Stage } from './stage.ts'

type Columns = Store<typeof SoundSource.schema>

interface Binding {
  readonly stream: Stream
  readonly isShared: boolean
  speaker: Speaker
}

/** Keeps a stream and a speaker in step with each `SoundSource`. */
export class Sources {
  private readonly stage: Stage
  private readonly bindings = new Map<Entity, Binding>()
  private readonly place = new Float64Array(16)
  private readonly range: Range = { ...DEFAULT_RANGE }
  private readonly cone: Cone = { innerAngle: 0, outerAngle: 0, outerVolume: 0 }

  constructor(stage: Stage) {
    this.stage = stage
  }

  streamOf(entity: Entity): Stream | null {
    return this.bindings.get(entity)?.stream ?? null
  }

  update(removed: readonly Entity[]): void {
    const { world } = this.stage.app
    for (const entity of removed) this.unbind(entity)
    const columns = world.store(SoundSource)
    const entities = world.query(SoundSource)
    for (let index = 0; index < entities.length; index++) {
      try {
        this.updateSource(entities[index], columns)
      } catch (error) {
        this.refuse(entities[index], columns, error)
      }
    }
  }

  private updateSource(entity: Entity, columns: Columns): void {
    let binding = this.bindings.get(entity)
    if (binding && !isCurrent(binding, entity, columns)) {
      this.unbind(entity)
      binding = undefined
    }
    if (!binding && columns.playing[entity] === 1) binding = this.bind(entity, columns)
    if (!binding) return

    if (!binding.isShared) {
      const { stream } = binding
      if (stream.state === 'released' || stream.state === 'ended') {
        columns.playing[entity] = 0
        this.unbind(entity)
        return
      }
      steer(stream, entity, columns)
    }
    this.locate(binding, entity, columns)
  }

  private bind(entity: Entity, columns: Columns): Binding | undefined {
    const { app, mixer, library, owners } = this.stage
    const name = columns.sound.get(entity)
    const shared = columns.stream.get(entity)
    if (!shared && name === '') return
    if (shared && shared.transport.mixer !== mixer) {
      throw new ColonnadeError('INVALID_VALUE', 'Its stream belongs to another app. Make one with createStream.')
    }
    const stream =
      shared ?? mixer.start(library.get(name), { bus: columns.bus.get(entity), loop: columns.loop[entity] === 1 })
    if (!shared) owners.set(stream, app.world.ref(entity))
    const speaker = mixer.createSpeaker(stream, SPACES[columns.space[entity]] !== 'none')
    const binding = { stream, isShared: shared !== null, speaker }
    this.bindings.set(entity, binding)
    return binding
  }

  private unbind(entity: Entity): void {
    const binding = this.bindings.get(entity)
    if (!binding) return
    binding.speaker.isRemoved = true
    if (!binding.isShared) binding.stream.release()
    this.bindings.delete(entity)
  }

  private locate(binding: Binding, entity: Entity, columns: Columns): void {
    const { mixer, ears } = this.stage
    const { place, range, cone } = this
    const space = SPACES[columns.space[entity]]
    if (binding.speaker.isSpatial !== (space !== 'none')) {
      binding.speaker.isRemoved = true
      binding.speaker = mixer.createSpeaker(binding.stream, space !== 'none')
    }
    const { speaker } = binding
    speaker.gain = columns.playing[entity]
    if (speaker.isSpatial && speaker.gain > 0) {
      range.falloff = FALLOFFS[columns.falloff[entity]]
      range.near = columns.near[entity]
      range.far = columns.far[entity]
      cone.innerAngle = columns.innerAngle[entity]
      cone.outerAngle = columns.outerAngle[entity]
      cone.outerVolume = columns.outerVolume[entity]
      const bearing = ears.bearingOf(ears.poseOf(entity, place), space)
      applyBearing(speaker, bearing, range)
      applyCone(speaker, bearing, cone)
    }
    speaker.gain *= Math.min(columns.volume[entity], VOLUMES.max)
  }

  /** One bad source is stopped and reported once, and the others play on. */
  private refuse(entity: Entity, columns: Columns, error: unknown): void {
    if (!(error instanceof ColonnadeError)) throw error
    const { app } = this.stage
    columns.playing[entity] = 0
    this.unbind(entity)
    app.report(new ColonnadeError(error.code, `The SoundSource of ${app.world.describe(entity)}: ${error.message}`))
  }
}

function isCurrent({ stream, isShared }: Binding, entity: Entity, columns: Columns): boolean {
  const shared = columns.stream.get(entity)
  if (isShared) return shared === stream
  return (
    shared === null && columns.sound.get(entity) === stream.clip.name && columns.bus.get(entity) === stream.bus.name
  )
}

function steer(stream: Stream, entity: Entity, columns: Columns): void {
  // A tween may overshoot, or go down to nothing.
  const rate = Math.max(RATES.min, Math.min(RATES.max, columns.rate[entity]))
  if (rate !== stream.transport.playhead.rate) stream.rate = rate
  stream.loop = columns.loop[entity] === 1
  const isPlaying = columns.playing[entity] === 1
  if (isPlaying === (stream.state === 'playing')) return
  if (isPlaying) stream.play()
  else stream.pause()
}
