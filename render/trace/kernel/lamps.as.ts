import { Brdf, response, sampleReflection } from './brdf.as'
import { clearnessAlong } from './cast.as'
import { pickedChance, pickLight } from './light-tree.as'
import { atLeast, saturate, shareOf, smoothstep, square } from './maths.as'
import { AREA, LAMP, Lamp, lights, POINT, ROUND_SPOT } from './records.as'
import { draw } from './sampler.as'
import { bulgeOf, departure, Surface } from './surface.as'
import {
  add,
  addScaled,
  all,
  cross,
  dot,
  isBlack,
  lengthOf,
  mul,
  normalize,
  scale,
  sub,
  wOf,
  xOf,
  yOf,
  zOf,
} from './vector.as'
import { LAMP_SHADOW } from './visit.as'

// Suns and lamps, with the units, ranges and beams of shaders/library/lighting.glsl.

/** Light that grazes a triangle at less than this cosine would show its edges in the shadow. */
const GRAZING: f32 = 0.3

/**
 * What a surface sends to its viewer of the lights whose role is not `unwanted`. Every sun is asked, and up to `budget`
 * lamps. Highlights of lights that have no size are widened to `leastRoughness`.
 */
export function lampLight(s: Surface, b: Brdf, unwanted: u32, budget: u32, leastRoughness: f32): v128 {
  let light = all(0)
  for (let index: u32 = 0; index < lights.sunCount; index++) {
    const sun = changetype<Lamp>(lights.suns + index * LAMP)
    if (sun.role === unwanted) continue
    const towards = f32x4.neg(sun.forward)
    light = add(light, shadowed(s, mul(response(b, towards, leastRoughness), sun.power), towards, Infinity))
  }

  if (lights.lampCount <= budget) {
    for (let index: u32 = 0; index < lights.lampCount; index++) {
      const lamp = changetype<Lamp>(lights.lamps + index * LAMP)
      if (lamp.role !== unwanted) light = add(light, lightFrom(lamp, s, b, leastRoughness))
    }
    return light
  }

  // The picks are evenly spaced, so those of one lamp come in a row and can share a shadow ray.
  const random = xOf(draw())
  let last: usize = 0
  let fromLast = all(0)
  for (let turn: u32 = 0; turn < budget; turn++) {
    const picked = pickLight(lights.tree, s.position, s.normal, (f32(turn) + random) / f32(budget))
    if (picked === 0 || changetype<Lamp>(picked).role === unwanted) continue
    if (picked !== last) fromLast = lightFrom(changetype<Lamp>(picked), s, b, leastRoughness)
    last = picked
    light = addScaled(light, fromLast, 1 / (pickedChance * f32(budget)))
  }
  return light
}

function lightFrom(lamp: Lamp, s: Surface, b: Brdf, leastRoughness: f32): v128 {
  const offset = f32x4.replace_lane(sub(lamp.position, s.position), 3, 0)
  const window: f32 = 1 - square(dot(offset, offset) / square(wOf(lamp.position)))
  if (!(window > 0)) return all(0)
  const power = scale(lamp.power, square(window))
  if (wOf(lamp.power) === AREA) return mul(power, areaLight(lamp, s, b, offset))

  const distance = lengthOf(offset)
  const range = atLeast(distance, 0.01)
  const towards = normalize(offset)
  const arriving = beamOf(lamp, towards) / dot(lamp.attenuation, f32x4(1, range, range * range, 0))
  if (arriving === 0) return all(0)
  return shadowed(s, mul(response(b, towards, leastRoughness), scale(power, arriving)), towards, distance)
}

// @inline
function beamOf(lamp: Lamp, towards: v128): f32 {
  if (wOf(lamp.power) === POINT) return 1
  const cosines = lamp.shape
  const ahead = -dot(towards, lamp.forward)
  if (wOf(lamp.power) === ROUND_SPOT) return smoothstep(xOf(cosines), yOf(cosines), ahead)
  const upright = ahead / sqrt(square(dot(towards, cross(lamp.right, lamp.forward))) + square(ahead) + 1e-12)
  const sideways = ahead / sqrt(square(dot(towards, lamp.right)) + square(ahead) + 1e-12)
  return smoothstep(xOf(cosines), yOf(cosines), upright) * smoothstep(zOf(cosines), wOf(cosines), sideways)
}

/** For each nit of a rectangle at `center` from the surface: from one point of it, and one reflected ray. */
function areaLight(lamp: Lamp, s: Surface, b: Brdf, center: v128): v128 {
  const height = -dot(center, lamp.forward)
  const halfWidth = xOf(lamp.shape)
  const halfHeight = yOf(lamp.shape)
  if (height <= 0 || halfWidth * halfHeight <= 0) return all(0)
  const up = cross(lamp.right, lamp.forward)
  // Times the cube of a point's distance, this is the density of its direction.
  const spread: f32 = 1 / (4 * halfWidth * halfHeight * height)

  const spot = addScaled(all(-1), draw(), 2)
  const offset = addScaled(addScaled(center, lamp.right, xOf(spot) * halfWidth), up, yOf(spot) * halfHeight)
  let distance = lengthOf(offset)
  let towards = scale(offset, 1 / distance)
  let density = spread * distance * square(distance)
  let reflected = response(b, towards, 0)
  const light = shadowed(s, scale(reflected, shareOf(density, wOf(reflected)) / density), towards, distance)

  const random = draw()
  if (zOf(random) < b.throughChance) return light
  towards = sampleReflection(b, zOf(random), random)
  distance = height / -dot(towards, lamp.forward)
  const met = sub(scale(towards, distance), center)
  if (!(distance > 0 && abs(dot(met, lamp.right)) <= halfWidth && abs(dot(met, up)) <= halfHeight)) return light
  density = spread * distance * square(distance)
  reflected = response(b, towards, 0)
  if (!(wOf(reflected) > 0)) return light
  return add(light, shadowed(s, scale(reflected, shareOf(wOf(reflected), density) / wOf(reflected)), towards, distance))
}

function shadowed(s: Surface, light: v128, towards: v128, distance: f32): v128 {
  if (isBlack(light)) return all(0)
  let origin = departure(s, s.face)
  const cosine = dot(s.face, towards)
  if (cosine < GRAZING) origin = addScaled(origin, bulgeOf(s), saturate(1 - cosine / GRAZING))
  if (distance === Infinity) return mul(light, clearnessAlong(origin, towards, distance, LAMP_SHADOW))
  // The ray stops just short, since a lamp may lie right on a ceiling.
  const offset = sub(addScaled(s.position, towards, distance), origin)
  return mul(light, clearnessAlong(origin, normalize(offset), lengthOf(offset) * 0.999 - s.margin, LAMP_SHADOW))
}
