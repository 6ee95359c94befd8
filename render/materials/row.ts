import { toColor } from '../../ecs/color.ts'
import { checkNumber, checkOptions } from '../../ecs/errors.ts'
import type { MaterialValues, UvTransform } from './options.ts'

/**
 * A material's row in the table that shaders index, 320 bytes:
 *
 *   texel 0       colour r, g, b, a
 *   texel 1       emissive r, g, b times its strength; alpha cutoff
 *   texel 2       metallic, roughness, normal scale, occlusion strength
 *   texel 3       point size; for the CPU, emissive r, g, b alone
 *   texel 4-13    for each of five maps, a 2x2 matrix, then an offset; for the CPU, the last float is emissive strength
 *   texel 14-19   a custom material's parameters, one to a texel
 */
export const MATERIAL_TEXELS = 20
export const FIRST_PARAM_TEXEL = 14

export const EMISSIVE = 4
export const PLAIN_EMISSIVE = 13
const EMISSIVE_STRENGTH = 55
export const FIRST_TRANSFORM = 16

const SHARE = { min: 0, max: 1 }

/** Each number's place in the row, its default and its range. */
export const NUMBERS = {
  alphaCutoff: [7, 0.5, { min: 0 }],
  metallic: [8, 0, SHARE],
  roughness: [9, 0.5, SHARE],
  normalScale: [10, 1, {}],
  occlusionStrength: [11, 1, SHARE],
  pointSize: [12, 1, { above: 0 }],
  emissiveStrength: [EMISSIVE_STRENGTH, 1, { min: 0 }],
} as const

export const VALUE_NAMES = ['color', 'emissive', 'uvTransform', .../* @__PURE__ */ Object.keys(NUMBERS)]

export function createRow(): Float32Array {
  const row = new Float32Array(MATERIAL_TEXELS * 4).fill(1, 0, 4)
  for (const [place, initial] of Object.values(NUMBERS)) row[place] = initial
  return row
}

/** Writes colours and numbers. It may throw half way, so hand it a copy. */
export function writeValues(row: Float32Array, values: MaterialValues): void {
  if (values.color !== undefined) row.set(toColor(values.color, 'A material\'s "color"'))
  if (values.emissive !== undefined)
    row.set(toColor(values.emissive, 'A material\'s "emissive"').slice(0, 3), PLAIN_EMISSIVE)
  for (const [name, [place, , rule]] of Object.entries(NUMBERS)) {
    const value = values[name as keyof typeof NUMBERS]
    if (value !== undefined) row[place] = checkNumber(`A material's "${name}"`, value, rule)
  }
  for (let lane = 0; lane < 3; lane++) row[EMISSIVE + lane] = row[PLAIN_EMISSIVE + lane] * row[EMISSIVE_STRENGTH]
}

export function writeTransform(row: Float32Array, map: number, transform: UvTransform): void {
  checkOptions('A UV transform', transform, ['offset', 'scale', 'rotation'])
  const { offset = [0, 0], scale = [1, 1], rotation = 0 } = transform
  const parts = [offset[0], offset[1], scale[0], scale[1], rotation]
  const [u, v, width, height, angle] = parts.map((part) => checkNumber('Each part of a UV transform', part))
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  row.set([cos * width, -sin * width, sin * height, cos * height, u, v], FIRST_TRANSFORM + map * 8)
}
