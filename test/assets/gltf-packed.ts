import draco3d from 'draco3dgltf'
import { MeshoptEncoder } from 'meshoptimizer/encoder'
import { createGltf } from './gltf-files.ts'

/** A square of 2 by 2 metres. */
export const POSITIONS = Float32Array.of(-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0)
const INDICES = Uint32Array.of(0, 1, 2, 2, 1, 3)

export async function encodeDraco({ isSequential = false, hasMetadata = false } = {}) {
  const draco = await draco3d.createEncoderModule()
  const [mesh, builder, encoder, out] = [
    new draco.Mesh(),
    new draco.MeshBuilder(),
    new draco.Encoder(),
    new draco.DracoInt8Array(),
  ]
  builder.AddFacesToMesh(mesh, 2, INDICES)
  const attribute = builder.AddFloatAttributeToMesh(mesh, draco.POSITION, 4, 3, POSITIONS)
  if (hasMetadata) {
    const metadata = new draco.Metadata()
    new draco.MetadataBuilder().AddStringEntry(metadata, 'name', 'square')
    builder.AddMetadata(mesh, metadata)
    builder.SetMetadataForAttribute(mesh, attribute, metadata)
  }
  encoder.SetEncodingMethod(isSequential ? draco.MESH_SEQUENTIAL_ENCODING : draco.MESH_EDGEBREAKER_ENCODING)
  return Uint8Array.from({ length: encoder.EncodeMeshToDracoBuffer(mesh, out) }, (_, index) => out.GetValue(index))
}

export function dracoSquare(packed) {
  const file = createGltf()
  file.json.extensionsRequired = ['KHR_draco_mesh_compression']
  file.shape({
    attributes: { POSITION: file.add('accessors', { type: 'VEC3', componentType: 5126, count: 4 }) },
    indices: file.add('accessors', { type: 'SCALAR', componentType: 5123, count: 6 }),
    extensions: { KHR_draco_mesh_compression: { bufferView: file.view(packed), attributes: { POSITION: 0 } } },
  })
  return file
}

export async function meshoptSquare(extension = 'EXT_meshopt_compression') {
  await MeshoptEncoder.ready
  const file = createGltf()
  function pack(array, byteStride, mode, accessor) {
    const count = array.byteLength / byteStride
    const bufferView = file.view(MeshoptEncoder.encodeGltfBuffer(new Uint8Array(array.buffer), count, byteStride, mode))
    const packed = { ...file.json.bufferViews[bufferView], count, byteStride, mode }
    file.json.bufferViews[bufferView] = { buffer: 1, byteLength: array.byteLength, extensions: { [extension]: packed } }
    return file.add('accessors', { bufferView, count, ...accessor })
  }
  file.shape({
    attributes: { POSITION: pack(POSITIONS, 12, 'ATTRIBUTES', { type: 'VEC3', componentType: 5126 }) },
    indices: pack(INDICES, 4, 'TRIANGLES', { type: 'SCALAR', componentType: 5125 }),
  })
  file.json.extensionsRequired = [extension]
  file.json.buffers = [{ byteLength: file.binary().length }, { byteLength: 72, uri: 'absent-fallback.bin' }]
  return file
}
