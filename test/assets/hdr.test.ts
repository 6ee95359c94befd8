import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CORPUS, HAS_CORPUS } from './corpus.ts'
import { bytesOf, createLoader, expectMutationsHandled, expectTruncationsRefused } from './image-files.ts'
import { expectRejection } from './support.ts'

const hdr = (resolution, pixels, variables = 'FORMAT=32-bit_rle_rgbe') =>
  bytesOf(`#?RADIANCE\n# -Y 9 +X 9\n${variables}\n\n${resolution}\n`, pixels)
const reds = ({ layers }) => [...layers[0].filter((_, at) => at % 4 === 0)]
const load = (bytes) => createLoader('a.hdr')(bytes)

function toRgbe(color) {
  const exponent = Math.floor(Math.log2(Math.max(...color))) + 1
  return [...color.map((part) => Math.min(255, Math.floor(part * 2 ** (8 - exponent)))), exponent + 128]
}

/** Packs four pixels at a time: as a run if they are the same. */
function byChannel(pixels) {
  const packed = [2, 2, 0, pixels.length]
  for (let channel = 0; channel < 4; channel++) {
    for (let at = 0; at < pixels.length; at += 4) {
      const bytes = pixels.slice(at, at + 4).map((pixel) => pixel[channel])
      packed.push(...(new Set(bytes).size === 1 ? [128 + bytes.length, bytes[0]] : [bytes.length, ...bytes]))
    }
  }
  return packed
}

test('colours come back to within their 8 bits, flat or packed', async () => {
  const load = createLoader('a.hdr')
  const part = fc.double({ min: 1e-4, max: 6e4, noNaN: true })
  const runs = fc.array(fc.tuple(fc.tuple(part, part, part), fc.integer({ min: 2, max: 8 })), {
    minLength: 4,
    maxLength: 9,
  })
  const property = fc.asyncProperty(runs, fc.boolean(), async (spans, isPacked) => {
    const colors = spans.flatMap(([color, count]) => Array(count).fill(color))
    const line = isPacked ? byChannel(colors.map(toRgbe)) : colors.flatMap(toRgbe)
    const [texels] = (await load(hdr(`-Y 2 +X ${colors.length}`, [...line, ...line]))).layers
    const errors = [...colors, ...colors].flatMap((color, pixel) =>
      [...color, 1].map((wanted, lane) => Math.abs(texels[pixel * 4 + lane] - wanted) / Math.max(...color)),
    )
    expect(Math.max(...errors)).toBeLessThanOrEqual(1 / 128)
  })
  await fc.assert(property, { seed: 1 })
})

test.each([
  ['-Y 2 +X 3', [1, 2, 3, 4, 5, 6]],
  ['+Y 2 +X 3', [4, 5, 6, 1, 2, 3]],
  ['-Y 2 -X 3', [3, 2, 1, 6, 5, 4]],
  ['+Y 2 -X 3', [6, 5, 4, 3, 2, 1]],
  ['+X 3 -Y 2', [1, 4, 2, 5, 3, 6]],
  ['+X 3 +Y 2', [4, 1, 5, 2, 6, 3]],
  ['-X 3 -Y 2', [3, 6, 2, 5, 1, 4]],
  ['-X 3 +Y 2', [6, 3, 5, 2, 4, 1]],
])('%s comes out upright', async (resolution, order) => {
  const texture = await load(
    hdr(
      resolution,
      order.flatMap((red) => [red, 0, 0, 136]),
    ),
  )
  expect([texture.width, reds(texture)]).toEqual([3, [1, 2, 3, 4, 5, 6]])
})

test('the old runs repeat a pixel', async () => {
  const texture = await load(hdr('-Y 1 +X 259', [7, 0, 0, 136, 1, 1, 1, 2, 1, 1, 1, 1]))
  expect(reds(texture)).toEqual(Array(259).fill(7))
})

test('exposures are undone, and light is kept within half floats', async () => {
  const pixels = [80, 0, 0, 136, 255, 0, 0, 255, 9, 0, 0, 0]
  expect(reds(await load(hdr('-Y 1 +X 3', pixels, 'EXPOSURE=2\nEXPOSURE= 4.0e+00')))).toEqual([10, 65_504, 0])
})

test.each([
  ['cut short', 'INVALID_ASSET', hdr('-Y 8000 +X 8000', [1, 2, 3, 4])],
  ['99999 by 1', 'LIMIT_EXCEEDED', hdr('-Y 1 +X 99999', [])],
  ['damaged', 'INVALID_ASSET', hdr('-Y 1 +X 8', [2, 2, 0, 8, 137, 0])],
  ['one X and one Y', 'INVALID_ASSET', hdr('-Y 1 +Y 1', [])],
  ['above 0', 'INVALID_ASSET', hdr('-Y 1 +X 1', [], 'EXPOSURE=0')],
  ['XYZE', 'UNSUPPORTED_ASSET', hdr('-Y 1 +X 1', [], 'FORMAT=32-bit_rle_xyze')],
])('an error says %j', (cause, code, bytes) => expectRejection(load(bytes), code, 'a.hdr', cause))

const SAMPLE = hdr('-Y 2 +X 8', [
  ...byChannel([1, 1, 1, 1, 2, 3, 4, 5].map((red) => toRgbe([red, 1, 0]))),
  ...Array(32).fill(99),
])
test('every truncation is refused', () => expectTruncationsRefused('a.hdr', SAMPLE))
test('mutations are handled', () => expectMutationsHandled('a.hdr', SAMPLE))

test.skipIf(!HAS_CORPUS)('a photograph reads as it does in three.js', async () => {
  const [{ FloatType }, { HDRLoader }] = await Promise.all([
    import('three'),
    import('three/addons/loaders/HDRLoader.js'),
  ])
  const bytes = new Uint8Array(readFileSync(`${CORPUS}/hdr/venice_sunset_256.hdr`))
  const { data, width, height } = new HDRLoader().setDataType(FloatType).parse(bytes.buffer)
  const texture = await load(bytes)
  expect(texture).toMatchObject({ width, height })
  // three.js divides mantissas by 255 where Radiance divides by 256.
  const differs = (value, at) => at % 4 < 3 && Math.abs((value * 256) / 255 - data[at]) > data[at] * 1e-6
  expect(texture.layers[0].findIndex(differs)).toBe(-1)
})
