import { deflateSync, inflateSync } from 'node:zlib'
import { type DecodedPng, decode } from 'fast-png'

const SIGNATURE_BYTES = 8
const CHANNELS: Readonly<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 }

/** A pass holds the pixels from a first column and row on, at a step along each. */
type Pass = readonly [x: number, y: number, xStep: number, yStep: number]
const PLAIN: readonly Pass[] = [[0, 0, 1, 1]]
const INTERLACED: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
]

/**
 * The r, g, b, a bytes of a PNG whose header has been checked. fast-png inflates without bound, takes too little data
 * for black, and misreads interlaced samples of under 8 bits. So it is handed each pass as a plain PNG of its own.
 */
export function decodePng(bytes: Uint8Array, width: number, height: number): Uint8Array {
  const chunks = chunksOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
  const header = chunks.IHDR[0]
  const pixelBits = header[8] * CHANNELS[header[9]]
  if (!(pixelBits >= 1 && pixelBits <= 64)) throw new Error('its kind of pixel is unknown')
  const passes = (header[12] ? INTERLACED : PLAIN).map((pass) => {
    const [columns, rows] = [Math.ceil((width - pass[0]) / pass[2]), Math.ceil((height - pass[1]) / pass[3])]
    return { pass, columns, rows, length: columns > 0 ? rows * (1 + Math.ceil((columns * pixelBits) / 8)) : 0 }
  })
  let lines = inflateExactly(
    chunks.IDAT,
    passes.reduce((sum, { length }) => sum + length, 0),
  )

  const texels = new Uint8Array(width * height * 4)
  const palette = chunks.PLTE[0] ?? Buffer.alloc(0)
  for (const { pass, columns, rows, length } of passes.filter(({ length }) => length > 0)) {
    const own = Buffer.from(header)
    own.writeUInt32BE(columns, 0)
    own.writeUInt32BE(rows, 4)
    own[12] = 0
    const data = deflateSync(lines.subarray(0, length), { level: 0 })
    const parts = [chunk('IHDR', own), chunk('IDAT', data), chunk('IEND', Buffer.alloc(0))]
    const png = decode(Buffer.concat([bytes.subarray(0, SIGNATURE_BYTES), ...parts]))
    const write = header[9] === 3 ? fromPalette(png, palette, chunks.tRNS[0]) : fromSamples(png, chunks.tRNS[0])
    for (let row = 0; row < rows; row++) {
      const first = (pass[1] + row * pass[3]) * width + pass[0]
      for (let column = 0; column < columns; column++) write(column, row, texels, (first + column * pass[2]) * 4)
    }
    lines = lines.subarray(length)
  }
  return texels
}

/** The data of the chunks that make the pixels. */
function chunksOf(file: Buffer) {
  const found: Record<string, Buffer[]> = { IHDR: [], PLTE: [], tRNS: [], IDAT: [] }
  for (let at = SIGNATURE_BYTES; ; at += 12 + file.readUInt32BE(at)) {
    const tag = file.toString('latin1', at + 4, at + 8)
    if (tag === 'IEND') return found
    found[tag]?.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)))
  }
}

/** Its checksum is 0, which fast-png does not look at. */
function chunk(tag: string, data: Buffer): Buffer {
  const start = Buffer.from(`    ${tag}`)
  start.writeUInt32BE(data.length)
  return Buffer.concat([start, data, Buffer.alloc(4)])
}

function inflateExactly(parts: readonly Buffer[], length: number): Buffer {
  try {
    const lines = inflateSync(Buffer.concat(parts), { maxOutputLength: length })
    if (lines.length === length) return lines
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
  }
  throw new Error('its pixel data does not match its size')
}

type PixelWriter = (column: number, row: number, out: Uint8Array, at: number) => void

function fromPalette(png: DecodedPng, palette: Buffer, alphas?: Buffer): PixelWriter {
  return (column, row, out, at) => {
    const index = sampleOf(png, column, row, 0)
    if (index * 3 + 3 > palette.length) throw new Error('a pixel is not in its palette')
    for (let lane = 0; lane < 3; lane++) out[at + lane] = palette[index * 3 + lane]
    out[at + 3] = alphas?.[index] ?? 255
  }
}

/** `key` is the one colour that is clear, in 16 bits for each channel. */
function fromSamples(png: DecodedPng, key?: Buffer): PixelWriter {
  const scale = 255 / (2 ** png.depth - 1)
  const hasAlpha = png.channels % 2 === 0
  return (column, row, out, at) => {
    let isKey = key?.length === png.channels * 2
    for (let lane = 0; lane < 3; lane++) {
      const channel = png.channels < 3 ? 0 : lane
      const sample = sampleOf(png, column, row, channel)
      isKey &&= key?.readUInt16BE(channel * 2) === sample
      out[at + lane] = Math.round(sample * scale)
    }
    if (hasAlpha) out[at + 3] = Math.round(sampleOf(png, column, row, png.channels - 1) * scale)
    else out[at + 3] = isKey ? 0 : 255
  }
}

function sampleOf({ data, width, depth, channels }: DecodedPng, column: number, row: number, channel: number): number {
  if (depth >= 8) return data[(row * width + column) * channels + channel]
  const bit = column * depth
  return (data[row * Math.ceil((width * depth) / 8) + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1)
}
