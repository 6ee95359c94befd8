import { gzipSync } from 'node:zlib'
import type { Files } from '../installation.ts'

const BLOCK = 512

/** A gzipped POSIX tar archive, in the layout that npm installs. The same files give the same bytes. */
export function packageTarball(files: Files): Uint8Array {
  const entries = [...files].flatMap(([path, contents]) => {
    const bytes = Buffer.from(contents)
    return [headerOf(`package/${path}`, bytes.length), bytes, Buffer.alloc(-bytes.length & (BLOCK - 1))]
  })
  return gzipSync(Buffer.concat([...entries, Buffer.alloc(2 * BLOCK)]))
}

function headerOf(path: string, size: number): Buffer {
  const header = Buffer.alloc(BLOCK)
  const writeOctal = (value: number, at: number, digits: number) =>
    header.write(`${value.toString(8).padStart(digits, '0')}\0`, at)
  const slash = path.lastIndexOf('/')
  header.write(path.slice(slash + 1), 0, 100)
  writeOctal(0o644, 100, 7) // mode
  writeOctal(0, 108, 7) // owner
  writeOctal(0, 116, 7) // group
  writeOctal(size, 124, 11)
  writeOctal(0, 136, 11) // time
  header.fill(' ', 148, 156) // the checksum, as it counts towards itself
  header.write('0', 156) // a plain file
  header.write('ustar\u000000', 257)
  header.write(path.slice(0, slash), 345, 155)
  const checksum = header.reduce((sum, byte) => sum + byte)
  writeOctal(checksum, 148, 6)
  return header
}
