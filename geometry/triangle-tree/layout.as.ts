/**
 * A node, 128 bytes, holds the boxes of four children, one in each lane.
 *
 *   0 least x   16 greatest x   32 least y   48 greatest y   64 least z   80 greatest z   96 children   112 unused
 *
 * A child is the address of a node, that of a packet plus LEAF, or 0 with a box that is inside out.
 */
export const NODE: usize = 128
export const NODE_AXIS: usize = 32
export const GREATEST: usize = 16
export const CHILDREN: usize = 96
export const LEAF: usize = 1

/**
 * A packet, 160 bytes, is a leaf: up to four triangles with corners a, b and c, one in each lane.
 *
 *   0 ax   16 bx   32 cx   48 ay   64 by   80 cy   96 az   112 bz   128 cz   144 the triangles' numbers
 *
 * A spare lane has the number -1, and the corners of the first.
 */
export const PACKET: usize = 160
export const PACKET_AXIS: usize = 48
export const CORNER: usize = 16
export const NUMBERS: usize = 144

/** The build keeps to this many levels of nodes, which bounds every stack. */
export const MOST_LEVELS: u32 = 32

/** A tree is one block: this header, then its nodes, each before its children, and then its packets. */
// @unmanaged
export class Tree {
  /** The box around all triangles, as x, y, z and a spare lane. */
  low: v128
  high: v128
  /** The address of three vertex numbers for each triangle. */
  indices: usize
  nodeCount: u32
  packetCount: u32
}

export const HEADER: usize = 64

// @inline
export function rootOf(tree: Tree): usize {
  return changetype<usize>(tree) + HEADER
}

/** A bit for each lane of a packet that holds a triangle. */
// @inline
export function usedLanes(packet: usize): i32 {
  return i32x4.bitmask(v128.load(packet, NUMBERS)) ^ 15
}

/** `triangle` is the address of a packet plus 4 for each lane. */
// @inline
export function coordinate(triangle: usize, corner: usize, axis: usize): f64 {
  return load<f32>(triangle + axis * PACKET_AXIS + corner * CORNER)
}

/** One component of (b - a) × (c - a): with axes 1 and 2 it is x, with 2 and 0 y, and with 0 and 1 z. */
// @inline
export function edgeProduct(triangle: usize, first: usize, second: usize): f64 {
  const a1 = coordinate(triangle, 0, first)
  const a2 = coordinate(triangle, 0, second)
  return (
    (coordinate(triangle, 1, first) - a1) * (coordinate(triangle, 2, second) - a2) -
    (coordinate(triangle, 1, second) - a2) * (coordinate(triangle, 2, first) - a1)
  )
}
