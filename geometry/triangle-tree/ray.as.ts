export const FRONT: u32 = 1
export const BACK: u32 = 2

/** What `castRay` is asked, 96 bytes. Coordinates must be within ±1e18. */
// @unmanaged
export class Ray {
  /** Hits count from `near` to `far`, both included, in lengths of the direction. */
  near: f32
  far: f32
  /** FRONT, BACK or their sum. */
  faces: u32
  /** The address of an AlphaMask, or 0. */
  mask: usize
  /** x, y, z, and a lane that is ignored. */
  origin: v128
  direction: v128
  /** Whether any hit will do. */
  stopsAtAny: bool

  // The rest is set by `castRay`: the ray's own frame, in which it starts at 0 and runs along z.
  /** Where each axis of the frame is in a packet. */
  offsetX: usize
  offsetY: usize
  offsetZ: usize
  originX: f32
  originY: f32
  originZ: f32
  shearX: f32
  shearY: f32
  directionZ: f32
}

/** What `castRay` answers, 48 bytes. */
// @unmanaged
export class Hit {
  /** -1 for a miss, which leaves only `distance` set, to the ray's `far`. */
  triangle: i32
  distance: f32
  /** The weights of the second and third corners. */
  u: f32
  v: f32
  /** Set only by `findNormal`. */
  normalX: f32
  normalY: f32
  normalZ: f32
  /** FRONT or BACK. */
  face: u32
  /** The triangle's lane in its packet, as `coordinate` takes it. */
  corners: usize
}

export const HIT: usize = 48
