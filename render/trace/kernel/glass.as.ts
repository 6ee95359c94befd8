import { sampleFacet } from './facet.as'
import { LEAST_ROUGHNESS } from './lobe.as'
import { saturate, square } from './maths.as'
import { Surface } from './surface.as'
import { addScaled, dot, normalize, reflect, scale, zOf } from './vector.as'

// Rough glass sends on all that it takes in: a ray that a facet turns to the wrong side is folded back.

/** Whether the surface is the boundary of solid glass, met from within. */
// @inline
export function isWayOut(s: Surface): bool {
  return !s.isFront && s.material.isSolidGlass !== 0
}

/** Whether light comes through it in a straight line. */
// @inline
export function isClearPane(s: Surface): bool {
  return !s.material.isSolidGlass && paneRoughness(s) <= LEAST_ROUGHNESS
}

/** A rough pane scatters only as far as it bends. */
// @inline
function paneRoughness(s: Surface): f32 {
  return s.roughness * saturate(2 * s.material.ior - 2)
}

/** Fresnel's share of reflected light. `ratio` is the index of refraction on the ray's side over that on the other. */
export function reflectedShare(cosIn: f32, ratio: f32): f32 {
  const cosOutSquared: f32 = 1 - square(ratio) * (1 - square(cosIn))
  if (cosOutSquared <= 0) return 1
  const cosOut = sqrt(cosOutSquared)
  const across = (ratio * cosIn - cosOut) / (ratio * cosIn + cosOut)
  const along = (cosIn - ratio * cosOut) / (cosIn + ratio * cosOut)
  return 0.5 * (square(across) + square(along))
}

/** Snell's law. */
export function refract(direction: v128, normal: v128, ratio: f32): v128 {
  const cosIn = -dot(direction, normal)
  const cosOut = sqrt(saturate(1 - square(ratio) * (1 - square(cosIn))))
  return normalize(addScaled(scale(direction, ratio), normal, ratio * cosIn - cosOut))
}

/** Mirrors a direction in the triangle if it is not on the side from which that is seen. */
// @inline
export function foldBack(s: Surface, direction: v128): v128 {
  return dot(direction, s.face) < 0 ? reflect(direction, s.face) : direction
}

// @inline
export function foldThrough(s: Surface, direction: v128): v128 {
  return dot(direction, s.face) > 0 ? reflect(direction, s.face) : direction
}

/** Where a ray goes that enters solid glass, or crosses a rough pane. */
export function sampleWayIn(s: Surface, direction: v128, random: v128): v128 {
  if (s.material.isSolidGlass) {
    return foldThrough(s, refract(direction, facetOf(s, direction, s.roughness, random), 1 / s.material.ior))
  }
  return foldThrough(s, reflect(reflect(direction, facetOf(s, direction, paneRoughness(s), random)), s.normal))
}

/** Where a ray goes that meets the boundary from within: out, or back inside. */
export function sampleWayOut(s: Surface, direction: v128, random: v128): v128 {
  const facet = facetOf(s, direction, s.roughness, random)
  if (zOf(random) < reflectedShare(-dot(direction, facet), s.material.ior))
    return foldBack(s, reflect(direction, facet))
  return foldThrough(s, refract(direction, facet, s.material.ior))
}

// @inline
function facetOf(s: Surface, direction: v128, roughness: f32, random: v128): v128 {
  return roughness <= LEAST_ROUGHNESS ? s.normal : sampleFacet(s.normal, f32x4.neg(direction), roughness, random)
}
