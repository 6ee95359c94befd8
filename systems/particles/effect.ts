import { checkEffect } from './check-effect.ts'
import { bakeLook } from './look.ts'
import { bakeMotion } from './motion.ts'
import { type Burst, type EffectData, endsOf, type ParticleEffectOptions } from './options.ts'

/** @internal An effect as it is at one time, in the forms that its readers want. An edit makes a new one. */
export class Recipe {
  readonly data: EffectData
  readonly bursts: readonly Required<Burst>[]
  readonly motion: Float32Array
  readonly look: Float32Array
  /** What a particle takes in the table. */
  readonly rowTexels: number
  readonly longestLife: number
  /** The time after which no particle is born. */
  readonly end: number

  constructor(data: EffectData) {
    this.data = data
    this.bursts = data.bursts as Required<Burst>[]
    this.motion = bakeMotion(data)
    this.look = bakeLook(data)
    // As the kernel and the shader judge it, in 32 bits.
    this.rowTexels = Math.fround(data.stretch) > 0 ? 2 : 1
    this.longestLife = endsOf(data.life)[1]
    const lastBursts = this.bursts.map(({ time, every }) => (every > 0 ? Infinity : time))
    this.end = Math.min(data.duration || Infinity, Math.max(data.rate > 0 ? Infinity : 0, ...lastBursts))
  }
}

/** How particles are born, move and change. Any number of emitters and worlds can share one. */
export class ParticleEffect {
  /** @internal */
  recipe: Recipe

  /** @internal */
  constructor(options: ParticleEffectOptions) {
    this.recipe = new Recipe(checkEffect(options))
  }

  /** @internal Its recipe, for scene files and saves. */
  get madeBy(): object {
    return { type: 'particleEffect', ...this.recipe.data }
  }

  /** Changes options for every emitter that uses the effect, and for the particles that are alive. */
  set(options: ParticleEffectOptions): void {
    this.recipe = new Recipe(checkEffect(options, this.recipe.data))
  }

  /** A copy of all its options, from which `particleEffect` makes an equal one. */
  toJSON(): Required<ParticleEffectOptions> {
    return { version: 1, ...structuredClone(this.recipe.data) }
  }
}

/** Checks the description of an effect, for an `Emitter`. */
export function particleEffect(options: ParticleEffectOptions = {}): ParticleEffect {
  return new ParticleEffect(options)
}
