import type { Geometry, Vec3 } from 'colonnade'
import { vec3 } from 'gl-matrix'
import { mix, radial, sheet, withAlpha } from '../../shared/shapes.ts'
import { PALETTE } from './palette.ts'

const { dust, haze, ice, nebula, plasma, space } = PALETTE

/** Soft billows from about -1 to 1: sine waves, each bent by those before it. */
function billows(x: number, y: number): number {
  let sum = 0
  for (let scale = 1; scale < 10; scale *= 1.9) {
    sum += (Math.sin(x * scale + sum * 2 + scale) * Math.cos(y * scale - sum * 2 + scale * 3)) / (scale + 0.6)
  }
  return sum
}

/** A slanting band of cloud from -1 to 1 in X. It fades into the background, which costs nothing to draw. */
export function clouds(): Geometry {
  return sheet(48, 14, (u, v) => {
    const x = u * 2 - 1
    const y = 0.14 + x * 0.22 + (v - 0.5) * (0.4 - x * 0.22)
    const density = Math.sin(v * Math.PI) * Math.min(1, 5 * (1 - Math.abs(x))) * (0.6 + 0.6 * billows(x * 5, y * 8))
    const tint = mix(nebula, haze, 0.5 + x + billows(y * 3, x * 3) * 0.6)
    return [[x, y, 0], mix(space, tint, density * Math.abs(density) * 1.3)]
  })
}

/** A banded globe of radius 1 about Y. Its shading is painted on, for a softer dusk than a light gives. */
export function globe(towardsSun: Vec3): Geometry {
  return sheet(36, 48, (u, v) => {
    const longitude = u * 2 * Math.PI
    const latitude = (v - 0.5) * Math.PI
    const girth = Math.cos(latitude)
    const point: Vec3 = [girth * Math.sin(longitude), Math.sin(latitude), girth * Math.cos(longitude)]
    const stripe = 0.5 + 0.7 * billows(latitude * 6, 1 + point[0] * 0.35)
    const day = mix(mix(nebula, dust, 0.5), mix(haze, ice, 0.4), stripe)
    const sunlight = Math.max(0, vec3.dot(point, towardsSun) * 0.85 + 0.15)
    return [point, mix(space, day, 0.015 + sunlight ** 2)]
  })
}

/** The air around a globe of radius 1. */
export function halo(): Geometry {
  const air = mix(dust, plasma, 0.35)
  return radial(64, [
    [0.98, withAlpha(air, 0.6)],
    [1.03, withAlpha(air, 0.2)],
    [1.16, withAlpha(air, 0)],
  ])
}
