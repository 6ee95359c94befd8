import { customMaterial, type Material } from 'colonnade'

/** Added light that fades with alpha the way the eye sees it: a straight ramp of vertex alpha would show its edge. */
export function glowMaterial(): Material {
  return customMaterial({
    surface: 'void surface(inout Surface s) { s.alpha *= s.alpha; }',
    lit: false,
    blend: 'alpha-add',
    doubleSided: true,
  })
}
