import { ColonnadeError, checkChoice, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { Heap } from '../../ecs/heap.ts'

const WRAPS = ['repeat', 'clamp', 'mirror'] as const
type Wrap = (typeof WRAPS)[number]

/** An image whose alpha cuts holes in a tree's triangles, through which rays pass. */
export interface AlphaMask {
  /** Rows from the top, of one byte for each texel, or of r, g, b, a. An `ImageData` will do. */
  image: { readonly data: Uint8Array | Uint8ClampedArray; readonly width: number; readonly height: number }
  /** There is a hole where alpha, from 0 to 1, is below this. Default 0.5. */
  cutoff?: number
  /** For both directions, or for u and for v. Default `'repeat'`. */
  wrap?: Wrap | readonly [u: Wrap, v: Wrap]
}

/** The kernel's AlphaMask, which the UVs and the texels follow. */
const HEADER_WORDS = 8

/** Checks a mask and copies it into a new block. `indices` is the address of the triangles' vertex numbers. */
export function storeAlphaMask(heap: Heap, mask: AlphaMask, uvs: Float32Array | null, indices: number): number {
  checkOptions('An alpha mask', mask, ['image', 'cutoff', 'wrap'])
  const { image, cutoff = 0.5, wrap = 'repeat' } = mask
  checkNumber(`An alpha mask's "cutoff"`, cutoff, { min: 0 })
  const [wrapU, wrapV] = (Array.isArray(wrap) ? [wrap[0], wrap[1]] : [wrap, wrap]).map((mode) =>
    WRAPS.indexOf(checkChoice(`An alpha mask's "wrap"`, mode, WRAPS)),
  )
  const channels = countChannels(image)
  if (!uvs) throw new ColonnadeError('INVALID_GEOMETRY', 'An alpha mask needs a geometry with "uvs".')

  const { data, width, height } = image
  const address = heap.allocate(HEADER_WORDS + uvs.length + Math.ceil((width * height) / 4))
  const uvsAt = address + HEADER_WORDS * 4
  const texelsAt = uvsAt + uvs.byteLength
  heap.words.set([width, height, wrapU, wrapV, texelsAt, uvsAt, indices], address >> 2)
  heap.floats[(address >> 2) + 7] = cutoff
  heap.floats.set(uvs, uvsAt >> 2)
  const texels = new Uint8Array(heap.words.buffer, texelsAt, width * height)
  for (let texel = 0; texel < texels.length; texel++) texels[texel] = data[(texel + 1) * channels - 1]
  return address
}

function countChannels(image: AlphaMask['image']): number {
  const width = checkNumber(`An alpha mask's "image.width"`, image?.width, { integer: true, min: 1 })
  const height = checkNumber(`An alpha mask's "image.height"`, image.height, { integer: true, min: 1 })
  const { data } = image
  const isBytes = data instanceof Uint8Array || data instanceof Uint8ClampedArray
  const channels = isBytes ? data.length / (width * height) : 0
  if (channels === 1 || channels === 4) return channels
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `An alpha mask's "image.data" must be a Uint8Array of 1 or 4 bytes for each of ${width} × ${height} texels; ` +
      `got ${isBytes ? `${data.length} bytes` : show(data)}.`,
  )
}
