import { createGeometry, createTexture } from '../../index.ts'
import { BLUE, GREEN, RED, square, WHITE } from './stage.ts'

/** A scale at which a unit square fills the stage. */
export const FULL = [8, 8, 1]

/** The two ways to the canvas, with no anti-aliasing, and how each holds linear light while it blends. */
export const PATHS = [
  { name: 'straight to the canvas', quality: 'low', hold: encode, show: (value) => value },
  { name: 'through HDR', quality: { antialias: 'none' }, hold: (light) => light, show: encode },
]

export function encode(light) {
  return light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055
}

export function decode(value) {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4
}

/** The stage's square with an upright image on it. Each other option gives an attribute's values at a corner. */
export function sheet({ cells = 1, ...attributes } = {}) {
  const { positions } = square(cells)
  const corners = Array.from({ length: positions.length / 3 }, (_, at) => [...positions.subarray(at * 3, at * 3 + 3)])
  const makers = Object.entries({ uvs: ([x, y]) => [x + 0.5, 0.5 - y], ...attributes })
  return createGeometry({ positions, ...Object.fromEntries(makers.map(([name, at]) => [name, corners.flatMap(at)])) })
}

/** Bytes for these colours, which are opaque unless they say otherwise. */
export const texels = (...colors) => Uint8Array.from(colors.flatMap(([r, g, b, a = 255]) => [r, g, b, a]))

export const solid = (color, options = {}) => createTexture({ source: texels(color), width: 1, height: 1, ...options })

/** Top left, top right, bottom left, bottom right. */
export const QUARTERS = [RED, GREEN, BLUE, WHITE]

export function quartered(options = {}) {
  return createTexture({ source: texels(...QUARTERS), width: 2, height: 2, filter: 'nearest', ...options })
}

export const quartersOf = ({ at }) => [at(-2, 2), at(2, 2), at(-2, -2), at(2, -2)]
