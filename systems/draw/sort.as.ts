import * as pose from '../transform/pose.as'
import { at } from '../transform/simd.as'
import { centerX, centerY, centerZ } from '../visibility/spheres.as'
import { enterBlended, enterOpaque, isOpaque, materialTraits, order, stateOf, states } from './order.as'

// An "item" is an index into `visible`.
declare const visible: usize
declare const geometryIds: usize
declare const materialIds: usize

/** By geometry id: its mesh slot. */
declare const meshOf: usize

/**
 * Orders `count` items for a camera that looks along (x, y, z), and returns the number of batches. With `hasMeshes`,
 * `states` comes holding each item's mesh slot.
 */
export function sort(count: u32, hasMeshes: bool, meshBits: u32, stateBits: u32, x: f32, y: f32, z: f32): u32 {
  let opaqueCount: u32 = 0
  for (let item: u32 = 0; item < count; item++) {
    const entity = load<u32>(at(visible, item))
    const traits = load<u32>(at(materialTraits, load<u32>(at(materialIds, entity))))
    const mesh = load<u32>(hasMeshes ? at(states, item) : at(meshOf, load<u32>(at(geometryIds, entity))))
    store<u32>(at(states, item), stateOf(traits, mesh, meshBits, isMirrored(entity)))
    if (isOpaque(traits)) {
      enterOpaque(item, opaqueCount++)
    } else {
      const depth =
        load<f32>(at(centerX, entity)) * x + load<f32>(at(centerY, entity)) * y + load<f32>(at(centerZ, entity)) * z
      enterBlended(item, opaqueCount, traits, depth)
    }
  }
  return order(count, opaqueCount, stateBits)
}

/** 1 if the determinant of the entity's world matrix is negative. */
// @inline
function isMirrored(entity: u32): u32 {
  if (load<u8>(pose.isPlaced + entity) === 0) {
    const scales = load<f32>(at(pose.scaleX, entity)) * load<f32>(at(pose.scaleY, entity))
    return u32(scales * load<f32>(at(pose.scaleZ, entity)) < 0)
  }
  const matrix = pose.matrixOf(entity)
  return u32(minor(matrix, 0, 4, 8) + minor(matrix, 4, 8, 0) + minor(matrix, 8, 0, 4) < 0)
}

/** One term of the determinant's expansion along the first row; the arguments are columns' byte offsets. */
// @inline
function minor(matrix: usize, a: usize, b: usize, c: usize): f32 {
  const cross =
    load<f32>(matrix + b, 16) * load<f32>(matrix + c, 32) - load<f32>(matrix + c, 16) * load<f32>(matrix + b, 32)
  return load<f32>(matrix + a) * cross
}
