import { type HandleType, handle, type Store } from '../../ecs/schema.ts'
import { ParticleMaterial } from '../../render/particles/material.ts'
import { ParticleEffect } from './effect.ts'

const effect: HandleType<ParticleEffect> = /* @__PURE__ */ handle(
  'an effect, from particleEffect()',
  (value) => value instanceof ParticleEffect,
)
const material: HandleType<ParticleMaterial> = /* @__PURE__ */ handle(
  'a material, from particleMaterial()',
  (value) => value instanceof ParticleMaterial,
)

export const EMITTER_FIELDS = {
  /** With none, it has the defaults of `particleEffect`. */
  effect,
  /** With none, particles are soft discs that add light. */
  material,
  /** Multiplies the effect's colours for this entity alone. */
  color: 'color',
  /** While false, its clock stands and the effect starts no particles. Those that are alive go on. */
  emitting: 'bool',
  /** Multiplies the effect's `rate`. */
  rateScale: 'f32',
  /** So many more particles are born in the next frame, emitting or not. The engine sets it back to 0. */
  burst: 'u32',
  /** Its clock, in seconds. Setting it replaces the particles with those of that moment. */
  time: 'f64',
  /** With 0, the engine fills in one of the entity's own. */
  seed: 'u32',
  /** A bit mask: cameras that share a bit with it see its particles. */
  layers: 'u32',
  /** Despawns the entity once it has ended or is stopped, and its last particle has died. */
  despawn: 'bool',
  /** Lets its particles live out their lives when the emitter goes. Otherwise they go with it. */
  linger: 'bool',
} as const

export type Emitters = Store<typeof EMITTER_FIELDS>
