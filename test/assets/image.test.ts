import { describe, expect, test } from 'vitest'
import { readImageHeader } from '../../assets/images/image-header.ts'
import {
  bigEndian,
  bytesOf,
  createLoader,
  expectMutationsHandled,
  expectTruncationsRefused,
  littleEndian,
} from './image-files.ts'
import { expectRejection, fileOf } from './support.ts'

const zeros = (length) => new Uint8Array(length)
const chunk = (tag, ...data) => bytesOf(bigEndian(bytesOf(...data).length), tag, ...data, zeros(4))
const box = (tag, ...data) => bytesOf(bigEndian(bytesOf(...data).length + 8), tag, ...data)
const riff = (tag, ...data) => bytesOf('RIFF', littleEndian(22), 'WEBP', tag, littleEndian(10), ...data)
const short = (value) => littleEndian(value, 2)

/** Files with the right frame around no real picture. */
const FRAMES = {
  png: (w, h) =>
    bytesOf(
      '\x89PNG\r\n\x1a\n',
      chunk('IHDR', bigEndian(w), bigEndian(h), zeros(5)),
      chunk('IDAT', [1]),
      chunk('IEND'),
    ),
  jpg: (w, h) =>
    bytesOf(
      '\xff\xd8\xff\xc4\0\x04\xff\xd9\xff\xff\xc2\0\x07\x08',
      bigEndian(h, 2),
      bigEndian(w, 2),
      '\xff\xda\0\x02..\xff\xd9',
    ),
  webp: (w, h) => riff('VP8X', zeros(4), littleEndian(w - 1, 3), littleEndian(h - 1, 3)),
  gif: (w, h) => bytesOf('GIF89a', short(w), short(h), [128, 0, 0], zeros(6), '!\xf9\x01.\0,', zeros(9), [2, 1, 0, 0]),
  bmp: (w, h) =>
    bytesOf(
      'BM',
      zeros(8),
      ...[54, 40, w, -h].map((n) => littleEndian(n)),
      [1, 0, 1, 0],
      zeros(24 + Math.ceil(w / 32) * 4 * h),
    ),
  avif: (w, h) =>
    bytesOf(
      box('ftyp', 'avif'),
      box('meta', zeros(4), box('iprp', box('ipco', box('ispe', zeros(4), bigEndian(w), bigEndian(h))))),
    ),
}

describe.each(Object.entries(FRAMES))('a .%s', (extension, frame) => {
  const name = `a.${extension}`

  test('gives its size, and in Node is one white texel, even under a wrong extension', async () => {
    expect(readImageHeader(fileOf(name, frame(300, 2)))).toMatchObject({ width: 300, height: 2 })
    const texture = await createLoader('a.png')(frame(300, 2), { filter: 'nearest' })
    expect(texture).toMatchObject({ width: 1, height: 1, filter: 'nearest', layers: [zeros(4).fill(255)] })
  })

  test('of an absurd size is refused', () =>
    expectRejection(createLoader(name)(frame(60_000, 2)), 'LIMIT_EXCEEDED', name, '60000 by 2'))
  test('is refused at every truncation', () => expectTruncationsRefused(name, frame(3, 2)))
  test('survives mutation', () => expectMutationsHandled(name, frame(3, 2)))
})

test.each(
  [
    riff('VP8 ', zeros(6), short(30), short(20)),
    riff('VP8L', [0x2f], littleEndian(29 | (19 << 14)), zeros(5)),
    '<?xml version="1.0"?>\n<svg stroke-width="2" width="30px" height=\'15pt\'/>',
    '<svg width="100%" viewBox="5, 5, 30, 20"/>',
    '<svg height="20" viewBox="0 0 3 2"/>',
  ].map((content) => [content]),
)('other ways to give a size are read: %#', (content) => {
  expect(readImageHeader(fileOf('a', content))).toMatchObject({ width: 30, height: 20 })
})

test('what is no image, or has no pixels, is refused', async () => {
  await expectRejection(createLoader('a.png')('some words'), 'INVALID_ASSET', 'a.png', 'not a PNG')
  await expectRejection(createLoader('a.png')(FRAMES.png(0, 4)), 'INVALID_ASSET', 'no pixels')
})
