/** Readers expect runs only in lines of these lengths. */
const [SHORTEST_RUN_LINE, LONGEST_RUN_LINE] = [8, 32_767]
const LONGEST_LITERAL = 128

/** A Radiance picture of linear r, g, b, a floats, in rows from the top. Alpha is dropped. */
export function encodeHdr({ width, height, data }: { width: number; height: number; data: Float32Array }): Uint8Array {
  const parts: Uint8Array[] = [Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`)]
  for (let row = 0; row < height; row++) {
    const rgbe = toRgbe(data.subarray(row * width * 4, (row + 1) * width * 4))
    parts.push(width >= SHORTEST_RUN_LINE && width <= LONGEST_RUN_LINE ? inChannels(rgbe) : rgbe)
  }
  return Buffer.concat(parts)
}

/** Three mantissas that share the exponent of the largest. */
function toRgbe(light: Float32Array): Uint8Array {
  const rgbe = new Uint8ClampedArray(light.length)
  for (let at = 0; at < light.length; at += 4) {
    const largest = Math.max(light[at], light[at + 1], light[at + 2])
    if (!(largest > 1e-32)) continue
    const exponent = Math.min(Math.floor(Math.log2(largest)) + 1, 127)
    for (let lane = 0; lane < 3; lane++) rgbe[at + lane] = light[at + lane] * 2 ** (8 - exponent)
    rgbe[at + 3] = exponent + 128
  }
  return new Uint8Array(rgbe.buffer)
}

/** The run-length form, which every reader takes. It has only literals, since traced light seldom repeats. */
function inChannels(rgbe: Uint8Array): Uint8Array {
  const width = rgbe.length / 4
  const line = [2, 2, width >> 8, width & 255]
  for (let lane = 0; lane < 4; lane++) {
    for (let x = 0; x < width; x++) {
      if (x % LONGEST_LITERAL === 0) line.push(Math.min(width - x, LONGEST_LITERAL))
      line.push(rgbe[x * 4 + lane])
    }
  }
  return Uint8Array.from(line)
}
