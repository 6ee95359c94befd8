import { createTexture, type Texture } from '../../render/texture.ts'
import type { AssetFile } from '../reader.ts'
import { checkSize } from './check-size.ts'
import { type ImageHeader, readImageHeader } from './image-header.ts'

/** Texels are wanted as they are stored: they may be normals, and colour under an alpha of 0 still gets filtered. */
const AS_STORED: ImageBitmapOptions = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' }

/** Reads an image that browsers decode. In Node, where nothing is drawn, it is checked, and one white texel stands in. */
export async function readImage(file: AssetFile): Promise<Texture> {
  const header = readImageHeader(file)
  checkSize(file, header.width, header.height)
  if (typeof createImageBitmap === 'undefined') {
    return createTexture({ ...file.imageOptions, source: new Uint8Array(4).fill(255), width: 1, height: 1 })
  }
  const source = await decode(file.bytes as Uint8Array<ArrayBuffer>, header).catch((cause: unknown) => {
    const orForbidden = header.kind === 'SVG' ? `, or the page's security policy may lack "img-src blob:"` : ''
    throw file.error(`the browser cannot decode this ${header.kind} image. It may be damaged${orForbidden}`, { cause })
  })
  return createTexture({ ...file.imageOptions, source })
}

async function decode(bytes: Uint8Array<ArrayBuffer>, { kind, width, height }: ImageHeader): Promise<ImageBitmap> {
  if (kind !== 'SVG') return createImageBitmap(new Blob([bytes]), AS_STORED)
  // Only an image element reads SVG. In one, it runs no script and fetches nothing.
  const image = new Image()
  image.src = URL.createObjectURL(new Blob([bytes], { type: 'image/svg+xml' }))
  await image.decode().finally(() => URL.revokeObjectURL(image.src))
  const canvas = new OffscreenCanvas(width, height)
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height)
  return createImageBitmap(canvas, AS_STORED)
}
