import type { Vec3 } from 'colonnade'

export const ARENA_RADIUS = 31

/** A wall with round ends: all within `radius` of a line. With no length it is a pillar. */
export interface Cover {
  readonly from: Vec3
  readonly to: Vec3
  readonly radius: number
}

export function polar(radius: number, turns: number): Vec3 {
  return [radius * Math.sin(turns * 2 * Math.PI), 0, radius * Math.cos(turns * 2 * Math.PI)]
}

export function around<T>(count: number, make: (turns: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index / count))
}

export const COVER: readonly Cover[] = [
  ...around(3, (turns) => ({ from: polar(8.5, turns - 0.06), to: polar(8.5, turns + 0.06), radius: 0.9 })),
  ...around(3, (turns) => ({ from: polar(15, turns + 1 / 6), to: polar(15, turns + 1 / 6), radius: 2.2 })),
  ...around(3, (turns) => ({ from: polar(19, turns), to: polar(24, turns), radius: 0.9 })),
  ...around(6, (turns) => ({ from: polar(22, turns + 0.068), to: polar(22, turns + 0.098), radius: 0.9 })),
]

export const STARTS = around(18, (turns) => polar(28, turns + 1 / 36))

export const PADS = [
  { kind: 'triple', position: polar(0, 0) } as const,
  ...around(3, (turns) => ({ kind: 'repair', position: polar(13.5, turns) }) as const),
  ...around(3, (turns) => ({ kind: 'shield', position: polar(24, turns + 1 / 6) }) as const),
]

/** The distance to the nearest wall, negative inside one. `away` gets the direction that leads away from it. */
export function clearance(x: number, z: number, away?: Vec3): number {
  let nearest = ARENA_RADIUS - Math.sqrt(x * x + z * z)
  let awayX = -x
  let awayZ = -z
  for (let i = 0; i < COVER.length; i++) {
    const { from, to, radius } = COVER[i]
    const alongX = to[0] - from[0]
    const alongZ = to[2] - from[2]
    const share = ((x - from[0]) * alongX + (z - from[2]) * alongZ) / (alongX * alongX + alongZ * alongZ || 1)
    const held = Math.min(Math.max(share, 0), 1)
    const offX = x - from[0] - alongX * held
    const offZ = z - from[2] - alongZ * held
    const distance = Math.sqrt(offX * offX + offZ * offZ) - radius
    if (distance >= nearest) continue
    nearest = distance
    awayX = offX
    awayZ = offZ
  }
  if (away) {
    const length = Math.sqrt(awayX * awayX + awayZ * awayZ) || 1
    away[0] = awayX / length
    away[2] = awayZ / length
  }
  return nearest
}

/** The turn about Y that faces a direction. Things face -Z. */
export const headingOf = (x: number, z: number) => Math.atan2(-x, -z)
