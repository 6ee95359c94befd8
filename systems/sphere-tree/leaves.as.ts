import { greatestLane, leastLane } from '../../geometry/lanes.as'
import { add, at, sub } from '../transform/simd.as'
// biome-ignore format: one line reads better
import { BUCKET_BYTES, BUCKET_ITEMS, COLUMN_BYTES, FIELDS, ID, LAYERS, NODE_BYTES, Node, OWNER, RADIUS, RANGE, Tree, X, Y, Z } from './layout.as'

/** Gives memory that starts a cache line, and that the tree keeps for as long as it lives. */
declare function allocateSlab(bytes: usize): usize

const CHUNKS_IN_SLAB: usize = 64

export function createNode(tree: Tree): Node {
  if (tree.freeNodes === 0) tree.freeNodes = listOfChunks(NODE_BYTES)
  const address = tree.freeNodes
  tree.freeNodes = load<usize>(address)
  memory.fill(address, 0, NODE_BYTES)
  return changetype<Node>(address)
}

export function createLeaf(tree: Tree): Node {
  if (tree.freeBuckets === 0) tree.freeBuckets = listOfChunks(BUCKET_BYTES)
  const bucket = tree.freeBuckets
  tree.freeBuckets = load<usize>(bucket)
  for (let place: u32 = 0; place < BUCKET_ITEMS; place++) vacate(at(bucket, place))
  const leaf = createNode(tree)
  leaf.bucket = bucket
  store<Node>(bucket, leaf, OWNER)
  return leaf
}

/** Frees a node, and a leaf's bucket, but no children. */
export function freeNode(tree: Tree, node: Node): void {
  if (node.height === 0) {
    store<usize>(node.bucket, tree.freeBuckets)
    tree.freeBuckets = node.bucket
  }
  store<usize>(changetype<usize>(node), tree.freeNodes)
  tree.freeNodes = changetype<usize>(node)
}

/** Adds an item to a leaf that has room. Its values lie `stride` bytes apart: in a record, or in another bucket. */
export function append(tree: Tree, leaf: Node, source: usize, stride: usize): void {
  put(tree, leaf, leaf.count++, source, stride)
}

/** Takes an item out of its bucket, where the last takes its place. Returns the leaf. */
export function extract(tree: Tree, id: u32): Node {
  const home = load<u32>(at(tree.homes, id))
  const place = home & (BUCKET_ITEMS - 1)
  const leaf = load<Node>(home - place, OWNER)
  const last = at(leaf.bucket, --leaf.count)
  put(tree, leaf, place, last, COLUMN_BYTES)
  vacate(last)
  return leaf
}

// @inline
export function copyItem(target: usize, targetStride: usize, source: usize, sourceStride: usize): void {
  for (let field: u32 = 0; field < FIELDS; field++) {
    store<u32>(target + field * targetStride, load<u32>(source + field * sourceStride))
  }
}

/** Makes a leaf's box as tight as its items allow. */
export function fitLeaf(leaf: Node): void {
  // biome-ignore format: the lanes read best in their groups
  let lowX = f32x4.splat(Infinity), lowY = lowX, lowZ = lowX, lowW = lowX
  // biome-ignore format: the lanes read best in their groups
  let highX = f32x4.splat(-Infinity), highY = highX, highZ = highX, highW = highX
  for (let group = leaf.bucket, end = at(group, leaf.count); group < end; group += 16) {
    const radius = v128.load(group, RADIUS)
    lowX = f32x4.pmin(lowX, sub(v128.load(group, X), radius))
    lowY = f32x4.pmin(lowY, sub(v128.load(group, Y), radius))
    lowZ = f32x4.pmin(lowZ, sub(v128.load(group, Z), radius))
    lowW = f32x4.pmin(lowW, f32x4.neg(v128.load(group, RANGE)))
    highX = f32x4.pmax(highX, add(v128.load(group, X), radius))
    highY = f32x4.pmax(highY, add(v128.load(group, Y), radius))
    highZ = f32x4.pmax(highZ, add(v128.load(group, Z), radius))
    highW = f32x4.pmax(highW, radius)
  }
  leaf.min = f32x4(leastLane(lowX), leastLane(lowY), leastLane(lowZ), leastLane(lowW))
  leaf.max = f32x4(greatestLane(highX), greatestLane(highY), greatestLane(highZ), greatestLane(highW))
}

function put(tree: Tree, leaf: Node, place: u32, source: usize, stride: usize): void {
  const item = at(leaf.bucket, place)
  copyItem(item, COLUMN_BYTES, source, stride)
  store<u32>(at(tree.homes, load<u32>(item, ID)), leaf.bucket + place)
}

// @inline
function vacate(item: usize): void {
  store<f32>(item, 0, X)
  store<f32>(item, 0, Y)
  store<f32>(item, 0, Z)
  store<f32>(item, -Infinity, RADIUS)
  store<f32>(item, 0, RANGE)
  store<u32>(item, 0, LAYERS)
}

function listOfChunks(bytes: usize): usize {
  const first = allocateSlab(bytes * CHUNKS_IN_SLAB)
  const last = first + bytes * (CHUNKS_IN_SLAB - 1)
  for (let chunk = first; chunk < last; chunk += bytes) store<usize>(chunk, chunk + bytes)
  store<usize>(last, 0)
  return first
}
