import type { Texture as GltfTexture, TextureInfo } from '@gltf-transform/core'
import type { Transform } from '@gltf-transform/extensions'
import type { MaterialMap } from '../../render/materials/options.ts'
import type { Texture } from '../../render/texture.ts'
import type { EmbeddedImage, ImageOptions } from '../reader.ts'
import type { GltfSource } from './source.ts'

export type LoadMap = (
  texture: GltfTexture | null,
  info: TextureInfo | null,
  holds: 'color' | 'data',
) => Promise<MaterialMap | undefined>

// OpenGL's numbers, as glTF has them.
const NEAREST = 9728
const LINEAR = 9729
const WRAPS: Readonly<Record<number, 'clamp' | 'mirror' | undefined>> = { 33071: 'clamp', 33648: 'mirror' }

/** Loads the maps of materials. An image is loaded once for each way in which it is sampled. */
export function createMapLoader({ file, json, views, root }: GltfSource): LoadMap {
  const indexes = new Map(root.listTextures().map((texture, index) => [texture, index]))
  const loads = new Map<string, Promise<Texture | undefined>>()

  function imageAt(index: number): string | EmbeddedImage {
    const { name, uri = '', bufferView } = json.images[index]
    return bufferView === undefined ? uri : { name: name || `images[${index}]`, bytes: views[bufferView] }
  }

  return async (gltfTexture, info, holds) => {
    const index = gltfTexture ? indexes.get(gltfTexture) : undefined
    if (index === undefined || !info) return
    const { source, extensions } = json.textures[index]
    const image = extensions.EXT_texture_webp?.source ?? extensions.KHR_texture_basisu?.source ?? source
    if (image === undefined) {
      file.warn(`There is no image that the engine reads in textures[${index}], so it is left out.`)
      return
    }
    const options = { ...samplingOf(info), isData: holds === 'data' }
    const key = JSON.stringify([image, options])
    if (!loads.has(key)) loads.set(key, file.texture(imageAt(image), options))
    const texture = await loads.get(key)
    if (!texture) return

    const transform = info.getExtension<Transform>('KHR_texture_transform')
    const uvSet = transform?.getTexCoord() ?? info.getTexCoord()
    if (uvSet > 1) file.warn(`TEXCOORD_${uvSet} is not read, so maps that ask for it use TEXCOORD_0.`)
    return {
      texture,
      uvSet: uvSet === 1 ? 1 : 0,
      ...(transform && {
        transform: { offset: transform.getOffset(), scale: transform.getScale(), rotation: transform.getRotation() },
      }),
    }
  }
}

function samplingOf(info: TextureInfo): ImageOptions {
  const minFilter = info.getMinFilter()
  return {
    wrap: [WRAPS[info.getWrapS()] ?? 'repeat', WRAPS[info.getWrapT()] ?? 'repeat'],
    filter: info.getMagFilter() === NEAREST ? 'nearest' : 'linear',
    mips: minFilter !== NEAREST && minFilter !== LINEAR,
  }
}
