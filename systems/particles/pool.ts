import type { Heap } from '../../ecs/heap.ts'
import type { ParticleMaterial } from '../../render/particles/material.ts'
import type { ParticleEffect, Recipe } from './effect.ts'

/** The words of a pool's block, as in layout.as.ts. */
export const POOL = {
  count: 0,
  delta: 1,
  phase: 2,
  oldest: 3,
  interval: 4,
  scale: 5,
  min: 7,
  max: 10,
  motion: 13,
  earlierMatrix: 48,
  matrix: 64,
  particles: 80,
} as const
const PARTICLE_WORDS = 8

/** One emitter's particles, and all that it takes to go on with them once the emitter has gone. */
export class Pool {
  address: number
  effect!: ParticleEffect
  /** The one that its block holds. */
  recipe!: Recipe
  material!: ParticleMaterial
  readonly tint = new Float32Array(4)
  /** The emitter, or 0 once it has gone. */
  entity = 0
  layers = 0
  seed = 0
  /** The emitter's clock as the pool left it. Any other reading there is a jump. */
  time = Number.NaN
  /** The particles that the effect's rate has come to by `time`, with the fraction of the next. */
  flow = 0
  /** Of the eddies, in turns. */
  phase = 0
  manualBursts = 0
  isOrphan = false
  private capacity = 0
  private readonly heap: Heap

  constructor(heap: Heap) {
    this.heap = heap
    this.address = heap.allocate(POOL.particles)
  }

  /** Where its block starts in the heap's arrays. */
  get base(): number {
    return this.address >> 2
  }

  get count(): number {
    return this.heap.words[this.base + POOL.count]
  }

  clear(): void {
    this.heap.words[this.base + POOL.count] = 0
  }

  /** Takes up another effect, or an edit to this one. */
  followEffect(): void {
    const { recipe } = this.effect
    if (recipe === this.recipe) return
    if (recipe.data.space !== this.recipe?.data.space) this.clear()
    this.recipe = recipe
    this.heap.floats.set(recipe.motion, this.base + POOL.motion)
  }

  /** Makes room to spawn `more`, which start and end on whole groups of four. It may move the block. */
  reserve(more: number): void {
    const needed = this.count + more + 6
    if (needed <= this.capacity) return
    const capacity = Math.max(needed, this.capacity * 2)
    this.address = this.heap.resize(this.address, POOL.particles + capacity * PARTICLE_WORDS)
    this.capacity = capacity
  }
}
