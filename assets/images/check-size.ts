import type { AssetFile } from '../reader.ts'

const LONGEST_SIDE = 16_384
const MOST_BYTES = 2 ** 30

/** Refuses an image that no texture could hold, before memory is taken for it. */
export function checkSize(file: AssetFile, width: number, height: number, texelBytes = 4): void {
  const size = `the image is ${width} by ${height}`
  if (!(width >= 1 && height >= 1)) throw file.error(`${size}, which leaves no pixels`)
  if (Math.max(width, height) <= LONGEST_SIDE && width * height * texelBytes <= MOST_BYTES) return
  throw file.error(`${size}, past a texture's ${LONGEST_SIDE} a side or 1 GiB in all. Scale it down`, {
    code: 'LIMIT_EXCEEDED',
  })
}
