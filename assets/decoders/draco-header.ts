const MAGIC = 'DRACO'
const MESH = 1
const EDGEBREAKER = 1
const HAS_METADATA = 0x80

/**
 * The counts by which the decoder would allocate, or `undefined` if this is not the start of a Draco 2.2 mesh.
 *
 *     "DRACO"  major  minor  kind  method  flags:u16  [metadata]  sequential:   faces  vertices
 *     0        5      6      7     8       9          11          edgebreaker:  traversal:u8  vertices  faces
 *
 * Counts are LEB128. See the Draco Bitstream Specification, https://google.github.io/draco/spec/.
 */
export function readDracoCounts(bytes: Uint8Array): { faces: number; vertices: number } | undefined {
  if (String.fromCharCode(...bytes.subarray(0, 5)) !== MAGIC) return
  if (bytes[5] !== 2 || bytes[6] !== 2 || bytes[7] !== MESH) return
  let at = 11

  function count(): number {
    let value = 0
    for (let weight = 1; ; weight *= 128) {
      const byte = bytes[at++] ?? 0
      value += (byte & 127) * weight
      if (byte < 128) return value
    }
  }
  function skip(length: number): void {
    at += length
  }
  /** A table of named values, then named tables within it. */
  function skipTable(): void {
    for (let tables = 1, isNamed = false; tables > 0 && at < bytes.length; tables--, isNamed = true) {
      if (isNamed) skip(bytes[at] + 1)
      for (let entries = count(); entries > 0 && at < bytes.length; entries--) {
        skip(bytes[at] + 1)
        skip(count())
      }
      tables += count()
    }
  }

  if (bytes[10] & HAS_METADATA) {
    for (let attributes = count(); attributes > 0 && at < bytes.length; attributes--) {
      count()
      skipTable()
    }
    skipTable()
  }
  const isEdgebreaker = bytes[8] === EDGEBREAKER
  if (isEdgebreaker) skip(1)
  const [first, second] = [count(), count()]
  if (!(at <= bytes.length && Number.isFinite(first + second))) return
  return isEdgebreaker ? { vertices: first, faces: second } : { faces: first, vertices: second }
}
