import { Accessor } from '@gltf-transform/core'
import { readDracoCounts } from '../decoders/draco-header.ts'
import type { AssetFile } from '../reader.ts'
import type { Spend } from './budget.ts'
import type { GltfJson } from './schema.ts'

/** Checks that every accessor lies within its views, and pays for what it will unpack to. */
export function checkAccessors(file: AssetFile, json: GltfJson, views: readonly Uint8Array[], spend: Spend): void {
  /** Returns the distance between items. */
  function checkRange(label: string, view: number, offset: number, count: number, itemBytes: number): number {
    const stride = json.bufferViews[view].byteStride || itemBytes
    if (stride < itemBytes) throw file.error(`${label} has items of ${itemBytes} bytes, but a byteStride of ${stride}`)
    const end = count === 0 ? 0 : offset + stride * (count - 1) + itemBytes
    if (end <= views[view].length) return stride
    throw file.error(
      `${label} has a count of ${count}, which needs ${end} bytes, but bufferViews[${view}] has ${views[view].length}`,
    )
  }

  json.accessors.forEach(({ bufferView, byteOffset, count, type, componentType, sparse }, index) => {
    const label = `accessors[${index}]`
    const size = Accessor.getElementSize(type)
    const itemBytes = size * Accessor.getComponentSize(componentType)
    if (bufferView !== undefined) checkRange(label, bufferView, byteOffset, count, itemBytes)
    spend(count * size, `${label}, with its count of ${count},`)
    if (!sparse) return

    const { indices, values } = sparse
    if (sparse.count > count) throw file.error(`${label} replaces ${sparse.count} items, but has only ${count}`)
    const indexBytes = Accessor.getComponentSize(indices.componentType)
    const stride = checkRange(`${label}.sparse`, indices.bufferView, indices.byteOffset, sparse.count, indexBytes)
    checkRange(`${label}.sparse`, values.bufferView, values.byteOffset, sparse.count, itemBytes)
    const bytes = views[indices.bufferView]
    for (let item = 0, at = indices.byteOffset; item < sparse.count; item++, at += stride) {
      let target = 0
      for (let byte = indexBytes - 1; byte >= 0; byte--) target = target * 256 + bytes[at + byte]
      if (target >= count) throw file.error(`${label} replaces item ${target}, which is out of range: it has ${count}`)
    }
  })
}

/** Pays for each Draco primitive by the counts in its own header, since those are what the decoder goes by. */
export function checkDraco(file: AssetFile, json: GltfJson, views: readonly Uint8Array[], spend: Spend): void {
  json.meshes.forEach(({ primitives }, mesh) => {
    primitives.forEach(({ attributes, indices, extensions }, primitive) => {
      const draco = extensions.KHR_draco_mesh_compression
      if (!draco) return
      const label = `meshes[${mesh}].primitives[${primitive}]`
      const counts = readDracoCounts(views[draco.bufferView])
      if (!counts) throw file.error(`${label}: bufferViews[${draco.bufferView}] does not hold a Draco 2.2 mesh`)
      if (indices === undefined) throw file.error(`${label} is packed by Draco, but has no indices`)
      const names = Object.keys(draco.attributes)
      const stray = names.find((name) => !(name in attributes))
      if (stray) throw file.error(`${label} has ${stray} in its Draco data, but not among its attributes`)
      const { faces, vertices } = counts
      spend(
        faces * 3 + vertices * 4 * (names.length + 1),
        `${label}, with its ${faces} Draco faces on ${vertices} vertices,`,
      )
    })
  })
}
