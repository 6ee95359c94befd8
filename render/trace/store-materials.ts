import { toLinear } from '../../ecs/color.ts'
import { type Blocks, vector } from './blocks.ts'
import { sumOf } from './distribution.ts'
import { TRACE_MAPS, type TraceImage, type TraceMap, type TraceMaterial } from './scene.ts'

// In the kernel's order.
const WRAPS = ['clamp', 'repeat', 'mirror']
const ALPHAS = ['opaque', 'test', 'blend']

export interface StoredMaterial {
  readonly address: number
  /** A guess at the nits that it gives off, to choose among glowing things by; 0 only if it is not emissive. */
  readonly glow: number
}

export function storeMaterials(
  blocks: Blocks,
  materials: readonly TraceMaterial[],
  images: readonly TraceImage[],
): StoredMaterial[] {
  const stored = images.map((image) => storeImage(blocks, image))
  const storeMap = (map?: TraceMap) =>
    map ? blocks.record([...map.transform, 0, 0], [stored[map.image], map.uvSet]) : 0

  return materials.map((material) => {
    const { lit, color, emissive, maps, attenuationColor, attenuationDistance } = material
    const transmission = lit ? material.transmission : 0
    const absorption = attenuationColor.map((kept) =>
      Math.min(-Math.log(Math.min(Math.max(kept, 1e-9), 1)) / attenuationDistance, 1e9),
    )
    // biome-ignore format: as the kernel's Material is laid out
    const address = blocks.record(
      [
        ...color, ...vector(emissive), ...vector(absorption),
        material.alphaCutoff, material.metallic, material.roughness, material.normalScale,
        transmission, material.ior, material.clearcoat, material.clearcoatRoughness,
      ],
      [
        ALPHAS.indexOf(material.alpha), lit, material.doubleSided, material.flatShading,
        material.hasVolume && transmission > 0,
        ...TRACE_MAPS.map((name) => storeMap(maps[name])),
      ],
    )
    const mapped = maps.emissiveMap ? Math.max(brightnessOf(images[maps.emissiveMap.image]), 1e-3) : 1
    return { address, glow: sumOf(vector(emissive)) * mapped }
  })
}

export function storeImage(blocks: Blocks, { width, height, texels, isSrgb, isNearest, wrap }: TraceImage): number {
  const decoding = texels instanceof Float32Array ? undefined : decodingOf(isSrgb)
  const wraps = wrap.map((mode) => WRAPS.indexOf(mode))
  return blocks.record([], [width, height, blocks.copy(texels), blocks.copy(decoding), isNearest, ...wraps])
}

function decodingOf(isSrgb: boolean): Float32Array {
  return Float32Array.from({ length: 256 }, (_, byte) => (isSrgb ? toLinear(byte / 255) : byte / 255))
}

/** The mean of about a thousand texels. */
function brightnessOf({ texels, isSrgb }: TraceImage): number {
  const decoding = texels instanceof Float32Array ? undefined : decodingOf(isSrgb)
  const stride = 4 * ((texels.length >> 12) | 1)
  let sum = 0
  for (let at = 0; at < texels.length; at += stride) {
    const value = Math.max(texels[at], texels[at + 1], texels[at + 2])
    sum += decoding ? decoding[value] : value
  }
  return sum / Math.ceil(texels.length / stride)
}
