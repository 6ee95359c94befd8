import type { Geometry } from '../../geometry/geometry.ts'
import { Identities } from '../../render/identities.ts'
import type { Pipeline } from '../../render/materials/pipeline.ts'
import type { ParticleMaterial } from '../../render/particles/material.ts'
import type { Pool } from './pool.ts'

/** The particles in view that share a pipeline. */
export class Draw {
  readonly pipeline: Pipeline
  readonly key: string
  /** Reused from frame to frame: only the first `poolCount` are current. */
  readonly pools: (Pool | null)[] = []
  /** For each of those, whether the edge of the view may cross it. */
  readonly straddles: boolean[] = []
  poolCount = 0
  /** Whether any pool has it, in view or not. */
  isUsed = false
  /** The particles of those pools, and the sum of their depths, each taken for that of the middle of its pool. */
  weight = 0
  depthSum = 0
  /** Depths are along the camera's forward, from the origin of the world. */
  nearest = 0
  farthest = 0
  /** Its entries in the list. */
  first = 0
  count = 0

  constructor(pipeline: Pipeline, key: string) {
    this.pipeline = pipeline
    this.key = key
  }

  get depth(): number {
    return this.depthSum / this.weight
  }

  reset(): void {
    while (this.poolCount > 0) this.pools[--this.poolCount] = null
    this.isUsed = false
    this.weight = this.depthSum = this.count = 0
    this.nearest = Infinity
    this.farthest = -Infinity
  }
}

export type Release = (unused: Geometry | Pipeline) => void

/** A draw for each distinct material that pools have. */
export class Draws {
  readonly all: Draw[] = []
  private readonly identities = new Identities()
  private readonly keys = new WeakMap<ParticleMaterial, string>()
  private readonly byKey = new Map<string, Draw>()

  begin(): void {
    for (let index = 0; index < this.all.length; index++) this.all[index].reset()
  }

  use(material: ParticleMaterial): Draw {
    const key = this.keys.get(material) ?? this.nameOf(material)
    const draw = this.byKey.get(key) ?? this.create(material, key)
    draw.isUsed = true
    return draw
  }

  /** Drops those that were not used since `begin`, and puts the rest in drawing order. */
  end(release: Release): void {
    const { all } = this
    let kept = 0
    for (let index = 0; index < all.length; index++) {
      const draw = all[index]
      if (!draw.isUsed) {
        this.byKey.delete(draw.key)
        release(draw.pipeline)
        continue
      }
      // An insertion sort, since they are few and were in order a frame ago.
      let place = kept++
      for (; place > 0 && goesBefore(draw, all[place - 1]); place--) all[place] = all[place - 1]
      all[place] = draw
    }
    if (kept < all.length) all.length = kept
  }

  private nameOf(material: ParticleMaterial): string {
    const key = this.identities.keyOf(material.pipeline)
    this.keys.set(material, key)
    return key
  }

  private create({ pipeline }: ParticleMaterial, key: string): Draw {
    const draw = new Draw(pipeline, key)
    draw.reset()
    this.byKey.set(key, draw)
    this.all.push(draw)
    return draw
  }
}

/** Those with nothing in view go last. */
function goesBefore(a: Draw, b: Draw): boolean {
  if (a.weight === 0 || b.weight === 0) return a.weight > b.weight
  return a.pipeline.order === b.pipeline.order ? a.depth > b.depth : a.pipeline.order < b.pipeline.order
}
