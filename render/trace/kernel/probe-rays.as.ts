import { brdf, coatOf, emissionOf, glossOf, setBrdf, setChances } from './brdf.as'
import { findSurface } from './cast.as'
import { lampLight } from './lamps.as'
import { finiteLight } from './maths.as'
import { DIRECT } from './records.as'
import { startSample } from './sampler.as'
import { lightFromAfar } from './sky.as'
import { departure, finish, Surface, surface } from './surface.as'
import { add, all, withW } from './vector.as'
import { CLOSEST } from './visit.as'

// @unmanaged
class Finding {
  /** And the distance. */
  radiance: v128
  albedo: v128
  normal: v128
}

const FINDING: usize = 48
const PROBE_RAY: usize = 24
const LAMPS: u32 = 8
const MOST_CROSSINGS: u32 = 16

export function traceProbeRays(rays: usize, count: u32, findings: usize, seed: u32): void {
  for (let index: u32 = 0; index < count; index++) {
    startSample(seed, 0, 0, index)
    const ray = rays + index * PROBE_RAY
    probe(loadPoint(ray), loadPoint(ray + 12), changetype<Finding>(findings + index * FINDING))
  }
}

function probe(origin: v128, direction: v128, found: Finding): void {
  const s = surface
  let distance = findSurface(s, origin, direction, CLOSEST)
  for (let crossings: u32 = 0; distance < Infinity && isMostlyClear(s) && crossings < MOST_CROSSINGS; crossings++) {
    distance += findSurface(s, departure(s, direction), direction, CLOSEST)
  }
  found.albedo = all(0)
  found.normal = all(0)
  if (distance === Infinity) {
    found.radiance = withW(finiteLight(lightFromAfar(direction)), distance)
    return
  }
  finish(s, direction)
  found.normal = withW(s.normal, 0)
  if (!s.isFront && !s.material.isDoubleSided) {
    found.radiance = withW(all(0), -distance)
    return
  }
  let radiance = emissionOf(s, direction)
  if (s.material.isLit) {
    setBrdf(brdf, s, direction)
    glossOf(brdf).albedo = all(0)
    coatOf(brdf).albedo = all(0)
    setChances(brdf)
    radiance = add(radiance, lampLight(s, brdf, DIRECT, LAMPS, 0))
    found.albedo = withW(brdf.diffuse, 0)
  }
  found.radiance = withW(finiteLight(radiance), distance)
}

// @inline
function isMostlyClear(s: Surface): bool {
  return s.coverage * (1 - s.material.transmission) < 0.5
}

// @inline
function loadPoint(address: usize): v128 {
  return f32x4(load<f32>(address), load<f32>(address, 4), load<f32>(address, 8), 0)
}
