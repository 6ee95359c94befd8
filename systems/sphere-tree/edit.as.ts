import { add, at, sub } from '../transform/simd.as'
import { adopt, build } from './build.as'
import { BUCKET_ITEMS, COLUMN_BYTES, exists, Node, RECORD_BYTES, Tree } from './layout.as'
import { append, copyItem, createNode, extract, fitLeaf, freeNode } from './leaves.as'

// Each edit changes one path from a leaf to the root, so none ever costs a rebuild.

declare const treeAddress: usize
/** Room for the records of a full leaf, and one more. */
declare const overflow: usize

/** How far the heights of two siblings may differ. Rotations know nothing of space, so they should be rare. */
const MOST_LEAN: i32 = 3
/** Sibling leaves with no more than this between them become one. */
const SPARSE_ITEMS: u32 = 24

/** Adds each record to the leaf that it enlarges least. */
export function insert(records: usize, count: u32): void {
  const tree = changetype<Tree>(treeAddress)
  for (let record = records, end = records + count * RECORD_BYTES; record < end; record += RECORD_BYTES) {
    if (!exists(tree.root)) {
      graft(record, 1)
      continue
    }
    const center = v128.load(record)
    const radius = v128.load32_splat(record, 12)
    const leaf = descend(tree.root, sub(center, radius), add(center, radius), 0)
    if (leaf.count < BUCKET_ITEMS) {
      append(tree, leaf, record, 4)
      fitLeaf(leaf)
      mendFrom(leaf.parent)
    } else {
      split(tree, leaf, record)
    }
  }
}

/** Adds the records as a subtree of their own, which is quicker for many, and keeps them together. */
export function graft(records: usize, count: u32): void {
  const tree = changetype<Tree>(treeAddress)
  let scion = build(tree, records, count)
  if (!exists(tree.root) || tree.root.height < scion.height) {
    const lower = tree.root
    tree.root = scion
    if (!exists(lower)) return
    scion = lower
  }
  const sibling = descend(tree.root, scion.min, scion.max, scion.height)
  const fork = createNode(tree)
  replace(tree, sibling, fork)
  adopt(fork, sibling, scion)
  mendFrom(fork)
}

export function remove(id: u32): void {
  const tree = changetype<Tree>(treeAddress)
  const leaf = extract(tree, id)
  const fork = leaf.parent
  if (exists(fork)) {
    const sibling = fork.left === leaf ? fork.right : fork.left
    if (leaf.count === 0 || (sibling.height === 0 && leaf.count + sibling.count <= SPARSE_ITEMS)) {
      dissolve(tree, leaf, sibling)
      return
    }
  } else if (leaf.count === 0) {
    clear()
    return
  }
  fitLeaf(leaf)
  mendFrom(fork)
}

export function clear(): void {
  const tree = changetype<Tree>(treeAddress)
  if (exists(tree.root)) freeAll(tree, tree.root)
  tree.root = changetype<Node>(0)
}

function freeAll(tree: Tree, node: Node): void {
  if (node.height > 0) {
    freeAll(tree, node.left)
    freeAll(tree, node.right)
  }
  freeNode(tree, node)
}

/** The node no higher than `height` that a box suits best. */
function descend(node: Node, min: v128, max: v128, height: i32): Node {
  while (node.height > height)
    node = costOf(node.left, min, max) <= costOf(node.right, min, max) ? node.left : node.right
  return node
}

/** How much a node's sides must grow to hold a box. Where neither of two must, the smaller costs less. */
// @inline
function costOf(node: Node, min: v128, max: v128): f32 {
  const grown = sumOfSides(f32x4.pmin(node.min, min), f32x4.pmax(node.max, max))
  return grown - sumOfSides(node.min, node.max) * 0.999
}

// @inline
function sumOfSides(min: v128, max: v128): f32 {
  const sides = sub(max, min)
  return f32x4.extract_lane(sides, 0) + f32x4.extract_lane(sides, 1) + f32x4.extract_lane(sides, 2)
}

function split(tree: Tree, leaf: Node, record: usize): void {
  for (let place: u32 = 0; place < BUCKET_ITEMS; place++) {
    copyItem(overflow + place * RECORD_BYTES, 4, at(leaf.bucket, place), COLUMN_BYTES)
  }
  copyItem(overflow + BUCKET_ITEMS * RECORD_BYTES, 4, record, 4)
  const fork = build(tree, overflow, BUCKET_ITEMS + 1)
  replace(tree, leaf, fork)
  freeNode(tree, leaf)
  mendFrom(fork.parent)
}

/** Hands a leaf's items to its sibling, which takes their parent's place. */
function dissolve(tree: Tree, leaf: Node, sibling: Node): void {
  for (let place: u32 = 0; place < leaf.count; place++) append(tree, sibling, at(leaf.bucket, place), COLUMN_BYTES)
  if (leaf.count > 0) fitLeaf(sibling)
  replace(tree, leaf.parent, sibling)
  freeNode(tree, leaf.parent)
  freeNode(tree, leaf)
  mendFrom(sibling.parent)
}

function replace(tree: Tree, old: Node, heir: Node): void {
  const parent = old.parent
  heir.parent = parent
  if (!exists(parent)) tree.root = heir
  else if (parent.left === old) parent.left = heir
  else parent.right = heir
}

/** Brings the boxes, heights and balance of an inner node and of all above it up to date. */
function mendFrom(node: Node): void {
  for (; exists(node); node = node.parent) {
    const lean = node.left.height - node.right.height
    if (lean > MOST_LEAN) rotate(node, node.left, node.right)
    else if (lean < -MOST_LEAN) rotate(node, node.right, node.left)
    else adopt(node, node.left, node.right)
  }
}

/** The short child changes places with the tall one's taller child. */
function rotate(node: Node, tall: Node, short: Node): void {
  const isLeftTaller = tall.left.height > tall.right.height
  const raised = isLeftTaller ? tall.left : tall.right
  adopt(tall, short, isLeftTaller ? tall.right : tall.left)
  adopt(node, raised, tall)
}
