import { Depths } from '../occlusion/layout.as'
import { Node } from '../sphere-tree/layout.as'
import { mul, sub } from '../transform/simd.as'

/** How large things look to the camera. Shadow views use it too, so that a thing casts the shape that it shows. */
// @unmanaged
export class Lens {
  eye: v128
  /** The pixels across a sphere of radius 1: at a distance of 1, or if orthographic at any. */
  scale: f32
  isOrthographic: u32
  minPixels: f32
  /** How many times a threshold a size must regain, to undo what falling below it did. */
  slack: f32
  /** By mesh slot, 64 bytes: for each of eight levels | below, or 0 if there is no such level | mesh slot, or -1 | */
  levels: usize
  /** What the occluders hide, if `occludes`. A shadow view never does. */
  depths: Depths
}

declare const lensAddress: usize

// @inline
export function currentLens(): Lens {
  return changetype<Lens>(lensAddress)
}

// @inline
export function occludes(lens: Lens): bool {
  return changetype<usize>(lens.depths) !== 0
}

export const NO_MESH: u32 = 0xffffffff
export const LEVEL_MASK: u32 = 7
export const TOO_SMALL: u32 = 8

/** The pixels across each metre of radius at `point`. */
// @inline
export function magnificationAt(lens: Lens, point: v128): f32 {
  if (lens.isOrthographic) return lens.scale
  const offset = sub(point, lens.eye)
  const squares = mul(offset, offset)
  const squared = f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2)
  return lens.scale / sqrt<f32>(squared + 1e-20)
}

/** Whether all under a node looks so small that it would be dropped, whatever it was before. */
// @inline
export function isAllTooSmall(lens: Lens, node: Node): bool {
  const nearest = f32x4.pmin(f32x4.pmax(lens.eye, node.min), node.max)
  // The slack leaves each item room to be dropped by its own test first, which is the one that remembers.
  const magnification = magnificationAt(lens, nearest) * lens.slack
  const radius = f32x4.extract_lane(node.max, 3)
  const range = -f32x4.extract_lane(node.min, 3)
  return radius * magnification < lens.minPixels || range * magnification < 1
}

/** The address of a level of the mesh that an item's `mesh` value names. */
// @inline
export function levelOf(lens: Lens, mesh: u32, level: u32): usize {
  return lens.levels + ((mesh >> 4) << 6) + (level << 3)
}

/** The mesh slot that an item is drawn with. */
// @inline
export function drawnMesh(lens: Lens, mesh: u32): u32 {
  const level = mesh & LEVEL_MASK
  return level === 0 ? mesh >> 4 : load<u32>(levelOf(lens, mesh, level), 4)
}
