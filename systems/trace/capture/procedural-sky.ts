import { type ReadonlyVec3, vec3 } from 'gl-matrix'
import { mix, saturate, smoothstep } from '../curves.ts'

/** Writes the light that comes from a unit direction in the sky's own space. */
export type Radiance = (out: vec3, direction: ReadonlyVec3) => void

const AIR = [0.052, 0.112, 0.265]
const OZONE = [0.03, 0.046, 0.003]
const CLEAR_TINT = [0.62, 0.86, 1.25]
const THICK_TINT = [0.92, 0.97, 1.05]
const NIGHT = [0.002, 0.003, 0.008]

/** Follows sky/procedural.glsl, which explains it, and leaves out the sun's disc. `values` are its `skyValues`. */
export function proceduralRadiance(values: ArrayLike<number>, sun: ReadonlyVec3 = [0.48, 0.64, 0.6]): Radiance {
  const haze = 0.004 + 0.08 * values[3]
  const depth = AIR.map((air) => air + haze)
  const daylight = smoothstep(-0.2, 0.12, sun[1]) ** 2
  const sunMass = airMass(sun[1])
  const ground = depth.map((_, channel) => {
    const sunlight = saturate(sun[1]) * Math.exp(-(depth[channel] + OZONE[channel]) * sunMass)
    return values[channel] * (0.25 * daylight + sunlight + 0.01)
  })

  return (out, direction) => {
    const height = direction[1]
    const cosine = vec3.dot(direction, sun)
    const airPhase = 0.75 * (1 + cosine ** 2)
    const hazePhase = 0.1 * (1.7744 - 1.76 * cosine) ** -1.5 + 0.6
    const mass = airMass(height) * 0.75
    const lowness = (1 - saturate(height)) ** 2 * (0.6 + 0.4 * cosine)
    const thickness = 1 - Math.exp(-depth[0] * mass)
    for (let channel = 0; channel < 3; channel++) {
      const opacity = 1 - Math.exp(-depth[channel] * mass)
      const sunlight = Math.exp(-sunMass * (OZONE[channel] * 0.25 + depth[channel] * mix(0.015, 0.4, lowness ** 2)))
      const tint = mix(CLEAR_TINT[channel], THICK_TINT[channel], thickness)
      const scattered = ((AIR[channel] * airPhase * tint + haze * hazePhase) / depth[channel]) * opacity * sunlight
      out[channel] = scattered * mix(1, 1.45, saturate(height * 2)) * daylight + NIGHT[channel]
    }
    vec3.scale(out, out, 1 / Math.sqrt(1 + 0.6 * Math.max(out[0], out[1], out[2]) ** 2))
    vec3.lerp(out, out, ground, 1 - Math.exp(14 * Math.min(height, 0)))
  }
}

function airMass(height: number): number {
  const above = Math.max(height, 0)
  return 1 / (above + 0.025 * Math.exp(-11 * above))
}
