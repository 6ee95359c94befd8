import { dropHidden } from '../occlusion/hidden.as'
import { MESH, RADIUS, X, Y, Z } from '../sphere-tree/layout.as'
import { at } from '../transform/simd.as'
import {
  currentLens,
  drawnMesh,
  LEVEL_MASK,
  Lens,
  levelOf,
  magnificationAt,
  NO_MESH,
  occludes,
  TOO_SMALL,
} from './lens.as'

/**
 * `list` holds the addresses of `count` items. It chooses each one's level, keeps in the list those that are worth
 * drawing, and returns how many they are.
 */
export function sift(list: usize, count: u32): u32 {
  const lens = currentLens()
  let kept: u32 = 0
  for (let index: u32 = 0; index < count; index++) {
    const item = load<usize>(at(list, index))
    const center = f32x4(load<f32>(item, X), load<f32>(item, Y), load<f32>(item, Z), 0)
    const mesh = revised(lens, load<u32>(item, MESH), load<f32>(item, RADIUS) * magnificationAt(lens, center))
    store<u32>(item, mesh, MESH)
    if (mesh & TOO_SMALL || drawnMesh(lens, mesh) === NO_MESH) continue
    store<usize>(at(list, kept++), item)
  }
  return occludes(lens) ? dropHidden(lens.depths, list, kept) : kept
}

/** An item's `mesh` value, now that it is `pixels` across. Asking twice changes nothing, so any view may ask. */
// @inline
function revised(lens: Lens, mesh: u32, pixels: f32): u32 {
  let level = mesh & LEVEL_MASK
  while (level > 0 && pixels >= load<f32>(levelOf(lens, mesh, level)) * lens.slack) level--
  while (level < LEVEL_MASK && pixels < load<f32>(levelOf(lens, mesh, level + 1))) level++
  const least = mesh & TOO_SMALL ? lens.minPixels * lens.slack : lens.minPixels
  return (mesh & ~(LEVEL_MASK | TOO_SMALL)) | (pixels < least ? TOO_SMALL : 0) | level
}
