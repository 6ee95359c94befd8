import { ColonnadeError, checkList, checkName, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { World } from '../../ecs/world.ts'
import { BoundClip } from './bound-clip.ts'
import { Clip, type ClipMarker, checkedMarker } from './clip.ts'
import { Motion } from './motion.ts'
import { PoseHeap } from './pose-heap.ts'
import { type Rig, unknownName } from './rig.ts'
import { Skeleton } from './skeleton.ts'

/** A clip that plays alone where a blend's parameter is `at`. */
export interface BlendStop {
  readonly clip: string
  readonly at: number
}

/** The heap is not tidied while it is smaller than this many bytes. */
const SMALL_HEAP = 2 ** 22

/** A world's named clips, blends and markers, and the forms that they and rigs take in the heap. */
export class Library {
  private readonly world: World
  private readonly heap = new PoseHeap()
  private readonly defined = new Map<string, Clip | readonly BlendStop[]>()
  private readonly markers = new WeakMap<Clip, readonly ClipMarker[]>()
  private skeletons = new WeakMap<Rig, Skeleton>()
  private heapLimit: number | null = SMALL_HEAP

  constructor(world: World) {
    this.world = world
  }

  define(clip: Clip): void {
    checkClip(clip)
    this.add(clip.name, clip)
  }

  defineBlend(name: string, stops: readonly BlendStop[]): void {
    const label = `The blend ${show(checkName('A blend', name))}`
    checkList(label, stops ?? null)
    const sorted = stops
      .map((stop) => {
        checkOptions(label, stop, ['clip', 'at'])
        return { clip: checkName(`A clip of ${label}`, stop.clip), at: checkNumber(`${label}: "at"`, stop.at) }
      })
      .sort((a, b) => a.at - b.at)
    if (sorted.length === 0 || sorted.some(({ at }, index) => at === sorted[index - 1]?.at)) {
      throw new ColonnadeError('INVALID_ARGUMENT', `${label} needs at least one clip, and a different "at" for each.`)
    }
    this.add(name, sorted)
  }

  addMarker(clip: Clip, marker: ClipMarker): void {
    checkClip(clip)
    this.markers.set(clip, byTime([...this.markersOf(clip), checkedMarker(marker, clip.duration)]))
  }

  /** In order of time. */
  markersOf(clip: Clip): readonly ClipMarker[] {
    let markers = this.markers.get(clip)
    if (!markers) {
      markers = byTime(clip.markers)
      this.markers.set(clip, markers)
    }
    return markers
  }

  /** Do not keep it beyond the frame. */
  skeletonOf(rig: Rig): Skeleton {
    let skeleton = this.skeletons.get(rig)
    if (!skeleton) {
      skeleton = new Skeleton(rig, this.heap)
      this.skeletons.set(rig, skeleton)
    }
    return skeleton
  }

  /** `null` for the name `''`. A rig's own clips hide those that were defined. */
  motionOf(skeleton: Skeleton, name: string): Motion | null {
    return name === '' ? null : (skeleton.motions.get(name) ?? this.bind(skeleton, name))
  }

  /** Once the heap has doubled it is emptied, and what is still in use finds its way back: that frees the rest. */
  tidy(): void {
    if (this.heapLimit === null) this.heapLimit = Math.max(SMALL_HEAP, this.heap.used * 2)
    if (this.heap.used <= this.heapLimit) return
    this.forget()
    this.heapLimit = null
  }

  private add(name: string, definition: Clip | readonly BlendStop[]): void {
    if (this.defined.has(name)) this.forget()
    this.defined.set(name, definition)
  }

  private forget(): void {
    this.heap.clear()
    this.skeletons = new WeakMap()
  }

  private bind(skeleton: Skeleton, name: string): Motion {
    const found = this.find(skeleton.rig, name)
    let motion: Motion
    if (found instanceof Clip) {
      motion = new Motion([new BoundClip(found, skeleton.rig, this.heap, this.world)], null)
      skeleton.reach.include(found)
    } else {
      const clips = found.map(({ clip }) => {
        if (this.find(skeleton.rig, clip) instanceof Clip) return (this.motionOf(skeleton, clip) as Motion).first
        throw new ColonnadeError(
          'INVALID_CLIP',
          `The blend ${show(name)} lists ${show(clip)}, which is a blend and not a clip.`,
        )
      })
      motion = new Motion(
        clips,
        found.map(({ at }) => at),
      )
    }
    skeleton.motions.set(name, motion)
    return motion
  }

  private find({ clips }: Rig, name: string): Clip | readonly BlendStop[] {
    const found = clips.find((clip) => clip.name === name) ?? this.defined.get(name)
    if (found) return found
    throw unknownName('UNKNOWN_CLIP', 'clip', name, [...clips.map((clip) => clip.name), ...this.defined.keys()])
  }
}

function checkClip(clip: Clip): void {
  if (clip instanceof Clip) return
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `Expected a clip from createClip or from a model's rig; got ${show(clip)}.`,
  )
}

function byTime(markers: readonly ClipMarker[]): ClipMarker[] {
  return markers.toSorted((a, b) => a.time - b.time)
}
