import { createTexture, type Texture } from '../../render/texture.ts'
import { transcodeBasis } from '../decoders/basis.ts'
import type { AssetFile } from '../reader.ts'

const IDENTIFIER = '\xabKTX 20\xbb\r\n\x1a\n'
const LEVEL_INDEX = 80
const LEVEL_BYTES = 24

/** Vulkan's numbers. Basis Universal has none of its own, so it is "undefined". */
const BASIS = 0
const RGBA8 = [37, 43]

const LONGEST_SIDE = 16_384
/** An image of one colour packs into almost nothing, so any file may be 4096 by 4096. */
const FREE_TEXELS = 2 ** 24
const TEXELS_PER_BYTE = 4096

type Header = ReturnType<typeof readHeader>

/** Reads the largest level of a KTX 2.0 texture, cube map or array as RGBA bytes. The GPU makes the others again. */
export async function readKtx2(file: AssetFile): Promise<Texture> {
  const header = readHeader(file)
  checkSupport(file, header)
  checkSize(file, header)
  const { format, width, height, layers, faces, largest } = header
  const source = format === BASIS ? await transcodeBasis(file.bytes, header) : new Uint8Array(largest)
  if (!source) throw file.error('its Basis Universal data is damaged')
  const kind = faces === 6 ? 'cube' : layers > 1 ? 'array' : '2d'
  return createTexture({ ...file.imageOptions, source, kind, width, height, depth: layers })
}

/**
 *     identifier  format  typeSize  width  height  depth  layers  faces  levels  supercompression
 *     0           12      16        20     24      28     32      36     40      44
 *
 * At 80, for each level from the largest: offset, length and unpacked length, in 64 bits each.
 */
function readHeader(file: AssetFile) {
  const { bytes } = file
  if (!IDENTIFIER.startsWith(String.fromCharCode(...bytes.subarray(0, IDENTIFIER.length)))) {
    throw file.error('it does not start as a KTX 2.0 file does')
  }
  const need = (length: number) => {
    if (length > bytes.length) throw file.error(`it is cut short: it has ${bytes.length} bytes of at least ${length}`)
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const u32 = (at: number) => view.getUint32(at, true)
  const u64 = (at: number) => Number(view.getBigUint64(at, true))

  need(LEVEL_INDEX)
  const indexEnd = LEVEL_INDEX + Math.max(u32(40), 1) * LEVEL_BYTES
  need(indexEnd)
  for (let at = LEVEL_INDEX; at < indexEnd; at += LEVEL_BYTES) need(u64(at) + u64(at + 8))
  return {
    format: u32(12),
    width: u32(20),
    height: Math.max(u32(24), 1),
    depth: u32(28),
    layers: Math.max(u32(32), 1),
    faces: u32(36),
    isSupercompressed: u32(44) !== 0,
    largest: bytes.subarray(u64(LEVEL_INDEX), u64(LEVEL_INDEX) + u64(LEVEL_INDEX + 8)),
    unpackedLength: u64(LEVEL_INDEX + 16),
  }
}

function checkSupport(file: AssetFile, { format, depth, layers, faces, isSupercompressed }: Header): void {
  const unsupported = (problem: string) => file.error(problem, { code: 'UNSUPPORTED_ASSET' })
  if (format !== BASIS && (!RGBA8.includes(format) || isSupercompressed)) {
    const what = `Vulkan format ${format}${isSupercompressed ? ', supercompressed' : ''}`
    throw unsupported(`it holds ${what}. Encode it as ETC1S, UASTC or plain RGBA8`)
  }
  if (faces !== 1 && faces !== 6) throw file.error(`it has ${faces} faces, where a texture has 1 or 6`)
  if (depth > 1 || (faces > 1 && layers > 1)) throw unsupported('3D textures and arrays of cube maps are not read')
}

function checkSize(file: AssetFile, { format, width, height, layers, faces, largest, unpackedLength }: Header): void {
  const size = `${width} by ${height}${layers * faces > 1 ? ` by ${layers * faces}` : ''} texels`
  const texels = width * height * layers * faces
  const blockBytes = Math.ceil(width / 4) * Math.ceil(height / 4) * layers * faces * 16
  const fits =
    format === BASIS
      ? texels <= FREE_TEXELS + largest.length * TEXELS_PER_BYTE && unpackedLength <= blockBytes
      : largest.length === texels * 4
  if (!fits || width === 0) throw file.error(`it claims ${size}, which its ${largest.length} bytes of them cannot be`)
  if (faces === 6 && width !== height) throw file.error(`it is a cube map of ${size}, whose faces are not square`)
  if (Math.max(width, height) > LONGEST_SIDE || layers > 2048 || texels > LONGEST_SIDE ** 2) {
    throw file.error(`${size} are more than a texture can have`, { code: 'LIMIT_EXCEEDED' })
  }
}
