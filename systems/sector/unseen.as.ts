import { ID, RADIUS, X, Y, Z } from '../sphere-tree/layout.as'
import { add, at, dot3 } from '../transform/simd.as'

/** Leads from a static item to the windows of its sector. scenery-table.ts writes it. */
// @unmanaged
export class SectorTable {
  /** By row: its entity. */
  entities: usize
  /** By entity: its owner. */
  owners: usize
  /**
   * By owner: 0 if it is in no sector, or the address of | how many windows | 12 bytes | 64 bytes for each |. A window's
   * four planes are in lanes: | a a a a | b b b b | c c c c | d d d d |
   */
  windows: usize
}

/** `list` holds the addresses of `count` items. Keeps those that show through portals, and returns how many. */
export function dropUnseen(table: SectorTable, list: usize, count: u32): u32 {
  let kept: u32 = 0
  for (let index: u32 = 0; index < count; index++) {
    const item = load<usize>(at(list, index))
    const entity = load<u32>(at(table.entities, load<u32>(item, ID)))
    const windows = load<usize>(at(table.windows, load<u32>(at(table.owners, entity))))
    if (windows === 0 || showsIn(windows, item)) store<usize>(at(list, kept++), item)
  }
  return kept
}

// @inline
function showsIn(windows: usize, item: usize): bool {
  for (let planes = windows + 16, end = planes + (load<u32>(windows) << 6); planes < end; planes += 64) {
    const x = v128.load32_splat(item, X)
    const y = v128.load32_splat(item, Y)
    const z = v128.load32_splat(item, Z)
    const along = dot3(v128.load(planes), v128.load(planes, 16), v128.load(planes, 32), x, y, z)
    const reach = add(add(along, v128.load(planes, 48)), v128.load32_splat(item, RADIUS))
    if (!v128.any_true(f32x4.lt(reach, f32x4.splat(0)))) return true
  }
  return false
}
