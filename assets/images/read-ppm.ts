import { createTexture, type Texture } from '../../render/texture.ts'
import type { AssetFile } from '../reader.ts'
import { LINE_FEED, spells, textBytes } from '../text/characters.ts'
import { Tokenizer } from '../text/tokenizer.ts'
import { checkSize } from './check-size.ts'

/** Bitmap, greymap and pixmap as text, and then the same in binary. */
const MAGIC = ['p1', 'p2', 'p3', 'p4', 'p5', 'p6']

interface Header {
  readonly width: number
  readonly height: number
  readonly channels: number
  /** A bit for each pixel, and 1 is black. */
  readonly isBitmap: boolean
  /** The value of a sample at full brightness. */
  readonly white: number
}

/** Gives the next sample each time, in reading order. */
type Samples = () => number

/** Reads the first image of a PBM, PGM or PPM file. */
export function readPpm(file: AssetFile): Texture {
  const tokens = new Tokenizer(textBytes(file), { lineComments: ['#'], ignoreCase: true }, file)
  const kind = MAGIC.findIndex((magic) => tokens.accept(magic))
  if (kind < 0) throw file.error('it is not a PBM, PGM or PPM image, which begins with "P1" to "P6"')
  const width = tokens.nextInteger('the width', 1)
  const height = tokens.nextInteger('the height', 1)
  const isBitmap = kind % 3 === 0
  const channels = kind % 3 === 2 ? 3 : 1
  const white = isBitmap ? 1 : tokens.nextInteger('the largest value', 1, 65_535)
  // Floats are always linear, so only an image that is known to be linear can keep more than 8 bits.
  const isFloat = white > 255 && file.imageOptions.colorSpace === 'linear'
  checkSize(file, width, height, isFloat ? 16 : 4)

  const isText = kind < 3
  const next = (isText ? textSamples : binarySamples)(file, tokens, { width, height, channels, isBitmap, white })
  const full = isFloat ? 1 : 255
  const texels = new (isFloat ? Float32Array : Uint8ClampedArray)(width * height * 4).fill(full)
  for (let at = 0; at < texels.length; at += 4) {
    for (let lane = 0; lane < 3; lane++) texels[at + lane] = lane < channels ? (next() * full) / white : texels[at]
  }
  if (isText && tokens.next() === 'number')
    throw tokens.error(`there are more samples than ${width} by ${height} needs`)
  return createTexture({ ...file.imageOptions, source: texels, width, height })
}

function textSamples(file: AssetFile, tokens: Tokenizer, header: Header): Samples {
  const { width, height, channels, isBitmap, white } = header
  checkRoom(file, header, width * height * channels * (isBitmap ? 1 : 2), tokens.bytes.length - tokens.end)
  if (!isBitmap) return () => tokens.nextInteger('a sample', 0, white)
  // Bits need no space between them, so a token may hold many.
  let at = tokens.end
  return () => {
    if (at === tokens.end) {
      tokens.next()
      at = tokens.start
    }
    const bit = tokens.bytes[at++] - '0'.charCodeAt(0)
    if (bit !== 0 && bit !== 1) throw tokens.unexpected('0 or 1')
    return 1 - bit
  }
}

function binarySamples(file: AssetFile, { bytes, end }: Tokenizer, header: Header): Samples {
  const { width, height, channels, isBitmap, white } = header
  const rowBytes = isBitmap ? Math.ceil(width / 8) : width * channels * (white > 255 ? 2 : 1)
  // One byte of space ends the header, since the next may be a sample. Only the length tells a CRLF from CR and 10.
  let at = end + 1
  if (spells(bytes, end, '#')) at = bytes.indexOf(LINE_FEED, end) + 1 || bytes.length
  else if (spells(bytes, end, '\r\n') && bytes.length - at > rowBytes * height) at++
  checkRoom(file, header, rowBytes * height, bytes.length - at)

  if (isBitmap) {
    let pixel = 0
    return () => {
      const column = pixel % width
      const byte = bytes[at + Math.floor(pixel++ / width) * rowBytes + (column >> 3)]
      return byte & (0x80 >> (column & 7)) ? 0 : 1
    }
  }
  return () => {
    const sample = white > 255 ? bytes[at++] * 256 + bytes[at++] : bytes[at++]
    if (sample > white) throw file.error(`a sample is ${sample}, but the header gives ${white} as the largest`)
    return sample
  }
}

function checkRoom(file: AssetFile, { width, height }: Header, needed: number, left: number): void {
  if (left >= needed) return
  throw file.error(
    `it is cut short: ${width} by ${height} needs at least ${needed} bytes, and ${Math.max(left, 0)} follow`,
  )
}
