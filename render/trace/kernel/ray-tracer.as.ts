import { Brdf, brdf, coatOf, emissionOf, glossOf, setBrdf } from './brdf.as'
import { findSurface } from './cast.as'
import { foldBack, foldThrough, isWayOut, reflectedShare, refract } from './glass.as'
import { lampLight } from './lamps.as'
import { Lobe } from './lobe.as'
import { decay, smoothstep, square } from './maths.as'
import { INDIRECT, job, surroundings } from './records.as'
import { backdrop, blurredLight, fogClearness, lightFromAfar } from './sky.as'
import { departure, finish, Surface, surface } from './surface.as'
import { add, all, dot, greatestOf, isBlack, mix, mul, normalize, reflect, scale, sub } from './vector.as'
import { CLOSEST, SIGHT } from './visit.as'

/** A ray that waits to be followed. */
// @unmanaged
class Branch {
  origin: v128
  direction: v128
  /** The share of its light that reaches the camera. */
  weight: v128
  /** Of the glass that it is in, for each metre. */
  absorption: v128
  purpose: u32
  reflections: u32
}

const BRANCH: usize = 80

declare const branchAt: usize
/** The branch being followed, and then room for MOST_BRANCHES that wait. */
const branch = changetype<Branch>(branchAt)

const MOST_BRANCHES: u32 = 128
const LEAST_WEIGHT: f32 = 0.004
const LAMPS: u32 = 8
/** Between these roughnesses, a mirror image gives way to the blurred surroundings. */
const MIRROR: f32 = 0.1
const MATT: f32 = 0.4

let light = f32x4(0, 0, 0, 0)
let waitingCount: u32 = 0
let branchCount: u32 = 0

/** The light that comes to the camera against a ray, by way of mirrors and glass (Whitted, 1980). */
export function followRay(origin: v128, direction: v128): v128 {
  light = all(0)
  branchCount = 0
  branch.origin = origin
  branch.direction = direction
  branch.weight = all(1)
  branch.absorption = all(0)
  branch.purpose = SIGHT
  branch.reflections = 0
  follow(surface, brdf)
  while (waitingCount > 0) {
    memory.copy(changetype<usize>(branch), changetype<usize>(branch) + waitingCount-- * BRANCH, BRANCH)
    follow(surface, brdf)
  }
  return light
}

function follow(s: Surface, b: Brdf): void {
  const direction = branch.direction
  const distance = findSurface(s, branch.origin, direction, branch.purpose)
  if (distance === Infinity) {
    gather(farLight(direction))
    return
  }
  if (isWayOut(s)) branch.absorption = s.material.absorption
  if (!isBlack(branch.absorption)) branch.weight = mul(branch.weight, decay(scale(branch.absorption, distance)))

  let straight = all(1 - s.coverage)
  let share = s.coverage
  if (s.material.isLit) {
    finish(s, direction)
    setBrdf(b, s, direction)
    if (!s.material.isSolidGlass) straight = add(straight, scale(b.through, s.coverage))
  }
  fork(s, direction, straight, branch.absorption, branch.purpose)
  if (branch.purpose === SIGHT) {
    // What lies straight behind has its own fog.
    const clearness = fogClearness(s.position)
    gather(mul(scale(surroundings.fogColor, 1 - clearness), sub(all(1), straight)))
    share *= clearness
  }
  branch.weight = scale(branch.weight, share)
  gather(emissionOf(s, direction))
  if (!s.material.isLit) return
  if (isWayOut(s)) leaveGlass(s, b)
  else shade(s, b)
}

function shade(s: Surface, b: Brdf): void {
  gather(lampLight(s, b, INDIRECT, LAMPS, 0))
  gather(mul(b.diffuse, blurredLight(s.normal, 1)))
  if (s.material.isSolidGlass) {
    const inwards = foldThrough(s, refract(branch.direction, s.normal, 1 / s.material.ior))
    fork(s, inwards, b.through, s.material.absorption, CLOSEST)
  }
  branch.reflections++
  mirror(s, glossOf(b))
  if (s.material.coat > 0) mirror(s, coatOf(b))
}

function leaveGlass(s: Surface, b: Brdf): void {
  const direction = branch.direction
  const clear = s.transmission * (1 - s.metallic)
  const reflected = reflectedShare(-dot(direction, s.normal), s.material.ior)
  fork(s, foldThrough(s, refract(direction, s.normal, s.material.ior)), all(clear * (1 - reflected)), all(0), CLOSEST)
  fork(s, foldBack(s, reflect(direction, s.normal)), all(clear * reflected), branch.absorption, CLOSEST)
  gather(mul(b.diffuse, blurredLight(s.normal, 1)))
}

function mirror(s: Surface, lobe: Lobe): void {
  const mirrored = reflect(branch.direction, lobe.normal)
  const blur: f32 = branch.reflections > job.bounces ? 1 : smoothstep(MIRROR, MATT, lobe.roughness)
  fork(s, foldBack(s, mirrored), scale(lobe.albedo, 1 - blur), branch.absorption, CLOSEST)
  if (blur === 0) return
  const middle = normalize(mix(mirrored, lobe.normal, square(square(lobe.roughness))))
  gather(mul(scale(lobe.albedo, blur), blurredLight(middle, lobe.roughness)))
}

/** Sends a share of the branch on. One that is too faint, or one too many, sees only what is afar. */
function fork(s: Surface, direction: v128, share: v128, absorption: v128, purpose: u32): void {
  if (isBlack(share)) return
  const weight = mul(branch.weight, share)
  if (greatestOf(weight) < LEAST_WEIGHT || branchCount === MOST_BRANCHES) {
    gather(mul(share, farLight(direction)))
    return
  }
  branchCount++
  const next = changetype<Branch>(changetype<usize>(branch) + ++waitingCount * BRANCH)
  next.origin = departure(s, direction)
  next.direction = direction
  next.weight = weight
  next.absorption = absorption
  next.purpose = purpose
  next.reflections = branch.reflections
}

// @inline
function farLight(direction: v128): v128 {
  return branch.reflections > 0 ? lightFromAfar(direction) : backdrop(direction)
}

// @inline
function gather(found: v128): void {
  light = add(light, mul(branch.weight, found))
}
