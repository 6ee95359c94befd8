import { type Color, createGeometry, type Geometry, toColor } from 'colonnade'
import { mix, radial, sheet, withAlpha } from '../../shared/shapes.ts'

const WHITE = toColor('#fff')
const CLEAR = withAlpha(WHITE, 0)
const SEA = toColor('#12506e')
const ZENITH = toColor('#3563b4')
const AZURE = toColor('#8aa6dc')
const ROSE = toColor('#f2a0a4')
const AMBER = toColor('#ffc47c')
const LILAC = toColor('#c9aed2')

/** The colour of the morning air, by height from 0 to 1 and by how nearly it faces the dawn at -Z. */
function air(height: number, dawnward: number): Color {
  const glow = dawnward ** 3
  const high = mix(AZURE, ZENITH, Math.sqrt(Math.max(0, height - 0.08) * 2.4))
  const low = mix(high, mix(LILAC, ROSE, glow), Math.exp(-height * (14 - 7 * glow)) * 1.15)
  return mix(low, AMBER, Math.exp(-height * 16) * (0.25 + 0.85 * glow))
}

/** A ball of radius 1, seen from within. Its lower half is the sea, which mirrors the upper, so water costs no pixels. */
export function skyAndSea(): Geometry {
  return sheet(32, 41, (u, v) => {
    // Rows crowd at the horizon, where the colour changes fastest.
    const height = Math.sign(0.5 - v) * (1 - 2 * v) ** 2
    const girth = Math.sqrt(1 - height * height)
    const [x, z] = [Math.sin(u * 2 * Math.PI), Math.cos(u * 2 * Math.PI)]
    const color = air(Math.abs(height), (1 - z) / 2)
    return [[x * girth, height, z * girth], height > 0 ? color : mix(color, SEA, 0.42 + Math.sqrt(-height) * 0.8)]
  })
}

/** Far islands on a circle of radius 1, with their reflections. They leave the sea open towards the dawn. */
export function islands(phase: number): Geometry {
  return sheet(220, 2, (u, v) => {
    const angle = u * 2 * Math.PI
    const ridge = [5, 11, 23, 47].reduce((sum, rate) => sum + (Math.sin(angle * rate + phase * rate) * 4) / rate, 0.35)
    const height = Math.max(0, ridge) * 0.035 * Math.min(1, (Math.abs(u - 0.5) * 12) ** 2)
    const haze = air(0.02, (1 - Math.cos(angle)) / 2)
    const color = mix(haze, mix(SEA, ZENITH, 0.5), [0.55, 0.5, 0.72][v * 2] + phase * 0.08)
    return [[Math.sin(angle), (v * 2 - 1) * height, Math.cos(angle)], color]
  })
}

/** A soft spot of light that faces +Z. */
export function glow(): Geometry {
  return radial(20, [
    [0, WHITE],
    [0.15, withAlpha(WHITE, 0.55)],
    [0.45, withAlpha(WHITE, 0.16)],
    [1, CLEAR],
  ])
}

export function disc(): Geometry {
  return radial(32, [
    [0, WHITE],
    [0.9, WHITE],
    [1, CLEAR],
  ])
}

export function ring(): Geometry {
  return radial(40, [
    [0.9, CLEAR],
    [0.98, WHITE],
    [1, CLEAR],
  ])
}

/** A diamond that fades to its corners: a star, or stretched, a cloud or a glint on the water. */
export function spark(): Geometry {
  return radial(4, [
    [0, WHITE],
    [1, CLEAR],
  ])
}

export function flame(): Geometry {
  return sheet(7, 6, (u, v) => {
    const radius = Math.sin(Math.PI * v ** 0.6) * (1 - v * 0.4) * 0.9
    const angle = u * 2 * Math.PI + v * 2
    return [
      [radius * Math.sin(angle), v * 2.6, radius * Math.cos(angle)],
      mix([1.4, 1, 0.4, 1], [1, 0.16, 0.02, 1], v * 1.2),
    ]
  })
}

/** Wings raised, flying towards -Z. Scaling Y beats them. */
export function bird(): Geometry {
  const wing = (side: number) => [
    0,
    0,
    -0.3,
    0,
    0,
    0.3,
    side * 0.5,
    0.3,
    -0.15,
    0,
    0,
    0.3,
    side * 1.2,
    0.35,
    0.35,
    side * 0.5,
    0.3,
    -0.15,
  ]
  return createGeometry({ positions: [...wing(-1), ...wing(1)] })
}
