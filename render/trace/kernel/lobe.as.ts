import { singleBounce } from './albedo-table.as'
import { atLeast, PI, saturate, square } from './maths.as'
import { add, all, cross, dot, mix, mul, normalize, scale, sub, withW, xOf, yOf } from './vector.as'

/** A GGX reflection, seen from one direction. The formulas are those of shaders/library/brdf.glsl. */
// @unmanaged
export class Lobe {
  normal: v128
  f0: v128
  /** The share of even light that it sends back. */
  albedo: v128
  /** What bounces among microfacets, and any coat above, multiply it by. */
  gain: v128
  roughness: f32
  cosView: f32
  /** That it is the one to be sampled. */
  chance: f32
}

export const LOBE: usize = 80
export const LEAST_ROUGHNESS: f32 = 0.045

/** Sets a lobe that is partly a metal of some colour. Returns the albedo that it would have with no metal. */
export function setLobe(
  lobe: Lobe,
  normal: v128,
  view: v128,
  roughness: f32,
  ior: f32,
  color: v128,
  metallic: f32,
): f32 {
  roughness = atLeast(roughness, LEAST_ROUGHNESS)
  const cosView = atLeast(dot(normal, view), 1e-4)
  const bounce = singleBounce(roughness, cosView)
  const kept = xOf(bounce)
  const grazing = yOf(bounce) / kept

  // The metal is in the first three lanes, and the non-metal in the last.
  const gloss = square((ior - 1) / (ior + 1))
  const both = withW(color, gloss)
  const meanFresnel = f32x4.pmin(mix(both, all(1), 1.0 / 21), all(1))
  const albedos = f32x4.div(scale(mix(both, all(1), grazing), kept), sub(all(1), scale(meanFresnel, 1 - kept)))
  const glossAlbedo = f32x4.extract_lane(albedos, 3)

  lobe.normal = normal
  lobe.roughness = roughness
  lobe.cosView = cosView
  lobe.f0 = mix(all(gloss), color, metallic)
  lobe.albedo = mix(all(glossAlbedo), albedos, metallic)
  lobe.gain = f32x4.div(lobe.albedo, f32x4.pmax(scale(mix(lobe.f0, all(1), grazing), kept), all(1e-9)))
  return glossAlbedo
}

// @inline
export function dimLobe(lobe: Lobe, factor: f32): void {
  lobe.albedo = scale(lobe.albedo, factor)
  lobe.gain = scale(lobe.gain, factor)
}

/** The reflectance times the cosine; and in the last lane, the density of sampling `towards` through this lobe. */
// @inline
export function lobeResponse(lobe: Lobe, view: v128, towards: v128, leastRoughness: f32): v128 {
  const cosLight = dot(lobe.normal, towards)
  if (cosLight <= 0) return all(0)
  const halfway = normalize(add(towards, view))
  const widthSquared = square(square(atLeast(lobe.roughness, leastRoughness)))
  const rest: f32 = 1 - widthSquared
  const sine = cross(lobe.normal, halfway)
  const distribution = widthSquared / (2 * PI * square(widthSquared + rest * dot(sine, sine)))
  const viewTerm = sqrt(widthSquared + rest * square(lobe.cosView))
  const lightTerm = sqrt(widthSquared + rest * square(cosLight))
  const grazing: f32 = 1 - saturate(dot(view, halfway))
  const fresnel = mix(lobe.f0, all(1), square(square(grazing)) * grazing)
  const strength = (distribution * cosLight) / (cosLight * viewTerm + lobe.cosView * lightTerm)
  return withW(scale(mul(fresnel, lobe.gain), strength), (lobe.chance * distribution) / (lobe.cosView + viewTerm))
}
