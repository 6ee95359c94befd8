import { deflateSync } from 'node:zlib'
import { encode as encodeJpeg } from 'jpeg-js'
import { expect, onTestFinished, test } from 'vitest'
import { createApp } from '../../app/app.ts'
import { encodeHdr } from '../../app/cli/render/encode-hdr.ts'
import { nodeImageReader } from '../../app/cli/render/image-reader.ts'
import { checkOutput } from '../../app/cli/render/output.ts'
import { readRequest } from '../../app/cli/render/request.ts'
import { assetsPlugin } from '../../assets/plugin.ts'
import { createRandom } from '../../ecs/random.ts'

async function read(bytes, logged = []) {
  const app = createApp({ capacity: 16, log: { sinks: [({ message }) => logged.push(message)] } }).use(assetsPlugin)
  onTestFinished(() => app.dispose())
  const assets = app.service(assetsPlugin)
  assets.addReader(nodeImageReader)
  const texture = await assets.loadTexture(`data:;base64,${Buffer.from(bytes).toString('base64')}`)
  return [...texture.layers[0]]
}

const u32 = (value) => [value >>> 24, value >> 16, value >> 8, value]
const chunk = (tag, data) => [...u32(data.length), ...Buffer.from(tag), ...data, 0, 0, 0, 0]

function png({ width, height, depth = 8, type = 0, interlace = 0, lines, chunks = {} }) {
  return Uint8Array.from([
    ...Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    ...chunk('IHDR', [...u32(width), ...u32(height), depth, type, 0, 0, interlace]),
    ...Object.entries(chunks).flatMap(([tag, data]) => chunk(tag, data)),
    ...chunk('IDAT', deflateSync(Uint8Array.from(lines))),
    ...chunk('IEND', []),
  ])
}

const grey = (...values) => values.flatMap((value) => [value, value, value, 255])

test.each([
  [
    '2-bit grey in padded rows',
    { width: 3, height: 2, depth: 2, lines: [0, 0b00011000, 0, 0b11100100] },
    grey(0, 85, 170, 255, 170, 85),
  ],
  [
    '16-bit grey and alpha',
    { width: 1, height: 1, depth: 16, type: 4, lines: [0, 128, 128, 64, 64] },
    [128, 128, 128, 64],
  ],
  [
    'a colour key',
    { width: 2, height: 1, type: 2, lines: [0, 1, 2, 3, 1, 2, 4], chunks: { tRNS: [0, 1, 0, 2, 0, 3] } },
    [1, 2, 3, 0, 1, 2, 4, 255],
  ],
  [
    'a palette with some alphas',
    { width: 2, height: 1, depth: 4, type: 3, lines: [0, 0x10], chunks: { PLTE: [1, 2, 3, 4, 5, 6], tRNS: [9] } },
    [4, 5, 6, 255, 1, 2, 3, 9],
  ],
  // Of a 2 by 2, the passes hold the top left, the top right and the bottom row.
  [
    'interlaced bits',
    { width: 2, height: 2, depth: 1, interlace: 1, lines: [0, 0x80, 0, 0, 0, 0x40] },
    grey(255, 0, 0, 255),
  ],
])('a PNG of %s is decoded', async (_, image, texels) => {
  expect(await read(png(image))).toEqual(texels)
})

test.each([
  [{ width: 2, height: 1, lines: [0, 1] }, 'does not match its size'],
  [{ width: 1, height: 1, lines: new Uint8Array(1e6) }, 'does not match its size'],
  [{ width: 1, height: 1, type: 3, lines: [0, 0] }, 'not in its palette'],
  [{ width: 1, height: 1, type: 5, lines: [0, 0] }, 'kind of pixel'],
  [{ width: 9000, height: 9000, lines: [] }, 'Scale it down'],
])('bad PNG %# is refused', async (image, words) => {
  await expect(read(png(image))).rejects.toMatchObject({
    name: 'ColonnadeError',
    message: expect.stringContaining(words),
  })
})

test('a JPEG is decoded, and another kind is white with a warning', async () => {
  const data = Array.from({ length: 64 }, () => [200, 90, 30, 255]).flat()
  const texels = await read(encodeJpeg({ width: 8, height: 8, data }, 100).data)
  expect(Math.max(...data.map((value, index) => Math.abs(value - texels[index])))).toBeLessThan(3)
  const logged = []
  expect(await read(Buffer.from('GIF89a\x01\0\x01\0\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02L\x01\0;'), logged)).toEqual(
    grey(255),
  )
  expect(logged).toEqual([expect.stringContaining('GIF image is shown as white')])
})

test.each([3, 8, 300])('an .hdr %i wide reads back to within its 8 bits', async (width) => {
  const random = createRandom(width)
  const data = Float32Array.from({ length: width * 2 * 4 }, () => 2 ** random.range(-9, 9)).fill(0, 0, 4)
  const texels = await read(encodeHdr({ width, height: 2, data }))
  const isOff = (value, index) => {
    const largest = Math.max(...data.subarray(index & ~3, (index & ~3) + 3))
    return index % 4 < 3 && !(Math.abs(value - texels[index]) <= largest / 255)
  }
  expect([...data.filter(isOff)]).toEqual([])
})

test('bad options are named', () => {
  for (const options of [
    { size: '0x9' },
    { size: '640' },
    { samples: '0' },
    { samples: '1.5' },
    { seed: '-1' },
    { mode: 'fast' },
  ])
    expect(() => readRequest(options)).toThrow(`--${Object.keys(options)}`)
  expect(() => checkOutput('a.jpg')).toThrow('.png or .hdr')
})
