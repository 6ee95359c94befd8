/** Rooms are made of square bays, this many metres along each side. */
export const BAY = 5
/** From a bay's edge to the face of a wall on it. */
export const INSET = 0.4
export const DOORWAY = { width: 2.4, spring: 2.2 }

/** A way to build. Its arches start at the height `spring`, and climb by `rise`. */
export interface Order {
  readonly spring: number
  readonly rise: number
  /** How sharp its arches are; 0 is round. */
  readonly point: number
  /** The radius of a pier. */
  readonly girth: number
  readonly flutes: number
  /** How far its floor lies below its doorways. */
  readonly sill: number
  readonly ornament: 'none' | 'arcade' | 'niches' | 'panels'
}

export const ORDERS = {
  plain: { spring: 2.3, rise: 2.3, point: 0.2, girth: 0.45, flutes: 0, sill: 0, ornament: 'none' },
  lofty: { spring: 4.8, rise: 3.4, point: 0.7, girth: 0.5, flutes: 10, sill: 0, ornament: 'arcade' },
  sunken: { spring: 1.9, rise: 2.4, point: 0, girth: 0.55, flutes: 0, sill: 0.3, ornament: 'niches' },
  gilded: { spring: 4.4, rise: 2.5, point: 0, girth: 0.42, flutes: 0, sill: 0, ornament: 'panels' },
} as const satisfies Record<string, Order>

export const MOODS = ['patrol', 'wary', 'seek', 'search', 'chase', 'dazed'] as const
export type Mood = (typeof MOODS)[number]

/** In radians, to either side of where a guard faces. */
export const HALF_VIEW = 0.5
/** His sight is shown on the floor in so many slices. */
export const SIGHT_RAYS = 12

/** The bits of `Collider.layers`. Only stone blocks sight. */
export const LAYER = { stone: 1, prop: 2, thief: 4, guard: 8 }
