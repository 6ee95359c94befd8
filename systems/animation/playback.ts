import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { ClipMarker } from './clip.ts'
import { Animator } from './components.ts'
import { writeFields } from './fields.ts'
import type { Library } from './library.ts'
import type { Motion } from './motion.ts'
import { Playhead } from './playhead.ts'
import type { RootMotion } from './root-motion.ts'
import type { Skeleton } from './skeleton.ts'

/** About an Animator. For a layer, `entity` is the layer's. */
export interface AnimationEvent {
  readonly entity: Entity
  readonly clip: string
}

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents {
    'animation.marker': AnimationEvent & { readonly name: string }
    /** A clip that plays once has reached its end. */
    'animation.end': AnimationEvent
  }
}

type Animators = Store<typeof Animator.schema>

/** The share that an animator's clip has while another fades out. */
export function fadedIn({ fadeLeft, fadeLength }: Animators, entity: Entity): number {
  return fadeLeft[entity] > 0 && fadeLength[entity] > 0 ? Math.max(0, 1 - fadeLeft[entity] / fadeLength[entity]) : 1
}

/** Moves animators through time, with all that goes on whether or not they are seen: markers, root motion, fields. */
export class Playback {
  /** The seconds that `advance` moves by. */
  delta = 0
  /** For the caller to send, since a handler may change the world. */
  readonly events: (AnimationEvent & { name?: string })[] = []
  private readonly world: World
  private readonly animators: Animators
  private readonly library: Library
  private readonly rootMotion: RootMotion
  private readonly playhead = new Playhead()
  private readonly passed: ClipMarker[] = []

  constructor(world: World, library: Library, rootMotion: RootMotion) {
    this.world = world
    this.animators = world.store(Animator)
    this.library = library
    this.rootMotion = rootMotion
  }

  /** `owner` is the entity itself or, for a layer, its parent. `weight` is the layer's. */
  advance(entity: Entity, owner: Entity, skeleton: Skeleton, weight: number): void {
    const { animators, library } = this
    const motion = library.motionOf(skeleton, animators.clip.get(entity))
    const fading = animators.fadeLeft[entity] > 0 ? library.motionOf(skeleton, animators.fadingClip.get(entity)) : null
    const rootName = entity === owner ? animators.rootMotion.get(entity) : ''
    const root = rootName === '' ? -1 : skeleton.rig.jointIndex(rootName)

    const before = fadedIn(animators, entity)
    const faded = animators.paused[entity] ? 0 : Math.min(animators.fadeLeft[entity], this.delta)
    animators.fadeLeft[entity] -= faded
    const after = fadedIn(animators, entity)
    // Over the whole step, of which the fade may take only the start.
    const meanShare = faded > 0 ? after - ((after - before) / 2) * (faded / this.delta) : after
    if (fading) {
      this.move(entity, fading, animators.fadingTime, animators.fadingSpeed, animators.fadingLoop)
      if (root >= 0) this.rootMotion.gather(skeleton, root, fading, this.playhead, 1 - meanShare)
      if (fading.hasFields) this.writeFields(owner, skeleton, fading, weight)
    }
    if (motion) {
      this.move(entity, motion, animators.time, animators.speed, animators.loop)
      if (root >= 0) this.rootMotion.gather(skeleton, root, motion, this.playhead, meanShare)
      if (motion.hasFields) this.writeFields(owner, skeleton, motion, weight * after)
      this.noteEvents(entity, motion)
    }
    if (root >= 0) this.rootMotion.apply(this.world, entity, skeleton, root)
  }

  private move(entity: Entity, motion: Motion, times: Float64Array, speeds: Float32Array, loops: Uint8Array): void {
    const { playhead, animators } = this
    motion.weigh(animators.blend, entity)
    playhead.length = motion.length
    playhead.loop = loops[entity]
    playhead.from = times[entity]
    playhead.step = animators.paused[entity] ? 0 : this.delta * speeds[entity] * motion.pace
    playhead.move()
    times[entity] = playhead.to
  }

  private writeFields(owner: Entity, { heap }: Skeleton, motion: Motion, weight: number): void {
    writeFields(this.world, heap, owner, motion, this.playhead.fold(this.playhead.to), weight)
  }

  private noteEvents(entity: Entity, motion: Motion): void {
    const { playhead, animators, passed } = this
    const { leader } = motion
    const markers = this.library.markersOf(leader.clip)
    if (markers.length > 0) playhead.passedMarkers(markers, motion.scaleOf(leader), passed)
    if (passed.length > 0) {
      for (const { name } of passed.splice(0)) this.events.push({ entity, clip: leader.clip.name, name })
    }
    const hasEnded = playhead.isAtEnd(animators.speed[entity] < 0)
    if (hasEnded && !animators.ended[entity]) this.events.push({ entity, clip: animators.clip.get(entity) })
    animators.ended[entity] = hasEnded ? 1 : 0
  }
}
