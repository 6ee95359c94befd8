import { describe, expect, test } from 'vitest'
import { readImageHeader } from '../../assets/images/image-header.ts'
import { createLoader, expectMutationsHandled, expectTruncationsRefused, littleEndian } from './image-files.ts'
import { FRAMES, riff, short, zeros } from './image-frames.ts'
import { expectRejection, fileOf } from './support.ts'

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
