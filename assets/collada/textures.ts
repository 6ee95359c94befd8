import { show } from '../../ecs/errors.ts'
import type { TextureWrap } from '../../render/gl/texture.ts'
import type { UvTransform } from '../../render/materials/options.ts'
import type { EmbeddedImage, ImageOptions } from '../reader.ts'
import type { XmlElement } from '../xml/element.ts'
import { readFloats } from '../xml/numbers.ts'
import type { ColladaDocument } from './document.ts'

/** What a `<texture>` asks for. */
export interface TextureRequest {
  readonly image: string | EmbeddedImage
  readonly options: ImageOptions
  /** The symbol to which each instance binds a UV set. */
  readonly texcoord: string | undefined
  readonly transform: UvTransform | undefined
}

/** Follows a `<texture>` to its image: in 1.4 by sampler and surface, in 1.5 by sampler, or as some write it, directly. */
export function readTexture(document: ColladaDocument, effect: XmlElement, texture: XmlElement) {
  const params = document.once(readParams, effect)
  const name = texture.requireAttribute('texture')
  const sampler = params.get(name)?.child('sampler2D')
  const surface = sampler?.child('source')?.text ?? name
  const id =
    sampler?.child('instance_image')?.attributes.url ?? params.get(surface)?.child('surface', 'init_from')?.text
  const element = document.find(id ?? surface, 'image')
  const image = element && document.once(readImage, element)
  if (!image) {
    document.file.warn(`The texture ${show(name)} leads to no image, and was left out.`)
    return undefined
  }
  const request: TextureRequest = {
    image,
    options: {
      wrap: [wrapOf(sampler?.child('wrap_s')), wrapOf(sampler?.child('wrap_t'))],
      filter: sampler?.child('magfilter')?.text === 'NEAREST' ? 'nearest' : 'linear',
    },
    texcoord: texture.attributes.texcoord,
    transform: readPlacement(document, texture),
  }
  return request
}

/** An effect's `<newparam>`s, by sid. */
export function readParams(_: ColladaDocument, effect: XmlElement): Map<string | undefined, XmlElement> {
  const params = [...effect.all('newparam'), ...(effect.child('profile_COMMON')?.descendants('newparam') ?? [])]
  return new Map(params.map((param) => [param.attributes.sid, param]))
}

function readImage(_: ColladaDocument, image: XmlElement): string | EmbeddedImage | undefined {
  const hex = image.child('data') ?? image.child('init_from', 'hex')
  if (hex) return { name: image.attributes.name ?? image.attributes.id ?? 'image', bytes: readHex(hex) }
  const path = (image.child('init_from', 'ref') ?? image.child('init_from'))?.text
  // A file: URL is a place on the artist's disk. As a path, it is looked for beside the model if it leads nowhere.
  return path?.replace(/^file:(?:\/\/)?(?:\/(?=[a-z]:))?/i, '')
}

function readHex(element: XmlElement): Uint8Array {
  const digits = element.text.replace(/\s+/g, '')
  if (digits.length % 2 !== 0 || /[^\da-f]/i.test(digits)) throw element.error('must hold pairs of hexadecimal digits')
  return new Uint8Array(digits.length / 2).map((_, at) => Number.parseInt(digits.slice(at * 2, at * 2 + 2), 16))
}

function wrapOf(mode: XmlElement | undefined): TextureWrap {
  if (mode?.text.startsWith('MIRROR')) return 'mirror'
  return mode?.text === 'CLAMP' || mode?.text === 'BORDER' ? 'clamp' : 'repeat'
}

/** Maya's extra, which other exporters write too. */
function readPlacement(document: ColladaDocument, texture: XmlElement): UvTransform | undefined {
  const read = (name: string, otherwise: number) => {
    const [element] = texture.descendants(name)
    return element ? readFloats(element, 1)[0] : otherwise
  }
  if (read('rotateUV', 0) !== 0) document.skip('Rotations of textures')
  const [width, height, u, v] = [read('repeatU', 1), read('repeatV', 1), read('offsetU', 0), read('offsetV', 0)]
  if (width === 1 && height === 1 && u === 0 && v === 0) return undefined
  // Their V runs up from the bottom.
  return { scale: [width, height], offset: [u, 1 - height - v] }
}
