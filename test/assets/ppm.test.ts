import { expect, test } from 'vitest'
import { bytesOf, createLoader, expectMutationsHandled, expectTruncationsRefused } from './image-files.ts'
import { expectRejection } from './support.ts'

const load = (content, options?) => createLoader('a.ppm')(content, options)
const grey = (...values) => values.flatMap((value) => [value, value, value, 255])
const BITS = grey(0, 255, 0, 255, 255, 0)
const COLORS = [10, 32, 35, 255, 255, 0, 1, 255]

const FILES = [
  ['P1', bytesOf('P1 3 2\n101\n0 0# c\n1'), BITS],
  ['P2', bytesOf('P2\n# c\n2#d\n1\n5\n1 5'), grey(51, 255)],
  ['P3', bytesOf('P3\r2 1\r255\r10\t32 35\r255 0 1'), COLORS],
  ['P4', bytesOf('P4 3 2\n', [0b10111111, 0b00100000]), BITS],
  ['P5', bytesOf('P5 2 1 65535\n', [0x33, 0x33, 255, 255]), grey(51, 255)],
  ['P6', bytesOf('P6 2 1 255\n', [10, 32, 35, 255, 0, 1]), COLORS],
]

test.each([
  ...FILES,
  ['a header with CRLF', bytesOf('P5\r\n1 1\r\n255\r\n', [7]), grey(7)],
  ['a header with CR before a 10', bytesOf('P5\r1 1\r255\r', [10]), grey(10)],
  ['a header that ends in a comment', bytesOf('P5 1 1 255# c\n', [7]), grey(7)],
  ['UTF-16', Buffer.from('\ufeffP2 1 1 255 7', 'utf16le'), grey(7)],
])('%s is read', async (_, bytes, texels) => expect([...(await load(bytes)).layers[0]]).toEqual(texels))

test('16 bits are kept as floats if the image is linear', async () => {
  const { layers } = await load('P2 1 1 1024 1', { colorSpace: 'linear' })
  expect(layers).toEqual([Float32Array.of(1 / 1024, 1 / 1024, 1 / 1024, 1)])
})

test.each([
  ['P6 16000 16000 255 abc', 'cut short'],
  ['P3 16000 16000 255 1 2 3', 'cut short'],
  ['P2 1 1 9\n10', 'line 2'],
  ['P5 1 1 9 a', 'a sample is 97'],
  ['P2 1 1 9 1 2', 'more samples'],
  ['P1 2 1 12', '0 or 1'],
  ['P2 0 1 9', 'the width'],
  ['P2 1 1 65536 1', 'the largest value'],
  ['P7 1 1', '"P1" to "P6"'],
])('%j is refused', (text, cause) => expectRejection(load(text), 'INVALID_ASSET', 'a.ppm', cause))

test.each(FILES)('%s is refused at every truncation', (_, bytes) => expectTruncationsRefused('a.ppm', bytes))
test.each(FILES)('%s survives mutation', (_, bytes) => expectMutationsHandled('a.ppm', bytes))
