import { messageOf } from '../../ecs/errors.ts'
import { decodeText } from '../files/text.ts'
import type { AssetFile } from '../reader.ts'
import { isObject } from './shape.ts'

export interface Container {
  readonly json: Record<string, unknown>
  /** A GLB's own buffer. */
  readonly binary?: Uint8Array
}

const MAGIC = 'glTF'
const HEADER_BYTES = 12
const JSON_CHUNK = 0x4e4f534a
const BINARY_CHUNK = 0x004e4942

/** Opens a .gltf or a .glb, whichever its bytes say it is. */
export function openContainer(file: AssetFile): Container {
  const isGlb = MAGIC.startsWith(String.fromCharCode(...file.bytes.subarray(0, MAGIC.length)))
  if (!isGlb) return { json: parseJson(file, file.text()) }
  const chunks = readChunks(file)
  const json = chunks.get(JSON_CHUNK)
  if (!json) throw file.error('it has no JSON chunk')
  // The padding should be spaces, but some exporters write zeros.
  const end = json.findLastIndex((byte) => byte !== 0) + 1
  return { json: parseJson(file, decodeText(json.subarray(0, end))), binary: chunks.get(BINARY_CHUNK) }
}

/**
 *     "glTF"  version  length  |  length  type  bytes…  |  length  type  bytes…
 *     0       4        8          12      16    20
 */
function readChunks(file: AssetFile): Map<number, Uint8Array> {
  const { bytes } = file
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const u32 = (at: number) => view.getUint32(at, true)
  if (bytes.length < HEADER_BYTES) throw file.error('it is cut short within its header')
  const [version, length] = [u32(4), u32(8)]
  if (version !== 2) throw unsupportedVersion(file, String(version))
  if (length > bytes.length) throw file.error(`it is cut short: it has ${bytes.length} of its ${length} bytes`)

  const chunks = new Map<number, Uint8Array>()
  for (let start = HEADER_BYTES + 8; start <= length; start += u32(start - 8) + 8) {
    const [end, type] = [start + u32(start - 8), u32(start - 4)]
    if (end > length) throw file.error(`it is cut short: a chunk ends at byte ${end} of ${length}`)
    if ((type === JSON_CHUNK || type === BINARY_CHUNK) && !chunks.has(type))
      chunks.set(type, bytes.subarray(start, end))
  }
  return chunks
}

function parseJson(file: AssetFile, text: string): Record<string, unknown> {
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch (cause) {
    const position = /position (\d+)/.exec(messageOf(cause))?.[1]
    const line = position ? text.slice(0, Number(position)).split('\n').length : undefined
    const isCut = text.trimStart().startsWith('{') && !text.trimEnd().endsWith('}')
    // The parser's words may quote the file, control characters and all.
    const detail = messageOf(cause).replace(/\p{Cc}+/gu, ' ')
    throw file.error(isCut ? 'its JSON is cut short' : `it is not valid JSON (${detail})`, { line, cause })
  }
  if (!isObject(json) || !isObject(json.asset)) throw file.error('it is JSON, but not glTF: it has no "asset"')
  const { version, minVersion = '2.0' } = json.asset
  if (!isVersion(version) || !isVersion(minVersion)) throw file.error('asset.version must be a version, such as "2.0"')
  if (Math.floor(Number.parseFloat(String(version))) !== 2) throw unsupportedVersion(file, String(version))
  if (Number.parseFloat(String(minVersion)) > 2) throw unsupportedVersion(file, String(minVersion))
  return json
}

function isVersion(value: unknown): value is string | number {
  return typeof value === 'number' || (typeof value === 'string' && /^\d[\d.]{0,9}$/.test(value))
}

function unsupportedVersion(file: AssetFile, version: string): Error {
  return file.error(`it is glTF ${version}, and only glTF 2.0 is read. Export it again as 2.0`, {
    code: 'UNSUPPORTED_ASSET',
  })
}
