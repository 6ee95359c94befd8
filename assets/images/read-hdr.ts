import { createTexture, type Texture } from '../../render/texture.ts'
import type { AssetFile } from '../reader.ts'
import { Tokenizer } from '../text/tokenizer.ts'
import { checkSize } from './check-size.ts'
import { readScanlines } from './rgbe-scanlines.ts'

const LARGEST_HALF_FLOAT = 65_504
const AXES = ['-y', '+y', '+x', '-x']

/** Half of the resolution line, as `-Y 128`. Y runs up. */
interface Axis {
  readonly isX: boolean
  readonly isReversed: boolean
  readonly length: number
}

/** Reads a Radiance picture into linear floats. */
export function readHdr(file: AssetFile): Texture {
  const tokens = new Tokenizer(
    file.bytes,
    { symbols: ['='], signedNumbers: true, ignoreCase: true, newlines: true },
    file,
  )
  const exposure = readVariables(file, tokens)
  const across = readAxis(tokens)
  tokens.next()
  const along = readAxis(tokens)
  if (across.isX === along.isX) throw tokens.error('the resolution needs one X and one Y')
  if (tokens.next() !== 'newline') throw tokens.unexpected('pixels on the next line')
  const [width, height] = along.isX ? [along.length, across.length] : [across.length, along.length]
  checkSize(file, width, height, 16)

  const scanlines = readScanlines(file, tokens.end, across.length, along.length)
  const texels = new Float32Array(width * height * 4).fill(1)
  const scales = Float64Array.from({ length: 256 }, (_, exponent) => exponent && 2 ** (exponent - 136) / exposure)
  const offset = ({ isX, isReversed, length }: Axis, step: number) =>
    (isReversed ? length - 1 - step : step) * (isX ? 4 : width * 4)
  scanlines.forEach((rgbe, line) => {
    for (let pixel = 0; pixel < along.length; pixel++) {
      const at = offset(across, line) + offset(along, pixel)
      const scale = scales[rgbe[pixel * 4 + 3]]
      // An infinite sun would spread through every mip, and turn the light that it gives to NaN.
      for (let lane = 0; lane < 3; lane++)
        texels[at + lane] = Math.min(rgbe[pixel * 4 + lane] * scale, LARGEST_HALF_FLOAT)
    }
  })
  return createTexture({ ...file.imageOptions, source: texels, width, height })
}

/** Reads up to the resolution line, and returns what the pixels have been multiplied by. */
function readVariables(file: AssetFile, tokens: Tokenizer): number {
  tokens.next()
  if (!tokens.text.startsWith('#?')) throw file.error('it is not a Radiance picture, which begins with "#?"')
  let exposure = 1
  while (!AXES.some((axis) => tokens.is(axis))) {
    if (tokens.kind === 'end') throw tokens.unexpected('a resolution such as "-Y 512 +X 1024"')
    if (tokens.is('exposure') && tokens.accept('=')) {
      exposure *= tokens.nextFloat('an exposure')
      if (!(Math.fround(exposure) > 0)) throw tokens.unexpected('an exposure above 0')
    } else if (tokens.is('format') && tokens.accept('=') && !tokens.accept('32-bit_rle_rgbe')) {
      if (!tokens.accept('32-bit_rle_xyze')) throw tokens.unexpected('"32-bit_rle_rgbe"')
      throw file.error('its colours are XYZE. Save it as RGBE', { line: tokens.line, code: 'UNSUPPORTED_ASSET' })
    }
    while (!tokens.isAtLineEnd) tokens.next()
    tokens.next()
  }
  return exposure
}

function readAxis(tokens: Tokenizer): Axis {
  const name = AXES.find((axis) => tokens.is(axis))
  if (!name) throw tokens.unexpected('-Y, +Y, +X or -X')
  return { isX: name[1] === 'x', isReversed: name === '+y' || name === '-x', length: tokens.nextInteger('a size', 1) }
}
