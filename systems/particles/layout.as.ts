/**
 * An emitter's block. pool.ts has the same offsets.
 *
 *   byte 0       this header
 *   byte 192     the emitter's matrix in the frame before, column by column
 *   byte 256     its matrix now
 *   byte 320     its particles, in groups of four
 */
// @unmanaged
export class Pool {
  count: u32
  /** The length of this frame. */
  delta: f32
  /** Of the eddies, in turns. */
  phase: f32
  /** The age in seconds of the first particle to be spawned, and how much younger each next one is. */
  oldest: f32
  interval: f32

  /** Results of `settle`: the emitter's longest axis, how far a sprite reaches from its middle, a box in the world. */
  scale: f32
  reach: f32
  minX: f32
  minY: f32
  minZ: f32
  maxX: f32
  maxY: f32
  maxZ: f32

  /** The effect, from motion.ts. */
  region: f32
  extentX: f32
  extentY: f32
  extentZ: f32
  /** 1 minus the cosine of the widest angle from +Y. */
  spread: f32
  minSpeed: f32
  maxSpeed: f32
  minLife: f32
  maxLife: f32
  pullX: f32
  pullY: f32
  pullZ: f32
  drag: f32
  inheritance: f32
  turbulence: f32
  eddiesInMetre: f32
  stretch: f32
  /** Half the diagonal of the largest sprite. */
  radius: f32
  isLocal: f32
}

export const EARLIER_MATRIX: usize = 192
export const MATRIX: usize = 256
const FIRST_GROUP: usize = 320

/** Four particles, one in each lane. Lanes past the pool's count are dead. */
// @unmanaged
export class Group {
  x: v128
  y: v128
  z: v128
  /** As a share of its life: from 1 on, it is dead. */
  age: v128
  velocityX: v128
  velocityY: v128
  velocityZ: v128
  /** A whole number up to LAST_VARIANT, which gives it its life here, and its looks in the shader. */
  variant: v128
}

export const GROUP_BYTES: usize = 128
export const LAST_VARIANT: f32 = 2047

/** The group that holds a particle. */
// @inline
export function groupOf(pool: Pool, particle: u32): Group {
  return changetype<Group>(changetype<usize>(pool) + FIRST_GROUP + (particle >> 2) * GROUP_BYTES)
}
