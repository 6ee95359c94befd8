import { castRay } from '../../../geometry/triangle-tree/cast.as'
import { BACK, FRONT, Hit, Ray } from '../../../geometry/triangle-tree/ray.as'
import { Brdf, setBrdf } from './brdf.as'
import { isClearPane, isWayOut, reflectedShare } from './glass.as'
import { decay } from './maths.as'
import { Instance, OPAQUE } from './records.as'
import { finish, locate, meet, place, Surface } from './surface.as'
import { addScaled, all, combine, dot, isBlack, isInRange, mul, scale, sub } from './vector.as'

/** The closest surface, but for the backs of single-sided ones. */
export const SIGHT: u32 = 0
export const CLOSEST: u32 = 1
/** How much light comes from the sky or a glowing surface. It must agree with what a path would find. */
export const SHADOW: u32 = 2
/** How much comes from a lamp or sun. No path can find those, so this takes a straight line through all glass. */
export const LAMP_SHADOW: u32 = 3

/** A ray in the world, what is asked about it, and the answer so far. */
// @unmanaged
export class Query {
  origin: v128
  /** Of unit length. */
  direction: v128
  clearness: v128
  purpose: u32
  far: f32
  /** 0 while nothing is hit. */
  instance: usize
  triangle: u32
  u: f32
  v: f32
}

declare const queryAt: usize
export const query = changetype<Query>(queryAt)
declare const shapeRayAt: usize
const shapeRay = changetype<Ray>(shapeRayAt)
declare const shapeHitAt: usize
const shapeHit = changetype<Hit>(shapeHitAt)
declare const shapeStackAt: usize
declare const obstacleAt: usize
const obstacle = changetype<Surface>(obstacleAt)
declare const obstacleBrdfAt: usize
const obstacleBrdf = changetype<Brdf>(obstacleBrdfAt)

/** Puts the query to one instance. Returns whether that settles it. */
// @inline
export function visit(instance: Instance): bool {
  const purpose = query.purpose
  if (instance.determinant === 0 || (purpose === LAMP_SHADOW && !instance.castsShadow)) return false
  // The direction is left at the length it gets, so that distances are the same in both spaces.
  const ray = shapeRay
  ray.origin = toLocal(instance, sub(query.origin, instance.origin))
  ray.direction = toLocal(instance, query.direction)
  if (!isInRange(ray.origin)) return false
  const material = instance.material
  ray.near = 0
  ray.far = query.far
  ray.faces = purpose === SIGHT && !material.isDoubleSided && !material.isSolidGlass ? FRONT : FRONT | BACK
  ray.stopsAtAny = purpose >= SHADOW && material.alpha === OPAQUE && material.transmission === 0
  if (purpose < SHADOW) {
    findClosest(instance)
    return false
  }
  return ray.stopsAtAny ? castAt(instance) : dimThrough(instance)
}

// @inline
function findClosest(instance: Instance): void {
  for (; castAt(instance); stepPastHit()) {
    if (instance.material.alpha !== OPAQUE) {
      locate(obstacle, instance, shapeHit.triangle, shapeHit.u, shapeHit.v)
      if (obstacle.coverage === 0) continue
    }
    query.far = shapeHit.distance
    query.instance = changetype<usize>(instance)
    query.triangle = shapeHit.triangle
    query.u = shapeHit.u
    query.v = shapeHit.v
    break
  }
}

/** Dims the query's light at each surface of the instance. Returns whether none is left. */
function dimThrough(instance: Instance): bool {
  for (let lastDistance: f32 = 0; castAt(instance); stepPastHit()) {
    locate(obstacle, instance, shapeHit.triangle, shapeHit.u, shapeHit.v)
    if (obstacle.coverage === 0) continue
    const through = instance.material.transmission > 0 ? throughGlass(shapeHit.distance - lastDistance) : all(0)
    query.clearness = mul(query.clearness, addScaled(all(1 - obstacle.coverage), through, obstacle.coverage))
    if (isBlack(query.clearness)) return true
    lastDistance = shapeHit.distance
  }
  return false
}

function throughGlass(depth: f32): v128 {
  const s = obstacle
  place(s)
  meet(s, query.direction)
  finish(s, query.direction)
  if (query.purpose === SHADOW && !isClearPane(s)) return all(0)
  setBrdf(obstacleBrdf, s, query.direction)
  if (!isWayOut(s)) return obstacleBrdf.through
  // The colour has tinted it on the way in.
  const kept =
    s.transmission * (1 - s.metallic) * (1 - reflectedShare(-dot(s.normal, query.direction), 1 / s.material.ior))
  return scale(decay(scale(s.material.absorption, depth)), kept)
}

// @inline
function castAt(instance: Instance): bool {
  return castRay(instance.shape.tree, shapeRay, shapeHit, shapeStackAt)
}

// @inline
function stepPastHit(): void {
  shapeRay.near = shapeHit.distance * 1.000001 + 1e-30
}

// @inline
function toLocal(instance: Instance, offset: v128): v128 {
  return combine(instance.inverseX, instance.inverseY, instance.inverseZ, offset)
}
