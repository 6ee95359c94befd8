import { ColonnadeError } from '../../ecs/errors.ts'
import { customMaterial } from '../../render/materials/custom.ts'
import type { Material } from '../../render/materials/material.ts'
import type { MaterialOptions } from '../../render/materials/options.ts'
import type { Texture } from '../../render/texture.ts'
import surface from './lightmapped.glsl'

export const MOST_LIGHTMAPS = 4

interface LightmappedOptions extends MaterialOptions {
  /** Read at the geometry's `uvs2`. */
  lightmaps?: readonly { texture: Texture }[]
  /** Linear r, g, b that is added to their light. */
  ambient?: readonly number[]
}

/** The recipe `lightmapped`: a surface that is lit by baked light alone. */
export function lightmappedMaterial(given: LightmappedOptions): Material {
  const { lightmaps, ambient = [0, 0, 0], ...options } = given
  if (!Array.isArray(lightmaps) || lightmaps.length < 1 || lightmaps.length > MOST_LIGHTMAPS)
    throw new ColonnadeError('INVALID_ARGUMENT', `"lightmaps" must be a list of 1 to ${MOST_LIGHTMAPS} of { texture }.`)
  const textures = Object.fromEntries(lightmaps.map((map, index) => [`lightmap${index}`, map?.texture]))
  const defines = { LIGHTMAPS: lightmaps.length }
  const material = customMaterial({ ...options, surface, lit: false, textures, defines, params: { ambient } })
  return Object.assign(material, { madeBy: { type: 'lightmapped', ...given } })
}
