import { type ColorInput, toColor } from '../../../ecs/color.ts'
import { checkNumber, checkOptions } from '../../../ecs/errors.ts'
import { customMaterial } from '../../../render/materials/custom.ts'
import type { Material } from '../../../render/materials/material.ts'
import { createGrain, PERIOD } from './grain.ts'
import vertex from './place.glsl'
import surface from './water.glsl'

/** `material.set({ params })` changes any of these later. */
export interface WaterMaterialOptions {
  /** The colour near the shore. Default turquoise. */
  shallow?: ColorInput
  /** The colour where the ground is hidden. Default dark blue. */
  deep?: ColorInput
  /** The depth in metres at which 1 / e of the ground shows. Default 3. */
  clarity?: number
  /** The depth in metres that the line of foam reaches; 0 for none. Default 0.35. */
  foam?: number
  /** How steep the ripples are; 0 for a mirror. Default 1. */
  ripples?: number
  /** How fast ripples and foam move. Default 1. */
  speed?: number
}

/** For a level mesh whose `uvs` have in u the depth of the ground in metres, negative where that is above the water. */
export function waterMaterial(options: WaterMaterialOptions = {}): Material {
  checkOptions('waterMaterial', options, ['shallow', 'deep', 'clarity', 'foam', 'ripples', 'speed'])
  const { shallow = '#35b5ad', deep = '#0c3d63', clarity = 3, foam = 0.35, ripples = 1, speed = 1 } = options
  const label = (name: string) => `waterMaterial: "${name}"`
  const params = {
    shallow: toColor(shallow, label('shallow')),
    deep: toColor(deep, label('deep')),
    clarity: checkNumber(label('clarity'), clarity, { above: 0 }),
    foam: checkNumber(label('foam'), foam, { min: 0 }),
    ripples: checkNumber(label('ripples'), ripples, { min: 0 }),
    speed: checkNumber(label('speed'), speed, { min: 0 }),
  }
  const textures = { grain: createGrain(3) }
  const material = customMaterial({ vertex, surface, params, textures, defines: { PERIOD }, blend: 'alpha' })
  return Object.assign(material, { madeBy: { type: 'waterMaterial' } })
}
