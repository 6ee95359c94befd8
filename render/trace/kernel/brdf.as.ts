import { sampleFacet } from './facet.as'
import { dimLobe, LOBE, Lobe, lobeResponse, setLobe } from './lobe.as'
import { onCircle, PI, saturate } from './maths.as'
import { readMap, Surface } from './surface.as'
import { add, all, combine, cross, dot, mul, reflect, scale, sumOf, tangentTo, withW, xOf, yOf } from './vector.as'

/** How a surface scatters light towards one viewer, as in shaders/physical.glsl. Its two lobes follow it in memory. */
// @unmanaged
export class Brdf {
  view: v128
  /** The shares of even light that are scattered, and that come through. */
  diffuse: v128
  through: v128
  /** With those of the lobes, these add up to 1, or to 0 if all is absorbed. */
  diffuseChance: f32
  throughChance: f32
}

declare const brdfAt: usize
/** Of the surface that is being shaded. */
export const brdf = changetype<Brdf>(brdfAt)

const BRDF: usize = 64
const COAT_IOR: f32 = 1.5

// @inline
export function glossOf(b: Brdf): Lobe {
  return changetype<Lobe>(changetype<usize>(b) + BRDF)
}

// @inline
export function coatOf(b: Brdf): Lobe {
  return changetype<Lobe>(changetype<usize>(b) + BRDF + LOBE)
}

/** For a finished surface, met by a ray of this direction. */
export function setBrdf(b: Brdf, s: Surface, direction: v128): void {
  const gloss = glossOf(b)
  const coat = coatOf(b)
  b.view = f32x4.neg(direction)
  const uncoated = setCoat(coat, s, s.meshNormal, b.view)
  const reflected = setLobe(gloss, s.normal, b.view, s.roughness, s.material.ior, s.color, s.metallic)
  dimLobe(gloss, uncoated)
  const entering = scale(s.color, (1 - s.metallic) * (1 - reflected) * uncoated)
  b.diffuse = scale(entering, 1 - s.transmission)
  b.through = scale(entering, s.transmission)
  setChances(b)
}

// @inline
export function setChances(b: Brdf): void {
  const gloss = glossOf(b)
  const coat = coatOf(b)
  const perAlbedo: f32 = 1 / (sumOf(add(add(b.diffuse, b.through), add(gloss.albedo, coat.albedo))) + 1e-30)
  b.diffuseChance = sumOf(b.diffuse) * perAlbedo
  b.throughChance = sumOf(b.through) * perAlbedo
  gloss.chance = sumOf(gloss.albedo) * perAlbedo
  coat.chance = sumOf(coat.albedo) * perAlbedo
}

/** Returns the share of light that gets past the coat. */
// @inline
function setCoat(coat: Lobe, s: Surface, normal: v128, view: v128): f32 {
  const material = s.material
  coat.albedo = all(0)
  if (material.coat === 0) return 1
  const roughness = saturate(material.coatRoughness * yOf(readMap(s, material.coatRoughnessMap)))
  setLobe(coat, normal, view, roughness, COAT_IOR, all(0), 0)
  dimLobe(coat, material.coat * xOf(readMap(s, material.coatMap)))
  return 1 - xOf(coat.albedo)
}

declare const spareLobeAt: usize
const spareLobe = changetype<Lobe>(spareLobeAt)

/** The light of its own that a surface sends back along a ray that has met it. */
export function emissionOf(s: Surface, direction: v128): v128 {
  const material = s.material
  if (!s.isFront && !material.isDoubleSided) return all(0)
  const emissive = mul(material.emissive, readMap(s, material.emissiveMap))
  if (!material.isLit) return add(emissive, s.color)
  return scale(emissive, setCoat(spareLobe, s, s.face, f32x4.neg(direction)))
}

/**
 * The light sent to the viewer for each lux, measured square on, that comes from a direction; and in the last lane,
 * the density with which `sampleReflection` gives that direction.
 */
export function response(b: Brdf, towards: v128, leastRoughness: f32): v128 {
  const gloss = glossOf(b)
  const coat = coatOf(b)
  let sum = scale(withW(b.diffuse, b.diffuseChance), saturate(dot(gloss.normal, towards)) * (1 / PI))
  if (gloss.chance > 0) sum = add(sum, lobeResponse(gloss, b.view, towards, leastRoughness))
  if (coat.chance > 0) sum = add(sum, lobeResponse(coat, b.view, towards, leastRoughness))
  return sum
}

/** `choice` is a random number, which must be at least the chance of going through. */
export function sampleReflection(b: Brdf, choice: f32, random: v128): v128 {
  const gloss = glossOf(b)
  const coat = coatOf(b)
  choice -= b.throughChance + b.diffuseChance
  if (choice < 0) {
    const tangent = tangentTo(gloss.normal)
    const local = f32x4.replace_lane(scale(onCircle(xOf(random)), sqrt(yOf(random))), 2, sqrt<f32>(1 - yOf(random)))
    return combine(tangent, cross(gloss.normal, tangent), gloss.normal, local)
  }
  const lobe = choice < coat.chance ? coat : gloss
  return reflect(f32x4.neg(b.view), sampleFacet(lobe.normal, b.view, lobe.roughness, random))
}
