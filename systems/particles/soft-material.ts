import { checkNumber, checkOptions } from '../../ecs/errors.ts'
import { targetTexture } from '../../render/graph/target-texture.ts'
import { PARTICLE_OPTIONS, ParticleMaterial, type ParticleMaterialOptions } from '../../render/particles/material.ts'
import soft from '../../render/shaders/soft-particles.glsl'
import { passesPlugin } from '../passes/plugin.ts'

/** The options of `softParticleMaterial`. */
export interface SoftParticleMaterialOptions extends ParticleMaterialOptions {
  /** How far in front of a surface a particle starts to fade, in its own radii. From 0.01 to 100, default 1. */
  softness?: number
}

/** One for all, so that equal materials share a draw. */
const DEPTH = /* @__PURE__ */ targetTexture('depth')

/** A `particleMaterial` whose particles fade where they meet solid things, instead of being cut off. */
export function softParticleMaterial(options: SoftParticleMaterialOptions = {}): ParticleMaterial {
  checkOptions('A soft particle material', options, [...PARTICLE_OPTIONS, 'softness'])
  const { softness = 1, ...rest } = options
  const material = new ParticleMaterial(rest, {
    library: { soft },
    defines: { SOFTNESS: checkNumber('A soft particle material\'s "softness"', softness, { min: 0.01, max: 100 }) },
    textures: [{ sampler: 'depthTarget', texture: DEPTH, isColor: false }],
  })
  return Object.assign(material, { plugin: passesPlugin, madeBy: { type: 'softParticleMaterial', ...options } })
}
