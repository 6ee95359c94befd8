import { Brdf, emissionOf, response } from './brdf.as'
import { clearnessAlong } from './cast.as'
import { chanceOfLight, pickedChance, pickLight } from './light-tree.as'
import { shareOf } from './maths.as'
import { Instance, instances } from './records.as'
import { chanceOfEntry, draw, pickEntry, placeInEntry } from './sampler.as'
import { departure, locate, meet, place, Surface } from './surface.as'
import { all, dot, isBlack, lengthOf, mul, normalize, scale, sub, wOf, xOf, yOf, zOf } from './vector.as'
import { SHADOW } from './visit.as'

declare const sourceAt: usize
const source = changetype<Surface>(sourceAt)

/** What a surface sends to its viewer of the light of emissive surfaces, judged by one point on one of them. */
export function glowLight(s: Surface, b: Brdf): v128 {
  const random = draw()
  const picked = pickLight(instances.glowing, s.position, s.normal, zOf(random))
  if (picked === 0) return all(0)
  const instance = changetype<Instance>(picked)
  const triangle = pickEntry(instance.areas, instance.shape.triangleCount, xOf(random))
  const across = sqrt(placeInEntry(instance.areas, triangle, xOf(random)))
  locate(source, instance, triangle, across * (1 - yOf(random)), across * yOf(random))
  place(source)

  const towards = normalize(sub(source.position, s.position))
  if (dot(towards, s.face) <= 0) return all(0)
  meet(source, towards)
  const density = pickedChance * densityOn(source, s.position)
  const reflected = response(b, towards, 0)
  const weight = (source.coverage * shareOf(density, wOf(reflected))) / density
  const light = scale(mul(reflected, emissionOf(source, towards)), weight)
  if (isBlack(light)) return all(0)
  const origin = departure(s, s.face)
  const offset = sub(departure(source, source.face), origin)
  return mul(light, clearnessAlong(origin, normalize(offset), lengthOf(offset) * 0.9999, SHADOW))
}

/** The density with which `glowLight`, at a point with a normal, gives the direction of a glowing surface. */
export function glowDensity(glowing: Surface, position: v128, normal: v128): f32 {
  return chanceOfLight(instances.glowing, position, normal, glowing.instance.trail) * densityOn(glowing, position)
}

// @inline
function densityOn(glowing: Surface, from: v128): f32 {
  const offset = sub(glowing.position, from)
  const squared = dot(offset, offset)
  const perArea = chanceOfEntry(glowing.instance.areas, glowing.triangle) / glowing.area
  return (perArea * squared * sqrt(squared)) / abs(dot(offset, glowing.face))
}
