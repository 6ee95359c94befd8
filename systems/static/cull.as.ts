import { currentLens, isAllTooSmall, occludes } from '../detail/lens.as'
import { sift } from '../detail/sift.as'
import { isAllHidden } from '../occlusion/hidden.as'
import { dropUnseen, SectorTable } from '../sector/unseen.as'
import { LAYERS, LOOK, Node, OWNER, X } from '../sphere-tree/layout.as'
import { lanesInside, OUTSIDE, planesCrossing } from '../sphere-tree/planes.as'
import { at } from '../transform/simd.as'
import { enter } from './groups.as'

// A view calls `begin`, `cull`, `enter` for any guests, and `finish`. A tree is too large for the processor's caches,
// so all that a leaf is needed for is done in one visit.
export { begin, enter, finish } from './groups.as'

declare const planes: usize
/** For each leaf in view: | the leaf | the mask of the planes that cut it | */
declare const leaves: usize
/** Room for the addresses of a leaf's items, or of the guests. */
declare const found: usize

const CASTS_SHADOW: u32 = 2

// The view that is under way.
let wantedLayers: u32 = 0
let wantedLook: u32 = 0
let sifts = false

/**
 * Enters the items under `root` whose spheres reach inside the six planes, and with `useSieve`, pass that too. Given the
 * address of a SectorTable, they must also show through portals.
 */
export function cull(root: Node, layers: u32, isShadow: bool, useSieve: bool, sectors: usize): void {
  wantedLayers = layers
  wantedLook = isShadow ? CASTS_SHADOW : 0
  sifts = useSieve
  const end = walk(root, 0b111111, leaves)
  for (let entry = leaves; entry < end; entry += 8) {
    const leaf = load<Node>(entry)
    const crossing = load<u32>(entry, 4)
    fetch(leaf.bucket, crossing !== 0 || sifts ? X : LAYERS)
    let count = findInLeaf(leaf, crossing)
    if (sectors !== 0) count = dropUnseen(changetype<SectorTable>(sectors), found, count)
    enter(found, sifts ? sift(found, count) : count)
  }
}

/**
 * Lists the leaves in view from `out` on, and returns where it stopped. Only the planes in `mask` cut the node's parent:
 * with none left, a whole cell is taken untested.
 */
function walk(node: Node, mask: u32, out: usize): usize {
  const crossing = planesCrossing(node, planes, mask)
  if (crossing === OUTSIDE || (sifts && isSiftedOut(node, crossing))) return out
  if (node.height > 0) return walk(node.right, crossing, walk(node.left, crossing, out))
  store<Node>(out, node)
  store<u32>(out, crossing, 4)
  return out + 8
}

// @inline
function isSiftedOut(node: Node, crossing: u32): bool {
  const lens = currentLens()
  if (isAllTooSmall(lens, node)) return true
  if (!occludes(lens) || !isAllHidden(lens.depths, node)) return false
  lens.depths.hidden += countInView(node, crossing)
  return true
}

/** Only the leaves that a plane cuts are opened, so in the others, items on any layer count. */
function countInView(node: Node, mask: u32): u32 {
  const crossing = planesCrossing(node, planes, mask)
  if (crossing === OUTSIDE) return 0
  if (node.height > 0) return countInView(node.left, crossing) + countInView(node.right, crossing)
  return crossing === 0 ? node.count : findInLeaf(node, crossing)
}

/** Exported only so that the compiler keeps the loads that make it. */
export let fetched: u32 = 0

/** WebAssembly has no prefetch. But loads that nothing waits for overlap, where those of the real work would queue. */
// @inline
function fetch(bucket: usize, firstColumn: usize): void {
  let sum: u32 = 0
  for (let line = bucket + firstColumn; line < bucket + OWNER; line += 64) sum += load<u32>(line)
  fetched = sum
}

// @inline
function findInLeaf(leaf: Node, crossing: u32): u32 {
  const layers = i32x4.splat(wantedLayers)
  const look = i32x4.splat(wantedLook)
  let count: u32 = 0
  for (let group = leaf.bucket, end = at(group, leaf.count); group < end; group += 16) {
    const otherLayer = i32x4.eq(v128.and(v128.load(group, LAYERS), layers), i32x4.splat(0))
    const looksRight = i32x4.eq(v128.and(v128.load(group, LOOK), look), look)
    const passed = i32x4.bitmask(v128.andnot(v128.and(lanesInside(group, planes, crossing), looksRight), otherLayer))
    if (passed === 15) {
      v128.store(at(found, count), i32x4.add(i32x4.splat(group), i32x4(0, 4, 8, 12)))
      count += 4
      continue
    }
    for (let lane: u32 = 0; lane < 4; lane++) {
      store<usize>(at(found, count), at(group, lane))
      count += (passed >> lane) & 1
    }
  }
  return count
}
