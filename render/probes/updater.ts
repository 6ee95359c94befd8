import { vec3 } from 'gl-matrix'
import type { Tracer } from '../trace/tracer.ts'
import { DISTANCE_MAP, LIGHT_MAP, type ProbeGrid, texelAt } from './grid.ts'
import { directionsOf } from './octahedral.ts'
import { sampleGrid } from './sample.ts'

export const RAYS_PER_UPDATE = 128

/** What `traceProbeRays` finds for a ray, in floats. */
const HIT = { radiance: 0, distance: 3, albedo: 4, normal: 8, size: 12 } as const
/** A probe that sees more backs of faces than this is inside a solid. */
const MOST_BACKS = 0.25
/** The most that a half float holds, near enough. */
const BRIGHTEST = 32_768

/** Traces one probe at a time, and blends what it sees into its maps. */
export class ProbeUpdater {
  private readonly spiral = evenDirections(RAYS_PER_UPDATE)
  private readonly lightDirections = directionsOf(LIGHT_MAP)
  private readonly distanceDirections = directionsOf(DISTANCE_MAP)
  private readonly rays = new Float32Array(RAYS_PER_UPDATE * 6)
  private readonly hits = new Float32Array(RAYS_PER_UPDATE * HIT.size)
  private readonly turn = new Float32Array(4)
  private readonly place = new Float32Array(3)
  private readonly point = new Float32Array(3)
  private readonly vector = new Float32Array(3)
  private readonly bounced = new Float32Array(3)

  /**
   * `weight` is the share that the new light gets, and `turn` counts the probe's updates. Returns whether the
   * probe is in the open; if not, it no longer counts.
   */
  update(tracer: Tracer, grid: ProbeGrid, middle: Float32Array, probe: number, turn: number, weight: number): boolean {
    const { tiles } = grid
    this.aim(grid.placeOf(probe, this.place), middle, turn * 7 + probe * 1013)
    tracer.traceProbeRays(this.rays, RAYS_PER_UPDATE, this.hits, (turn * 8209 + probe) & 0x3fffffff)
    grid.versions[probe] = ++grid.version

    let backs = 0
    for (let ray = 0; ray < RAYS_PER_UPDATE; ray++) if (this.hits[ray * HIT.size + HIT.distance] < 0) backs++
    if (backs > MOST_BACKS * RAYS_PER_UPDATE) {
      for (let texel = 0; texel < LIGHT_MAP.side ** 2; texel++) tiles[texelAt(probe, LIGHT_MAP, texel) + 3] = 0
      return false
    }
    // What it held is of no worth if it did not count.
    const share = tiles[texelAt(probe, LIGHT_MAP, 0) + 3] === 0 ? 1 : weight
    this.addBounces(grid)
    this.blendLight(tiles, probe, share)
    this.blendDistances(grid, probe, share)
    return true
  }

  /** Turns the spiral of rays by the `index`th of a low-discrepancy sequence of rotations (Shoemake's map). */
  private aim(place: Float32Array, middle: Float32Array, index: number): void {
    const { rays, turn, vector } = this
    const split = (index * 0.8191725134) % 1
    const first = index * 0.6710436067 * 2 * Math.PI
    const second = index * 0.5497004779 * 2 * Math.PI
    turn[0] = Math.sqrt(1 - split) * Math.sin(first)
    turn[1] = Math.sqrt(1 - split) * Math.cos(first)
    turn[2] = Math.sqrt(split) * Math.sin(second)
    turn[3] = Math.sqrt(split) * Math.cos(second)
    for (let ray = 0; ray < RAYS_PER_UPDATE; ray++) {
      vec3.transformQuat(vector, this.spiral[ray], turn)
      for (let axis = 0; axis < 3; axis++) {
        rays[ray * 6 + axis] = middle[axis] + place[axis]
        rays[ray * 6 + 3 + axis] = vector[axis]
      }
    }
  }

  /** What a ray meets is also lit by the probes, so each update carries light one bounce further. */
  private addBounces(grid: ProbeGrid): void {
    const { rays, hits, place, point, vector: normal, bounced } = this
    for (let ray = 0; ray < RAYS_PER_UPDATE; ray++) {
      const at = ray * HIT.size
      const distance = hits[at + HIT.distance]
      if (distance < 0 || distance === Infinity) continue
      // Back along the ray, as shaders go towards the camera.
      const short = Math.max(distance - grid.lift, 0)
      for (let axis = 0; axis < 3; axis++) {
        point[axis] = place[axis] + rays[ray * 6 + 3 + axis] * short
        normal[axis] = hits[at + HIT.normal + axis]
      }
      sampleGrid(grid, point, normal, bounced)
      for (let channel = 0; channel < 3; channel++)
        hits[at + HIT.radiance + channel] += hits[at + HIT.albedo + channel] * bounced[channel]
    }
  }

  private blendLight(tiles: Float32Array, probe: number, share: number): void {
    const { rays, hits, lightDirections: directions, bounced: sum } = this
    for (let texel = 0; texel < directions.length / 3; texel++) {
      const x = directions[texel * 3]
      const y = directions[texel * 3 + 1]
      const z = directions[texel * 3 + 2]
      let total = 1e-9
      sum.fill(0)
      for (let ray = 0; ray < RAYS_PER_UPDATE; ray++) {
        const cosine = x * rays[ray * 6 + 3] + y * rays[ray * 6 + 4] + z * rays[ray * 6 + 5]
        const at = ray * HIT.size
        if (cosine <= 0 || hits[at + HIT.distance] < 0) continue
        sum[0] += hits[at] * cosine
        sum[1] += hits[at + 1] * cosine
        sum[2] += hits[at + 2] * cosine
        total += cosine
      }
      const to = texelAt(probe, LIGHT_MAP, texel)
      // `|| 0`, or one NaN from a broken pose would spread to every probe, and stay.
      for (let channel = 0; channel < 3; channel++)
        tiles[to + channel] += ((Math.min(sum[channel] / total, BRIGHTEST) || 0) - tiles[to + channel]) * share
      tiles[to + 3] = 1
    }
  }

  private blendDistances({ tiles, reach }: ProbeGrid, probe: number, share: number): void {
    const { rays, hits, distanceDirections: directions } = this
    for (let texel = 0; texel < directions.length / 3; texel++) {
      const x = directions[texel * 3]
      const y = directions[texel * 3 + 1]
      const z = directions[texel * 3 + 2]
      let sum = 0
      let squares = 0
      let total = 0
      for (let ray = 0; ray < RAYS_PER_UPDATE; ray++) {
        // A narrow lobe, in which the spiral always has a few rays.
        const closeness = x * rays[ray * 6 + 3] + y * rays[ray * 6 + 4] + z * rays[ray * 6 + 5] - 0.92
        if (closeness <= 0) continue
        const weight = closeness * closeness * closeness
        const distance = Math.min(Math.abs(hits[ray * HIT.size + HIT.distance]) / reach, 1)
        sum += distance * weight
        squares += distance * distance * weight
        total += weight
      }
      const to = texelAt(probe, DISTANCE_MAP, texel)
      tiles[to] += (sum / total - tiles[to]) * share
      tiles[to + 1] += (squares / total - tiles[to + 1]) * share
    }
  }
}

/** Fibonacci's spiral over the sphere. */
function evenDirections(count: number): Float32Array[] {
  return Array.from({ length: count }, (_, index) => {
    const z = 1 - (2 * index + 1) / count
    const angle = index * Math.PI * (3 - Math.sqrt(5))
    return Float32Array.of(Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z)
  })
}
