import { checkOptions } from '../../../ecs/errors.ts'
import { checkHeightMap, type HeightMap } from '../../../noise/height-map.ts'
import { createTexture, type Texture } from '../../../render/texture.ts'
import { checkSlopeOptions, forEachSlope, type SlopeOptions } from './slopes.ts'

/** A height map as a material's `normalMap`: as in glTF, +X is to the right and +Y towards the first row. */
export function normalMapTexture(map: HeightMap, options: SlopeOptions = {}): Texture {
  checkHeightMap('normalMapTexture', map)
  checkOptions('normalMapTexture', options, ['spacing', 'wrap'])
  const { spacing, wrap } = checkSlopeOptions('normalMapTexture', options)
  const { width, height } = map
  const source = new Uint8ClampedArray(width * height * 4).fill(255)
  forEachSlope(map, spacing, wrap, (index, alongX, alongZ) => {
    const scale = 127.5 / Math.sqrt(alongX * alongX + alongZ * alongZ + 1)
    source[index * 4] = 127.5 - alongX * scale
    source[index * 4 + 1] = 127.5 + alongZ * scale
    source[index * 4 + 2] = 127.5 + scale
  })
  return createTexture({ source, width, height, colorSpace: 'linear', wrap: wrap ? 'repeat' : 'clamp' })
}
