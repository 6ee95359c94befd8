/**
 * A leaf keeps its items in a bucket: nine columns of 64 values, so that four items load as one vector.
 *
 *   | x | y | z | radius | range | layers | id | mesh | look |      256 bytes each
 *
 * An item is known by the address of its x. A free place has a radius of minus infinity and no range or layers, so no
 * test lets it pass. Outside a bucket, a "record" holds the same nine values side by side. items.ts has their meanings.
 */
export const BUCKET_ITEMS: u32 = 64
export const FIELDS: u32 = 9
export const COLUMN_BYTES: usize = 256

export const X: usize = 0
export const Y: usize = 256
export const Z: usize = 512
export const RADIUS: usize = 768
export const RANGE: usize = 1024
export const LAYERS: usize = 1280
export const ID: usize = 1536
export const MESH: usize = 1792
export const LOOK: usize = 2048
/** After the columns: the leaf that owns the bucket. */
export const OWNER: usize = 2304

export const BUCKET_BYTES: usize = 2368
export const RECORD_BYTES: usize = 36
export const NODE_BYTES: usize = 64

// @unmanaged
export class Node {
  /** The box around the spheres below. The fourth lanes hold the greatest range, negated, and the greatest radius. */
  min: v128
  max: v128
  left: Node
  right: Node
  parent: Node
  /** 0 for a leaf. */
  height: i32
  /** Of a leaf. */
  bucket: usize
  count: u32
}

// @unmanaged
export class Tree {
  root: Node
  /** By id: the address of the item's bucket, which starts a cache line, plus its place there. */
  homes: usize
  /** Unused nodes and buckets form lists through their first words. */
  freeNodes: usize
  freeBuckets: usize
}

/** Whether a link leads to a node. */
// @inline
export function exists(node: Node): bool {
  return changetype<usize>(node) !== 0
}
