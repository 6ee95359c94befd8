import { ColonnadeError, show } from '../../ecs/errors.ts'
import { DISTANCE_MAP, faultOfLayout, LIGHT_MAP, ProbeGrid, texelAt } from './grid.ts'

/**
 * A .probes file, little-endian:
 *
 *   byte 0    "CLPB"
 *        4    u32        VERSION
 *        8    u32        FNV-1a of all that follows it
 *        12   3 x f32    size
 *        24   3 x u32    counts
 *        36   a byte for each probe: 1 if it counts, or else 0
 *   then for each probe that counts
 *        49 x 4 bytes    light: r, g, b and a shared exponent
 *        121 x 2 bytes   distance: the mean and the standard deviation, in 255ths of the reach
 */
const MAGIC = 0x42504c43
export const VERSION = 1
const HEADER = { version: 4, checksum: 8, size: 12, counts: 24, length: 36 } as const
const LIGHT_TEXELS = LIGHT_MAP.side ** 2
const DISTANCE_TEXELS = DISTANCE_MAP.side ** 2
const PROBE_BYTES = LIGHT_TEXELS * 4 + DISTANCE_TEXELS * 2
/** The exponents that a half float can hold, and the one that a byte of 0 stands for. */
const EXPONENT = { least: -24, most: 15, offset: -128 } as const

/** The bytes of a .probes file. */
export function encodeProbes(grid: ProbeGrid): Uint8Array<ArrayBuffer> {
  if (!(grid instanceof ProbeGrid))
    throw new ColonnadeError('INVALID_ARGUMENT', `encodeProbes takes what bakeProbes gives; got ${show(grid)}.`)
  const { tiles } = grid
  const flags = Array.from({ length: grid.count }, (_, probe) => tiles[texelAt(probe, LIGHT_MAP, 0) + 3])
  const bytes = new Uint8ClampedArray(lengthOf(flags))
  const view = new DataView(bytes.buffer)
  bytes.set(flags, HEADER.length)
  let at = HEADER.length + grid.count
  for (let probe = 0; probe < grid.count; probe++) {
    if (!flags[probe]) continue
    for (let texel = 0; texel < LIGHT_TEXELS; texel++) {
      const light = tiles.subarray(texelAt(probe, LIGHT_MAP, texel)).subarray(0, 3)
      const exponent = Math.min(Math.max(Math.ceil(Math.log2(Math.max(...light))), EXPONENT.least), EXPONENT.most)
      for (const channel of light) bytes[at++] = (channel / 2 ** exponent) * 255
      bytes[at++] = exponent - EXPONENT.offset
    }
    for (let texel = 0; texel < DISTANCE_TEXELS; texel++) {
      const [mean, meanSquare] = tiles.subarray(texelAt(probe, DISTANCE_MAP, texel))
      bytes[at++] = mean * 255
      bytes[at++] = Math.sqrt(Math.max(meanSquare - mean * mean, 0)) * 255
    }
  }
  view.setUint32(0, MAGIC, true)
  view.setUint32(HEADER.version, VERSION, true)
  for (let axis = 0; axis < 3; axis++) {
    view.setFloat32(HEADER.size + axis * 4, grid.size[axis], true)
    view.setUint32(HEADER.counts + axis * 4, grid.counts[axis], true)
  }
  const file = new Uint8Array(bytes.buffer)
  view.setUint32(HEADER.checksum, checksumOf(file), true)
  return file
}

/** Reads the bytes of a .probes file. */
export function decodeProbes(bytes: Uint8Array): ProbeGrid {
  if (!(bytes instanceof Uint8Array))
    throw new ColonnadeError('INVALID_ARGUMENT', `decodeProbes takes a Uint8Array; got ${show(bytes)}.`)
  const grid = openGrid(bytes)
  const { tiles } = grid
  let at = HEADER.length + grid.count
  for (let probe = 0; probe < grid.count; probe++) {
    if (!bytes[HEADER.length + probe]) continue
    for (let texel = 0; texel < LIGHT_TEXELS; texel++, at += 4) {
      const to = texelAt(probe, LIGHT_MAP, texel)
      const unit = 2 ** Math.min(bytes[at + 3] + EXPONENT.offset, EXPONENT.most) / 255
      for (let channel = 0; channel < 3; channel++) tiles[to + channel] = bytes[at + channel] * unit
      tiles[to + 3] = 1
    }
    for (let texel = 0; texel < DISTANCE_TEXELS; texel++, at += 2) {
      const to = texelAt(probe, DISTANCE_MAP, texel)
      tiles[to] = bytes[at] / 255
      tiles[to + 1] = tiles[to] ** 2 + (bytes[at + 1] / 255) ** 2
    }
  }
  return grid
}

/** Checks the whole file, and only then makes its grid, with no light yet. */
function openGrid(bytes: Uint8Array): ProbeGrid {
  const invalid = (problem: string) => new ColonnadeError('INVALID_ASSET', problem)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  if (bytes.length < 4 || view.getUint32(0, true) !== MAGIC)
    throw invalid('These are not baked probes, which start with "CLPB".')
  if (bytes.length < HEADER.length) throw invalid('The probes are cut short within their header.')
  const version = view.getUint32(HEADER.version, true)
  if (version !== VERSION) {
    const problem = `The probes are of version ${version}, and this engine reads ${VERSION}.`
    throw new ColonnadeError('UNSUPPORTED_ASSET', `${problem} Update Colonnade, or bake them again.`)
  }
  const size = Float32Array.from([0, 4, 8], (lane) => view.getFloat32(HEADER.size + lane, true))
  const [x, y, z] = [0, 4, 8].map((lane) => view.getUint32(HEADER.counts + lane, true))
  const fault = faultOfLayout(size, [x, y, z])
  if (fault) throw invalid(`The probes' ${fault}`)
  const flags = bytes.subarray(HEADER.length, HEADER.length + x * y * z)
  if (flags.length < x * y * z || bytes.length < lengthOf(flags)) throw invalid('The probes are cut short or damaged.')
  if (bytes.length > lengthOf(flags) || view.getUint32(HEADER.checksum, true) !== checksumOf(bytes))
    throw invalid('The probes are damaged. Were they copied as text?')
  return new ProbeGrid(size, [x, y, z])
}

function lengthOf(flags: Iterable<number>): number {
  return [...flags].reduce((length, counts) => length + 1 + (counts ? PROBE_BYTES : 0), HEADER.length as number)
}

function checksumOf(file: Uint8Array): number {
  return file.subarray(HEADER.size).reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0
}
