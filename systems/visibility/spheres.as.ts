// Each entity's bounding sphere in the world. What cannot be seen has a radius of minus infinity.
export declare const centerX: usize
export declare const centerY: usize
export declare const centerZ: usize
export declare const radius: usize

/** A bit for each entity: set if it has a mesh that may move. The spheres of the others mean nothing. */
declare const movers: usize

/** The bits of the 32 entities from `block` on, which is a multiple of 32. */
// @inline
export function moversFrom(block: u32): u32 {
  return load<u32>(movers + (block >> 3))
}
