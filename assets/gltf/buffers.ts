import type { AssetFile } from '../reader.ts'
import type { Spend } from './budget.ts'
import type { GltfJson } from './schema.ts'

type View = GltfJson['bufferViews'][number]
type Meshopt = NonNullable<View['extensions']['EXT_meshopt_compression']>

/** The strides that each of meshopt's modes and filters allows, where that is not any multiple of 4 up to 256. */
const MESHOPT_STRIDES: Readonly<Record<string, readonly number[] | undefined>> = {
  TRIANGLES: [2, 4],
  INDICES: [2, 4],
  OCTAHEDRAL: [4, 8],
  QUATERNION: [8],
  COLOR: [4, 8],
}

const meshoptOf = ({ extensions }: View) => extensions.KHR_meshopt_compression ?? extensions.EXT_meshopt_compression

/** The buffers that views draw on, by index. Meshopt's uncompressed fallbacks are not among them. */
export async function loadBuffers(
  file: AssetFile,
  json: GltfJson,
  binary?: Uint8Array,
): Promise<Map<number, Uint8Array>> {
  const used = new Set(json.bufferViews.map((view) => (meshoptOf(view) ?? view).buffer))
  const sideFiles = new Map<string, Promise<AssetFile>>()
  async function load(index: number): Promise<[number, Uint8Array]> {
    const { uri } = json.buffers[index]
    if (!uri) {
      if (binary) return [index, binary]
      throw file.error(`buffers[${index}] has no uri, and there is no binary chunk`)
    }
    const sideFile = sideFiles.get(uri) ?? file.sideFile(uri)
    sideFiles.set(uri, sideFile)
    return [index, (await sideFile).bytes]
  }
  return new Map(await Promise.all(Array.from(used, load)))
}

/** The bytes of each buffer view, unpacked if meshopt packed them. */
export async function readViews(
  file: AssetFile,
  json: GltfJson,
  buffers: ReadonlyMap<number, Uint8Array>,
  spend: Spend,
): Promise<Uint8Array[]> {
  const views: Uint8Array[] = []
  for (const [index, view] of json.bufferViews.entries()) {
    const [label, meshopt] = [`bufferViews[${index}]`, meshoptOf(view)]
    const { buffer, byteOffset, byteLength } = meshopt ?? view
    const [bytes = new Uint8Array(), end] = [buffers.get(buffer), byteOffset + byteLength]
    if (end > bytes.length) {
      throw file.error(`buffers[${buffer}] is cut short: it has ${bytes.length} bytes, and ${label} ends at ${end}`)
    }
    const stored = bytes.subarray(byteOffset, end)
    views.push(meshopt ? await unpack(file, label, stored, meshopt, spend) : stored)
  }
  return views
}

async function unpack(file: AssetFile, label: string, packed: Uint8Array, meshopt: Meshopt, spend: Spend) {
  const { count, byteStride, mode, filter } = meshopt
  // The decoder takes these on trust.
  const strides = MESHOPT_STRIDES[mode] ?? MESHOPT_STRIDES[filter]
  const isStride = strides?.includes(byteStride) ?? (byteStride > 0 && byteStride <= 256 && byteStride % 4 === 0)
  if (!isStride || (mode === 'TRIANGLES' && count % 3 !== 0) || (mode !== 'ATTRIBUTES' && filter !== 'NONE')) {
    throw file.error(`${label}: meshopt cannot pack ${count} items of ${byteStride} bytes as ${mode}, filter ${filter}`)
  }
  spend((count * byteStride) / 4, `${label}, with its count of ${count},`)

  const { MeshoptDecoder } = await import('meshoptimizer/decoder')
  await MeshoptDecoder.ready
  const bytes = new Uint8Array(count * byteStride)
  try {
    MeshoptDecoder.decodeGltfBuffer(bytes, count, byteStride, packed, mode, filter)
  } catch (cause) {
    throw file.error(`${label} holds damaged meshopt data`, { cause })
  }
  return bytes
}
