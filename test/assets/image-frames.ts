import { bigEndian, bytesOf, littleEndian } from './image-files.ts'

export const zeros = (length) => new Uint8Array(length)
const chunk = (tag, ...data) => bytesOf(bigEndian(bytesOf(...data).length), tag, ...data, zeros(4))
const box = (tag, ...data) => bytesOf(bigEndian(bytesOf(...data).length + 8), tag, ...data)
export const riff = (tag, ...data) => bytesOf('RIFF', littleEndian(22), 'WEBP', tag, littleEndian(10), ...data)
export const short = (value) => littleEndian(value, 2)

/** Files with the right frame around no real picture. */
export const FRAMES = {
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
