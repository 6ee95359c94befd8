import type { BoundClip } from './bound-clip.ts'
import type { Skeleton } from './skeleton.ts'

/**
 * What an animator plays: one clip, or a blend of several along a parameter, which keeps their cycles in step. `weigh`
 * picks the two clips that count, and the other members then speak of those.
 */
export class Motion {
  first: BoundClip
  second: BoundClip
  /** That of `second`. */
  share = 0
  /** In the units of `Animator.time`: a clip's seconds, or a blend's one cycle. */
  readonly length: number
  /** Those units for each second. */
  pace = 1
  readonly hasFields: boolean
  private readonly clips: readonly BoundClip[]
  /** The parameter at which each clip plays alone, ascending; `null` for a lone clip. */
  private readonly stops: readonly number[] | null

  constructor(clips: readonly BoundClip[], stops: readonly number[] | null) {
    this.clips = clips
    this.stops = stops
    this.first = this.second = clips[0]
    this.length = stops ? 1 : clips[0].clip.duration
    this.hasFields = clips.some(({ fields }) => fields.length > 0)
  }

  /** The clip whose markers count. */
  get leader(): BoundClip {
    return this.share > 0.5 ? this.second : this.first
  }

  /** `parameters[entity]` is the blend's parameter. */
  weigh(parameters: Float32Array, entity: number): this {
    const { clips, stops } = this
    if (!stops) return this
    const parameter = parameters[entity]
    let index = 0
    while (index + 1 < stops.length && parameter >= stops[index + 1]) index++
    const next = Math.min(index + 1, stops.length - 1)
    this.first = clips[index]
    this.second = clips[next]
    this.share =
      next > index && parameter > stops[index] ? (parameter - stops[index]) / (stops[next] - stops[index]) : 0
    const cycle = this.first.clip.duration * (1 - this.share) + this.second.clip.duration * this.share
    this.pace = cycle > 0 ? 1 / cycle : 0
    return this
  }

  /** The seconds into a clip for each unit of the motion's own time. */
  scaleOf({ clip }: BoundClip): number {
    return this.stops ? clip.duration : 1
  }

  /** Lays the motion over the pose at `pose`. It overwrites the skeleton's first spare. */
  sample(skeleton: Skeleton, time: number, pose: number): void {
    const { first, second, share } = this
    const spare = skeleton.spares[0]
    if (share > 0) skeleton.copy(spare, pose)
    first.sample(time * this.scaleOf(first), pose)
    if (share === 0) return
    second.sample(time * this.scaleOf(second), spare)
    skeleton.mix(pose, spare, share)
  }
}
