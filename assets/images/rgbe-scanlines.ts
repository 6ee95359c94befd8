import type { AssetFile } from '../reader.ts'

/**
 * Unpacks the scanlines of a Radiance picture into r, g, b and exponent for each pixel. Memory is taken a line at a
 * time, so a header that promises more than the file holds costs nothing. A line is in either form:
 *
 *   by channel   2 2 length(16 bits), then for each channel:  128+n byte  repeats it  |  n, and n bytes
 *   by pixel     r g b e  |  1 1 1 n  repeats the last pixel; in a row of these, n is the next byte of the count
 */
export function readScanlines(file: AssetFile, start: number, count: number, length: number): Uint8Array[] {
  const { bytes } = file
  const lines: Uint8Array[] = []
  let at = start

  const damaged = () => file.error(`scanline ${lines.length + 1} is damaged: its runs do not make ${length} pixels`)

  function next(): number {
    if (at < bytes.length) return bytes[at++]
    throw file.error(`the picture is cut short, in scanline ${lines.length + 1} of ${count}`)
  }

  function readByChannel(line: Uint8Array): void {
    at += 2
    if (next() * 256 + next() !== length) throw damaged()
    for (let channel = 0; channel < 4; channel++) {
      for (let pixel = 0; pixel < length; ) {
        const code = next()
        const end = pixel + (code > 128 ? code - 128 : code)
        if (end === pixel || end > length) throw damaged()
        const repeated = code > 128 ? next() : undefined
        for (; pixel < end; pixel++) line[pixel * 4 + channel] = repeated ?? next()
      }
    }
  }

  function readByPixel(line: Uint8Array): void {
    let weight = 1
    for (let to = 0; to < line.length; ) {
      for (let lane = 0; lane < 4; lane++) line[to + lane] = next()
      if (to > 0 && line[to] === 1 && line[to + 1] === 1 && line[to + 2] === 1) {
        const end = to + line[to + 3] * weight * 4
        if (!(end <= line.length)) throw damaged()
        for (; to < end; to++) line[to] = line[to - 4]
        weight *= 256
      } else {
        to += 4
        weight = 1
      }
    }
  }

  while (lines.length < count) {
    const line = new Uint8Array(length * 4)
    if (length >= 8 && bytes[at] === 2 && bytes[at + 1] === 2 && bytes[at + 2] < 128) readByChannel(line)
    else readByPixel(line)
    lines.push(line)
  }
  return lines
}
