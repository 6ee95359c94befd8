import { atLeast, onCircle, PI, power, saturate, square } from './maths.as'
import {
  add,
  all,
  combine,
  cross,
  dot,
  mix,
  mul,
  normalize,
  scale,
  sub,
  tangentTo,
  withW,
  xOf,
  yOf,
  zOf,
} from './vector.as'

/** A GGX reflection, seen from one direction. The formulas and fits are those of shaders/library/brdf.glsl. */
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
  const width = square(roughness)
  const lost = (width * (0.26 + 3.28 * width * cosView)) / (1.47 * width + square(cosView) * (1 / width - 1) + 0.22)
  const kept: f32 = 1 / (1 + lost)
  const grazing = power(saturate(1 - cosView), 5 - 3.13 * roughness) / (1 + 27 * width * roughness)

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

/** The normal of a microfacet, picked by how much of the view it fills (Dupuy and Benyoub, 2023). */
export function sampleFacet(normal: v128, view: v128, roughness: f32, random: v128): v128 {
  const tangent = tangentTo(normal)
  const bitangent = cross(normal, tangent)
  const stretch = f32x4(square(roughness), square(roughness), 1, 0)
  const seen = normalize(mul(f32x4(dot(view, tangent), dot(view, bitangent), dot(view, normal), 0), stretch))
  const height: f32 = (1 - yOf(random)) * (1 + zOf(seen)) - zOf(seen)
  const onCap = f32x4.replace_lane(scale(onCircle(xOf(random)), sqrt(saturate(1 - square(height)))), 2, height)
  return normalize(combine(tangent, bitangent, normal, mul(add(onCap, seen), stretch)))
}
