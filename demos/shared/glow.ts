import { customMaterial, type Material } from 'colonnade'
import surface from './glow.glsl'

/** Added light that fades softly with its vertices' alpha. */
export function glowMaterial(): Material {
  return customMaterial({ surface, lit: false, blend: 'alpha-add', doubleSided: true })
}
