// A file, with its numbers as little-endian words:
//
//   | signature, 8 bytes | version | the file's length | a tree … | CRC-32 of all before |

import { ColonnadeError, show } from '../../ecs/errors.ts'
import { TreeReader, TreeWriter } from './tree.ts'

const SIGNATURES = { save: 'COLNSAVE', replay: 'COLNPLAY', slot: 'COLNSLOT' }
const VERSION = 1
const HEADER = 16
const TRAILER = 4

export type FileKind = keyof typeof SIGNATURES

export function seal(kind: FileKind, tree: unknown): Uint8Array<ArrayBuffer> {
  const body = new TreeWriter().write(tree).bytes
  const bytes = new Uint8Array(HEADER + body.length + TRAILER)
  const view = new DataView(bytes.buffer)
  bytes.set(new TextEncoder().encode(SIGNATURES[kind]))
  view.setUint32(8, VERSION, true)
  view.setUint32(12, bytes.length, true)
  bytes.set(body, HEADER)
  view.setUint32(bytes.length - TRAILER, crc32(bytes.subarray(0, -TRAILER)), true)
  return bytes
}

export function unseal(kind: FileKind, file: Uint8Array | ArrayBuffer): unknown {
  const bytes = toBytes(file)
  const refuse = (code: `SAVE_${'CORRUPT' | 'TOO_NEW' | 'TRUNCATED'}`, why: string) =>
    new ColonnadeError(code, `The ${kind} ${why}.`)
  const signature = String.fromCharCode(...bytes.subarray(0, 8))
  if (!SIGNATURES[kind].startsWith(signature)) {
    const other = Object.entries(SIGNATURES).find(([, each]) => each === signature)
    throw refuse(
      'SAVE_CORRUPT',
      other ? `is a ${other[0]} instead` : 'is corrupt, or is not one: its signature is wrong',
    )
  }
  if (bytes.length < HEADER + TRAILER) throw refuse('SAVE_TRUNCATED', `is cut short: it has only ${bytes.length} bytes`)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const length = view.getUint32(12, true)
  if (bytes.length < length) throw refuse('SAVE_TRUNCATED', `is cut short: it has ${bytes.length} of ${length} bytes`)
  if (bytes.length > length || view.getUint32(length - TRAILER, true) !== crc32(bytes.subarray(0, -TRAILER))) {
    throw refuse('SAVE_CORRUPT', 'is corrupt: it does not match its checksum')
  }
  const version = view.getUint32(8, true)
  if (version > VERSION) {
    throw refuse('SAVE_TOO_NEW', `has version ${version} of the format, and this Colonnade reads up to ${VERSION}`)
  }
  return new TreeReader(bytes.subarray(HEADER, -TRAILER)).read()
}

export function toBytes(file: Uint8Array | ArrayBuffer): Uint8Array {
  if (file instanceof Uint8Array) return file
  if (file instanceof ArrayBuffer) return new Uint8Array(file)
  throw new ColonnadeError('INVALID_ARGUMENT', `Expected a Uint8Array or an ArrayBuffer; got ${show(file)}.`)
}

/** As in zip and PNG. */
function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let rest = byte
    for (let bit = 0; bit < 8; bit++) rest = (rest >>> 1) ^ (rest & 1 ? 0xedb88320 : 0)
    return rest
  })
  let crc = -1
  for (let index = 0; index < bytes.length; index++) crc = table[(crc ^ bytes[index]) & 255] ^ (crc >>> 8)
  return ~crc >>> 0
}
