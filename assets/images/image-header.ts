import type { AssetFile } from '../reader.ts'
import { textBytes } from '../text/characters.ts'

type Size = readonly [width: number, height: number]

export interface ImageHeader {
  readonly kind: 'PNG' | 'JPEG' | 'WebP' | 'GIF' | 'BMP' | 'AVIF' | 'SVG'
  readonly width: number
  readonly height: number
}

/**
 * How each kind begins, and how to find its size. Each function also follows the file's own lengths to the end of the
 * picture, so that one which is cut short makes the `DataView` throw. It returns nothing if the file makes no sense.
 */
const KINDS: readonly [ImageHeader['kind'], RegExp, (view: DataView) => Size | undefined][] = [
  ['PNG', /^\x89PNG/, pngSize],
  ['JPEG', /^\xff\xd8\xff/, jpegSize],
  ['WebP', /^RIFF.{4}WEBP/s, webpSize],
  ['GIF', /^GIF8/, gifSize],
  ['BMP', /^BM/, bmpSize],
  ['AVIF', /^.{4}ftyp.*avi[fs]/s, avifSize],
]

/** Tells an image's kind and size from its bytes, whatever its name, without decoding it. */
export function readImageHeader(file: AssetFile): ImageHeader {
  const { bytes } = file
  const opening = String.fromCharCode(...bytes.subarray(0, 32))
  const [kind, , sizeOf] = KINDS.find(([, magic]) => magic.test(opening)) ?? []
  if (!kind || !sizeOf) return readSvgHeader(file)
  let size: Size | undefined
  try {
    size = sizeOf(new DataView(bytes.buffer, bytes.byteOffset, bytes.length))
  } catch (cause) {
    throw file.error(`the ${kind} image is cut short, at ${bytes.length} bytes`, { cause })
  }
  if (!size) throw file.error(`the ${kind} image has a damaged header`)
  return { kind, width: size[0], height: size[1] }
}

function tagAt(view: DataView, at: number): string {
  return String.fromCharCode(...[0, 1, 2, 3].map((index) => view.getUint8(at + index)))
}

function requireLength(view: DataView, length: number): void {
  view.getUint8(Math.max(length - 1, 0))
}

function pngSize(view: DataView): Size | undefined {
  if (tagAt(view, 4) !== '\r\n\x1a\n' || tagAt(view, 12) !== 'IHDR') return undefined
  // A chunk is its length, its tag, its data and a checksum.
  let at = 8
  while (tagAt(view, at + 4) !== 'IEND') at += 12 + view.getUint32(at)
  requireLength(view, at + 12)
  return [view.getUint32(16), view.getUint32(20)]
}

function jpegSize(view: DataView): Size | undefined {
  const [START_OF_SCAN, END_OF_IMAGE] = [0xffda, 0xffd9]
  let size: Size | undefined
  let at = 2
  for (let marker = view.getUint16(at); marker !== START_OF_SCAN; marker = view.getUint16(at)) {
    // Among the starts of frames are three markers for tables.
    const isFrame = marker >> 4 === 0xffc && ![0xffc4, 0xffc8, 0xffcc].includes(marker)
    if (isFrame) size = [view.getUint16(at + 7), view.getUint16(at + 5)]
    // Decoders pass over padding between segments.
    at += marker > 0xff00 && marker < 0xffff ? 2 + view.getUint16(at + 2) : 1
  }
  while (view.getUint16(at) !== END_OF_IMAGE) at++
  return size
}

function webpSize(view: DataView): Size | undefined {
  requireLength(view, 8 + view.getUint32(4, true))
  const bits = (at: number, shift: number, count: number) => (view.getUint32(at, true) >>> shift) % 2 ** count
  switch (tagAt(view, 12)) {
    case 'VP8 ':
      return [bits(26, 0, 14), bits(26, 16, 14)]
    case 'VP8L':
      return [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1]
    case 'VP8X':
      return [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1]
    default:
      return undefined
  }
}

function gifSize(view: DataView): Size | undefined {
  const [EXTENSION, FRAME] = [0x21, 0x2c]
  const paletteLength = (flags: number) => (flags & 0x80 ? 6 << (flags & 7) : 0)
  const skipBlocks = (from: number) => {
    let at = from
    while (view.getUint8(at) !== 0) at += 1 + view.getUint8(at)
    return at + 1
  }
  let at = 13 + paletteLength(view.getUint8(10))
  while (view.getUint8(at) === EXTENSION) at = skipBlocks(at + 2)
  if (view.getUint8(at) !== FRAME) return undefined
  skipBlocks(at + 11 + paletteLength(view.getUint8(at + 9)))
  // Browsers widen the picture to hold its first frame.
  const side = (axis: number) =>
    Math.max(view.getUint16(6 + axis, true), view.getUint16(at + 1 + axis, true) + view.getUint16(at + 5 + axis, true))
  return [side(0), side(2)]
}

function bmpSize(view: DataView): Size {
  const isOs2 = view.getUint32(14, true) === 12
  // A negative height means that rows run from the top.
  const [width, height] = isOs2
    ? [view.getUint16(18, true), view.getUint16(20, true)]
    : [view.getInt32(18, true), Math.abs(view.getInt32(22, true))]
  const isCompressed = !isOs2 && ![0, 3].includes(view.getUint32(30, true))
  const rowBytes = Math.ceil((width * view.getUint16(isOs2 ? 24 : 28, true)) / 32) * 4
  requireLength(view, view.getUint32(10, true) + (isCompressed ? view.getUint32(34, true) : rowBytes * height))
  return [width, height]
}

/** The largest extent in the file: tiles and thumbnails have their own. */
function avifSize(view: DataView): Size | undefined {
  // For the boxes on the way to the extents, where their first child begins.
  const children: Record<string, number | undefined> = { meta: 12, iprp: 8, ipco: 8 }
  let size: Size | undefined
  for (let at = 0; at < view.byteLength; ) {
    const [stated, tag] = [view.getUint32(at), tagAt(view, at + 4)]
    const length = (stated === 1 ? Number(view.getBigUint64(at + 8)) : stated) || view.byteLength - at
    requireLength(view, at + length)
    if (tag === 'ispe') {
      size = [Math.max(size?.[0] ?? 0, view.getUint32(at + 12)), Math.max(size?.[1] ?? 0, view.getUint32(at + 16))]
    }
    at += children[tag] ?? length
  }
  return size
}

const PIXELS_PER_UNIT: Record<string, number> = {
  '': 1,
  px: 1,
  pt: 96 / 72,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
}

/** Its width and height; what it lacks of them comes from its view box, or is CSS's 300 by 150. */
function readSvgHeader(file: AssetFile): ImageHeader {
  const [root] = /<svg[\s>][^<>]*/.exec(new TextDecoder().decode(textBytes(file).subarray(0, 65_536))) ?? []
  if (!root) throw file.error('it is not a PNG, JPEG, WebP, GIF, BMP, AVIF or SVG image')
  const attribute = (name: string) => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(root)?.[1].trim() ?? ''
  const [width, height] = [attribute('width'), attribute('height')].map(
    (length) => Number.parseFloat(length) * PIXELS_PER_UNIT[length.replace(/^[-+\d.e]+/, '')],
  )
  const [, , boxWidth = 300, boxHeight = 150] = attribute('viewBox')
    .split(/[\s,]+/)
    .map(Number)
  return {
    kind: 'SVG',
    width: Math.round(width || (height * boxWidth) / boxHeight || boxWidth),
    height: Math.round(height || (width * boxHeight) / boxWidth || boxHeight),
  }
}
