import { decode as decodeJpeg } from 'jpeg-js'
import { checkSize } from '../../../assets/images/check-size.ts'
import { type ImageHeader, readImageHeader } from '../../../assets/images/image-header.ts'
import type { AssetFile, AssetReader } from '../../../assets/reader.ts'
import { BROWSER_IMAGE_READER } from '../../../assets/readers.ts'
import { messageOf } from '../../../ecs/errors.ts'
import { createTexture } from '../../../render/texture.ts'
import { decodePng } from './decode-png.ts'

const MOST_TEXELS = 8192 * 8192
/** jpeg-js holds up to 28 bytes for each texel. */
const JPEG_LIMITS = { maxResolutionInMP: MOST_TEXELS / 1e6, maxMemoryUsageInMB: 2048 }

/** Decodes PNG and JPEG where there is no browser. Only the command line imports it, so no game bundles the decoders. */
export const nodeImageReader: AssetReader = {
  ...BROWSER_IMAGE_READER,
  read(file) {
    const header = readImageHeader(file)
    const { kind, width, height } = header
    checkSize(file, width, height)
    if (kind !== 'PNG' && kind !== 'JPEG') {
      file.warn(`The ${kind} image is shown as white, since only PNG and JPEG are decoded outside a browser.`)
      return BROWSER_IMAGE_READER.read(file)
    }
    if (width * height > MOST_TEXELS) {
      const problem = `the image is ${width} by ${height}, and no more than 8192 by 8192 are decoded. Scale it down`
      throw file.error(problem, { code: 'LIMIT_EXCEEDED' })
    }
    return createTexture({ ...file.imageOptions, source: decode(file, header), width, height })
  },
}

function decode(file: AssetFile, { kind, width, height }: ImageHeader): Uint8Array {
  try {
    if (kind === 'PNG') return decodePng(file.bytes, width, height)
    return decodeJpeg(file.bytes, { useTArray: true, ...JPEG_LIMITS }).data
  } catch (cause) {
    throw file.error(`the ${kind} image cannot be decoded: ${messageOf(cause)}`, { cause })
  }
}
