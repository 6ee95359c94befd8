import { mat4 } from 'gl-matrix'
import { applyBearing, DEFAULT_RANGE, FALLOFFS, type Range, validateRange } from '../../audio/spatial.ts'
import type { Speaker } from '../../audio/speaker.ts'
import { STREAM_OPTIONS, type Stream, type StreamOptions } from '../../audio/stream.ts'
import type { EntityRef } from '../../ecs/entities.ts'
import { ColonnadeError, checkChoice, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { Entity } from '../../ecs/schema.ts'
import { type SoundSpace, SPACES } from './components.ts'
import type { Stage } from './stage.ts'

export interface PlaySoundOptions extends StreamOptions, Partial<Range> {
  /** The sound follows this entity, and stops when that is despawned. */
  entity?: Entity
  /** In place of `entity`: the sound stays at this point. */
  position?: ArrayLike<number>
  /** Default `'world'` with an entity or a position, and otherwise `'none'`. */
  space?: SoundSpace
}

interface Shot {
  readonly speaker: Speaker
  readonly owner: EntityRef | null
  readonly place: Float64Array
  readonly space: SoundSpace
  readonly range: Range
}

/** The sounds that were started by `play`, which have a place and no component. */
export class Shots {
  private readonly stage: Stage
  private readonly shots: Shot[] = []

  constructor(stage: Stage) {
    this.stage = stage
  }

  play(name: string, options: PlaySoundOptions): Stream {
    const { app, mixer, library, owners } = this.stage
    checkOptions('sound.play', options, [...STREAM_OPTIONS, 'entity', 'position', 'space', 'falloff', 'near', 'far'])
    const { entity, position } = options
    if (entity !== undefined && position !== undefined) {
      throw new ColonnadeError('INVALID_ARGUMENT', 'sound.play takes "entity" or "position", not both.')
    }
    const space = checkChoice('"space"', options.space ?? ((entity ?? position) ? 'world' : 'none'), SPACES)
    const range = checkRange(options)
    const place = placeAt(position ?? [0, 0, 0])
    const owner = entity === undefined ? null : app.world.ref(entity)

    const stream = mixer.start(library.get(name), options)
    if (owner) owners.set(stream, owner)
    this.shots.push({ speaker: mixer.createSpeaker(stream, space !== 'none'), owner, place, space, range })
    return stream
  }

  update(): void {
    const { shots } = this
    const { app, ears } = this.stage
    let kept = 0
    for (let index = 0; index < shots.length; index++) {
      const { speaker, owner, place, space, range } = shots[index]
      if (owner && app.world.resolve(owner) === null) speaker.transport.release()
      if (speaker.transport.state === 'released') continue
      shots[kept++] = shots[index]
      if (space === 'none') continue
      if (owner) ears.poseOf(owner.entity, place)
      applyBearing(speaker, ears.bearingOf(place, space), range)
    }
    shots.length = kept
  }
}

function checkRange(options: Partial<Range>): Range {
  const range = {
    falloff: checkChoice('"falloff"', options.falloff ?? DEFAULT_RANGE.falloff, FALLOFFS),
    near: checkNumber('"near"', options.near ?? DEFAULT_RANGE.near),
    far: checkNumber('"far"', options.far ?? DEFAULT_RANGE.far),
  }
  const problem = validateRange(range)
  if (problem) throw new ColonnadeError('INVALID_ARGUMENT', problem)
  return range
}

function placeAt(position: ArrayLike<number>): Float64Array {
  if (position.length !== 3 || !Array.from(position).every(Number.isFinite)) {
    throw new ColonnadeError('INVALID_ARGUMENT', `"position" must be three finite numbers; got ${show(position)}.`)
  }
  const place = new Float64Array(16)
  mat4.fromTranslation(place, [position[0], position[1], position[2]])
  return place
}
