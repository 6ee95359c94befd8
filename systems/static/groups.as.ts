import { currentLens, drawnMesh } from '../detail/lens.as'
import {
  batchStarts,
  enterBlended,
  enterOpaque,
  isOpaque,
  materialTraits,
  order,
  sorted,
  stateOf,
  states,
} from '../draw/order.as'
import { ID, LOOK, MESH, X, Y, Z } from '../sphere-tree/layout.as'
import { at } from '../transform/simd.as'

// Sorts a view's items with two passes over them. Opaque items of one state are counted into a group as they come, and
// a blended item is a group alone. Then only the groups are put in order, as the "items" of order.as.ts.

/** For each item that was entered: | id | group | A group is known by the address of its size. */
declare const entries: usize
/** By group: how many items it has, and later, where its next one goes. */
declare const groupSizes: usize
/** By the low bits of a state: | a state | its group | Where two states meet here, they merely get more groups. */
declare const recentGroups: usize
const RECENT_GROUPS: u32 = 2048
/** By batch, once it is finished. */
declare const batchStates: usize

// The view that is under way.
let meshBits: u32 = 0
let forwardX: f32 = 0
let forwardY: f32 = 0
let forwardZ: f32 = 0
let entryCount: u32 = 0
let groupCount: u32 = 0
let opaqueGroupCount: u32 = 0

/** Blended items will be sorted along (x, y, z). */
export function begin(bitsOfMesh: u32, x: f32, y: f32, z: f32): void {
  meshBits = bitsOfMesh
  forwardX = x
  forwardY = y
  forwardZ = z
  for (let group: u32 = 0; group < groupCount; group++) store<u64>(recentFor(load<u32>(at(states, group))), 0)
  entryCount = groupCount = opaqueGroupCount = 0
}

/** `list` holds the addresses of `count` items. */
export function enter(list: usize, count: u32): void {
  const lens = currentLens()
  const bits = meshBits
  let entry = entries + (entryCount << 3)
  for (let index: u32 = 0; index < count; index++, entry += 8) {
    const item = load<usize>(at(list, index))
    const look = load<u32>(item, LOOK)
    const traits = load<u32>(at(materialTraits, look >> 2))
    const state = stateOf(traits, drawnMesh(lens, load<u32>(item, MESH)), bits, look & 1)
    const recent = recentFor(state)
    let size = load<usize>(recent, 4)
    if (size === 0 || load<u32>(recent) !== state) size = addGroup(item, state, traits)
    store<u32>(size, load<u32>(size) + 1)
    store<u32>(entry, load<u32>(item, ID))
    store<usize>(entry, size, 4)
  }
  entryCount += count
}

/** Writes the ids in drawing order to `out`, makes `batchStarts` count in those, and returns the number of batches. */
export function finish(out: usize, stateBits: u32): u32 {
  const batchCount = order(groupCount, opaqueGroupCount, stateBits)
  let start: u32 = 0
  let place: u32 = 0
  for (let batch: u32 = 0; batch < batchCount; batch++) {
    store<u32>(at(batchStates, batch), load<u32>(at(states, load<u32>(at(sorted, place)))))
    store<u32>(at(batchStarts, batch), start)
    for (const end = load<u32>(at(batchStarts, batch + 1)); place < end; place++) {
      const size = at(groupSizes, load<u32>(at(sorted, place)))
      const count = load<u32>(size)
      store<usize>(size, at(out, start))
      start += count
    }
  }
  store<u32>(at(batchStarts, batchCount), start)

  for (let entry = entries, end = entries + (entryCount << 3); entry < end; entry += 8) {
    const cursor = load<usize>(entry, 4)
    const target = load<usize>(cursor)
    store<u32>(target, load<u32>(entry))
    store<usize>(cursor, target + 4)
  }
  return batchCount
}

function addGroup(item: usize, state: u32, traits: u32): usize {
  const group = groupCount++
  const size = at(groupSizes, group)
  store<u32>(size, 0)
  store<u32>(at(states, group), state)
  if (isOpaque(traits)) {
    enterOpaque(group, opaqueGroupCount++)
    store<u32>(recentFor(state), state)
    store<usize>(recentFor(state), size, 4)
  } else {
    const depth = load<f32>(item, X) * forwardX + load<f32>(item, Y) * forwardY + load<f32>(item, Z) * forwardZ
    enterBlended(group, opaqueGroupCount, traits, depth)
  }
  return size
}

// @inline
function recentFor(state: u32): usize {
  return recentGroups + ((state & (RECENT_GROUPS - 1)) << 3)
}
