import { Brdf, brdf, emissionOf, response, sampleReflection, setBrdf } from './brdf.as'
import { findSurface } from './cast.as'
import { foldBack, isClearPane, isWayOut, sampleWayIn, sampleWayOut } from './glass.as'
import { glowDensity, glowLight } from './glow.as'
import { lampLight } from './lamps.as'
import { decay, shareOf } from './maths.as'
import { DIRECT, INDIRECT, instances, job, sky, surroundings } from './records.as'
import { draw, startStage } from './sampler.as'
import { backdrop, fogClearness, lightLeftFromAfar, skyLight } from './sky.as'
import { departure, finish, Surface, surface } from './surface.as'
import { add, all, dot, greatestOf, isBlack, mix, mul, scale, wOf, xOf, yOf, zOf } from './vector.as'
import { CLOSEST, SIGHT } from './visit.as'

// @unmanaged
class Path {
  origin: v128
  direction: v128
  /** What has reached the camera so far, and the share of any further light that will. */
  light: v128
  weight: v128
  /** Of the glass that it is in, for each metre. */
  absorption: v128
  /** Where it was last reflected, and the density of its direction: Infinity if no light was sampled that way. */
  lastPosition: v128
  lastNormal: v128
  density: f32
  reflections: u32
  /** SIGHT until it leaves the line of sight, and then CLOSEST. */
  purpose: u32
  /** Of the fog between the camera and that point. */
  clearness: f32
  leastRoughness: f32
}

declare const pathAt: usize
const path = changetype<Path>(pathAt)

/** Surfaces that a path may cross, beside its reflections. */
const MOST_CROSSINGS: u32 = 64
const LAMPS_AT_FIRST: u32 = 4
const REFLECTIONS_BEFORE_ROULETTE: u32 = 3
/** After a direction of less density than this, a sharp highlight of a light without size would only be a speck. */
const SCATTERED: f32 = 10
const SCATTERED_ROUGHNESS: f32 = 0.4

/** One estimate of the light that comes to the camera against a ray. */
export function followPath(origin: v128, direction: v128): v128 {
  path.origin = origin
  path.direction = direction
  path.light = all(0)
  path.weight = all(1)
  path.absorption = all(0)
  path.density = Infinity
  path.reflections = 0
  path.purpose = SIGHT
  path.clearness = 1
  path.leastRoughness = 0
  for (let step: u32 = 1; step <= job.bounces + MOST_CROSSINGS; step++) {
    startStage(step)
    if (!advance(surface, brdf)) break
  }
  return mix(path.light, surroundings.fogColor, 1 - path.clearness)
}

/** Takes the path to its next surface, and gathers the light there. Returns whether it goes on. */
function advance(s: Surface, b: Brdf): bool {
  const direction = path.direction
  const distance = findSurface(s, path.origin, direction, path.purpose)
  if (path.purpose === SIGHT) path.clearness = distance === Infinity ? 1 : fogClearness(s.position)
  if (distance === Infinity) {
    gather(path.reflections === 0 ? backdrop(direction) : lightLeftFromAfar(direction, path.density))
    return false
  }
  if (isWayOut(s)) path.absorption = s.material.absorption
  if (!isBlack(path.absorption)) path.weight = mul(path.weight, decay(scale(path.absorption, distance)))
  if (s.coverage < 1 && xOf(draw()) >= s.coverage) return goStraight(s)

  if (s.instance.areas || !s.material.isLit) gatherEmission(s)
  const isSpent = path.reflections > job.bounces
  if (!s.material.isLit || (isSpent && s.material.transmission === 0)) return false

  finish(s, direction)
  const random = draw()
  if (isWayOut(s)) {
    if (yOf(draw()) < s.transmission * (1 - s.metallic)) return cross(s, sampleWayOut(s, direction, random))
    s.transmission = 0
  }
  setBrdf(b, s, direction)
  if (!isSpent) gatherLights(s, b)
  if (zOf(random) >= b.throughChance) return !isSpent && bounce(s, b, random)
  path.weight = mul(path.weight, scale(b.through, 1 / b.throughChance))
  return isClearPane(s) ? goStraight(s) : cross(s, sampleWayIn(s, direction, random))
}

// @inline
function gather(light: v128): void {
  const arriving = mul(path.weight, light)
  const peak = greatestOf(arriving)
  const hasScattered = path.leastRoughness > 0
  path.light = add(path.light, hasScattered && peak > job.clamp ? scale(arriving, job.clamp / peak) : arriving)
}

// @inline
function gatherEmission(s: Surface): void {
  const wasSampled = s.instance.areas !== 0 && path.density < Infinity
  const share: f32 = wasSampled ? shareOf(path.density, glowDensity(s, path.lastPosition, path.lastNormal)) : 1
  gather(scale(emissionOf(s, path.direction), share))
}

// @inline
function gatherLights(s: Surface, b: Brdf): void {
  const isFirst = path.reflections === 0
  gather(lampLight(s, b, isFirst ? INDIRECT : DIRECT, isFirst ? LAMPS_AT_FIRST : 1, path.leastRoughness))
  if (instances.glowing) gather(glowLight(s, b))
  if (sky.cells) gather(skyLight(s, b))
}

/** Shadow rays pass here too, so the path keeps the density that it is weighed against them by. */
// @inline
function goStraight(s: Surface): bool {
  path.origin = departure(s, path.direction)
  return true
}

/** Sends the path on from glass that bends or scatters it. */
function cross(s: Surface, direction: v128): bool {
  if (s.material.isSolidGlass && dot(direction, s.face) < 0)
    path.absorption = s.isFront ? s.material.absorption : all(0)
  path.density = Infinity
  return turn(s, direction)
}

// @inline
function bounce(s: Surface, b: Brdf, random: v128): bool {
  const towards = sampleReflection(b, zOf(random), random)
  const reflected = response(b, towards, 0)
  const density = wOf(reflected)
  if (!(density > 0)) return false
  path.weight = mul(path.weight, scale(reflected, 1 / density))
  if (++path.reflections >= REFLECTIONS_BEFORE_ROULETTE) {
    const survival = sqrt(greatestOf(path.weight))
    if (wOf(random) >= survival) return false
    if (survival < 1) path.weight = scale(path.weight, 1 / survival)
  }
  if (density < SCATTERED) path.leastRoughness = SCATTERED_ROUGHNESS
  path.density = density
  path.lastPosition = s.position
  path.lastNormal = s.normal
  return turn(s, foldBack(s, towards))
}

// @inline
function turn(s: Surface, direction: v128): bool {
  path.origin = departure(s, direction)
  path.direction = f32x4.replace_lane(direction, 3, 0)
  path.purpose = CLOSEST
  return true
}
