import { type Document, type GLTF, Logger, type Root, WebIO } from '@gltf-transform/core'
import {
  EXTMeshGPUInstancing,
  KHRDracoMeshCompression,
  KHRLightsPunctual,
  KHRMaterialsClearcoat,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMaterialsVolume,
  KHRTextureTransform,
} from '@gltf-transform/extensions'
import { messageOf } from '../../ecs/errors.ts'
import { decompose } from '../../systems/transform/pose.ts'
import { loadDraco } from '../decoders/draco.ts'
import type { AssetFile } from '../reader.ts'
import type { GltfJson } from './schema.ts'

type Resources = Record<string, Uint8Array<ArrayBuffer>>

/** Has glTF-Transform unpack the accessors and link everything up. It trusts its input, so check that first. */
export async function openDocument(file: AssetFile, json: GltfJson, views: readonly Uint8Array[]): Promise<Root> {
  const hasDraco = json.meshes.some(({ primitives }) =>
    primitives.some(({ extensions }) => extensions.KHR_draco_mesh_compression),
  )
  const extensions = [
    EXTMeshGPUInstancing,
    KHRLightsPunctual,
    KHRMaterialsClearcoat,
    KHRMaterialsEmissiveStrength,
    KHRMaterialsIOR,
    KHRMaterialsTransmission,
    KHRMaterialsUnlit,
    KHRMaterialsVolume,
    KHRTextureTransform,
    ...(hasDraco ? [KHRDracoMeshCompression] : []),
  ]
  // It is handed every byte and fetches nothing, so the web's version serves in Node too.
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions(extensions)
    .registerDependencies({ 'draco3d.decoder': hasDraco && (await loadDraco()) })

  // The buffers are whatever memory the views lie in now, since some were unpacked out of the file's own.
  const buffers = new Map(Array.from(new Set(views.map(({ buffer }) => buffer)), (buffer, index) => [buffer, index]))
  const prepared = {
    ...json,
    asset: { version: '2.0' },
    extensionsUsed: extensions.map(({ EXTENSION_NAME }) => EXTENSION_NAME),
    buffers: Array.from(buffers.values(), (index) => ({ uri: String(index) })),
    bufferViews: views.map(({ buffer, byteOffset, byteLength }, index) => ({
      buffer: buffers.get(buffer),
      byteOffset,
      byteLength,
      byteStride: json.bufferViews[index].byteStride || undefined,
    })),
    // Images are the asset manager's to load and share. An empty one for each texture keeps their places.
    images: json.textures.map(() => ({ uri: 'empty' })),
    textures: json.textures.map(({ sampler }, source) => ({ sampler, source })),
    nodes: json.nodes.map(withoutMatrix),
    // Clips are read from the JSON: linking up a character's thousands of channels would be most of its load time.
    animations: [],
  }
  const resources = {
    ...Array.from(buffers.keys(), (buffer) => new Uint8Array(buffer)),
    empty: new Uint8Array(),
  } as unknown as Resources

  let parsed: Document
  try {
    parsed = await io.readJSON({ json: prepared as unknown as GLTF.IGLTF, resources })
  } catch (cause) {
    throw file.error(`${hasDraco ? 'its Draco data is damaged' : 'it cannot be unpacked'} (${messageOf(cause)})`, {
      cause,
    })
  }
  return parsed.getRoot()
}

/** glTF-Transform's own decomposition gives NaN for a scale of zero, which is how artists hide things. */
function withoutMatrix({ matrix, ...node }: GltfJson['nodes'][number]) {
  if (!matrix) return node
  const { position, rotation, scale } = decompose(Float64Array.from(matrix))
  return { ...node, translation: position, rotation, scale }
}
