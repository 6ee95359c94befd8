import { createRandom } from 'colonnade'
import { TorusKnotGeometry } from 'three'

/** A torus knot with five triangles for each ray. */
export function createKnot(rayCount: number): { positions: Float32Array; indices: Uint32Array } {
  const around = Math.round(Math.sqrt(rayCount / 10))
  const knot = new TorusKnotGeometry(1, 0.4, around * 25, around)
  return {
    positions: new Float32Array(knot.attributes.position.array),
    indices: new Uint32Array(knot.index?.array ?? []),
  }
}

/** Each ray starts anywhere on a sphere around the knot, and aims at any point of a box that the knot fills. */
export function createRays(count: number): Float32Array {
  const random = createRandom(11)
  const rays = new Float32Array(count * 6)
  for (let ray = 0; ray < count; ray++) {
    const [height, angle] = [random.range(-1, 1), random.range(0, 2 * Math.PI)]
    const ring = Math.sqrt(1 - height ** 2)
    const origin = [4 * ring * Math.cos(angle), 4 * height, 4 * ring * Math.sin(angle)]
    const toTarget = [1.5, 1.5, 0.75].map((half, axis) => random.range(-half, half) - origin[axis])
    rays.set([...origin, ...toTarget.map((part) => part / Math.hypot(...toTarget))], ray * 6)
  }
  return rays
}

/** Figures that agree only if both sides found the same hits. A miss has the distance `Infinity`. */
export function summarize(distances: Float32Array): Record<string, number> {
  const hits = distances.filter(Number.isFinite)
  return { hits: hits.length, distances: Number(hits.reduce((sum, distance) => sum + distance, 0).toFixed(2)) }
}
