import type { Geometry, Random, Vec3 } from 'colonnade'
import { vec3 } from 'gl-matrix'
import { type Face, faceted, mix, radial, sheet, withAlpha } from '../../shared/shapes.ts'
import { PALETTE } from '../art/palette.ts'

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
  return sheet(36, 10, (u, v) => {
    const x = u * 2 - 1
    const y = 0.14 + x * 0.22 + (v - 0.5) * (0.4 - x * 0.22)
    const density = Math.sin(v * Math.PI) * Math.min(1, 5 * (1 - Math.abs(x))) * (0.6 + 0.6 * billows(x * 5, y * 8))
    const tint = mix(nebula, haze, 0.5 + x + billows(y * 3, x * 3) * 0.6)
    return [[x, y, 0], mix(space, tint, density * Math.abs(density) * 1.3)]
  })
}

/** A banded globe of radius 1 about Y. Its shading is painted on, for a softer dusk than a light gives. */
export function globe(towardsSun: Vec3): Geometry {
  return sheet(40, 30, (u, v) => {
    const longitude = u * 2 * Math.PI
    const latitude = (v - 0.5) * Math.PI
    const girth = Math.cos(latitude)
    const point: Vec3 = [girth * Math.sin(longitude), Math.sin(latitude), girth * Math.cos(longitude)]
    const stripe = 0.5 + 0.9 * billows(latitude * 6, 1 + point[0] * 0.35)
    const day = mix(mix(nebula, dust, 0.3), mix(haze, ice, 0.55), stripe)
    const sunlight = Math.max(0, vec3.dot(point, towardsSun) * 0.85 + 0.15)
    return [point, mix(space, day, 0.015 + sunlight ** 2)]
  })
}

/** The air around a globe of radius 1. */
export function halo(): Geometry {
  const air = mix(dust, plasma, 0.35)
  return radial(64, [
    [0.98, withAlpha(air, 0.7)],
    [1.03, withAlpha(air, 0.28)],
    [1.16, withAlpha(air, 0)],
  ])
}

/** Bands of dust in the XZ plane, around a globe of radius 1. Their brightness is painted on, with the globe's shadow. */
export function rings(towardsSun: Vec3): Geometry {
  const bands = [0, 0.5, 0.25, 0.7, 0, 0, 0.9, 0.6, 1, 0.5, 0, 0.45, 0.7, 0.3, 0]
  return sheet(bands.length - 1, 44, (u, v) => {
    const radius = 1.35 + u * 1.5
    const point: Vec3 = [radius * Math.sin(v * 2 * Math.PI), 0, radius * Math.cos(v * 2 * Math.PI)]
    const behind = Math.min(vec3.dot(point, towardsSun), 0)
    const sunlight = Math.min(Math.max(Math.sqrt(radius ** 2 - behind ** 2) * 2 - 1.6, 0.15), 1)
    const band = bands[Math.round(u * (bands.length - 1))]
    return [point, withAlpha(mix(dust, ice, u), band * sunlight * 0.26)]
  })
}

/** Specks from -1 to 1 in X and Y. */
export function stars(random: Random): Geometry {
  const star = (): Face => {
    const [x, y, size] = [random.range(-1, 1), random.range(-1, 1), 0.0009 + random.next() ** 8 * 0.0012]
    const color = mix(haze, PALETTE.hull, random.next() ** 3)
    return [[x, y + size, 0], [x - size, y - size, 0], [x + size, y - size, 0], color]
  }
  return faceted(Array.from({ length: 650 }, star))
}
