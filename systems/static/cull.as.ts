import { currentLens, drawnMesh, isAllTooSmall } from '../detail/lens.as'
import { enterBlended, enterOpaque, isOpaque, materialTraits, order, setState, sorted } from '../draw/order.as'
import { ID, LAYERS, LOOK, MESH, Node, X, Y, Z } from '../sphere-tree/layout.as'
import { lanesInside, OUTSIDE, planesCrossing } from '../sphere-tree/planes.as'
import { at } from '../transform/simd.as'

declare const planes: usize
/** The addresses of the items in view. An "item" to order.as.ts is an index into this. */
declare const found: usize

const CASTS_SHADOW: u32 = 2

// What the walk that is under way is looking for.
let wantedLayers: u32 = 0
let wantedLook: u32 = 0
let sifts = false

/**
 * Lists the items under `root` whose spheres reach inside the six planes, and returns how many there are. With
 * `willSift`, it leaves out cells of which the sieve would keep nothing.
 */
export function cull(root: Node, layers: u32, isShadow: bool, willSift: bool): u32 {
  wantedLayers = layers
  wantedLook = isShadow ? CASTS_SHADOW : 0
  sifts = willSift
  return (walk(root, 0b111111, found) - found) >> 2
}

/** Only the planes in `mask` cut the node's parent. Writes from `out` on, and returns where it stopped. */
function walk(node: Node, mask: u32, out: usize): usize {
  const crossing = planesCrossing(node, planes, mask)
  if (crossing === OUTSIDE || (sifts && isAllTooSmall(currentLens(), node))) return out
  if (node.height > 0) return walk(node.right, crossing, walk(node.left, crossing, out))

  const layers = i32x4.splat(wantedLayers)
  const look = i32x4.splat(wantedLook)
  for (let group = node.bucket, end = at(group, node.count); group < end; group += 16) {
    const otherLayer = i32x4.eq(v128.and(v128.load(group, LAYERS), layers), i32x4.splat(0))
    const looksRight = i32x4.eq(v128.and(v128.load(group, LOOK), look), look)
    const passed = i32x4.bitmask(v128.andnot(v128.and(lanesInside(group, planes, crossing), looksRight), otherLayer))
    if (passed === 15) {
      v128.store(out, i32x4.add(i32x4.splat(group), i32x4(0, 4, 8, 12)))
      out += 16
      continue
    }
    for (let lane: u32 = 0; lane < 4; lane++) {
      store<usize>(out, at(group, lane))
      out = at(out, (passed >> lane) & 1)
    }
  }
  return out
}

/** Orders the first `count` of `found` as sort.as.ts does entities, and writes their ids in that order to `ids`. */
export function sort(count: u32, ids: usize, meshBits: u32, stateBits: u32, x: f32, y: f32, z: f32): u32 {
  const lens = currentLens()
  let opaque: u32 = 0
  for (let index: u32 = 0; index < count; index++) {
    const item = load<usize>(at(found, index))
    const look = load<u32>(item, LOOK)
    const traits = load<u32>(at(materialTraits, look >> 2))
    setState(index, traits, drawnMesh(lens, load<u32>(item, MESH)), meshBits, look & 1)
    if (isOpaque(traits)) enterOpaque(index, opaque++)
    else enterBlended(index, opaque, traits, load<f32>(item, X) * x + load<f32>(item, Y) * y + load<f32>(item, Z) * z)
  }
  const batchCount = order(count, opaque, stateBits)
  for (let place: u32 = 0; place < count; place++) {
    store<u32>(at(ids, place), load<u32>(load<usize>(at(found, load<u32>(at(sorted, place)))), ID))
  }
  return batchCount
}
