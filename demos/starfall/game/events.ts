import type { Color, Entity, Store, Transform } from 'colonnade'

/** A point of the arena. */
export interface Spot {
  readonly x: number
  readonly y: number
}

// The rules only say what has happened. Effects, sound and the page each subscribe to what they care about.
declare module 'colonnade' {
  interface EventPayloads {
    /** The opening has ended or been skipped, and the player has the controls. */
    'game.play': undefined
    'opening.caption': { readonly text: string }
    'wave.start': { readonly wave: number }
    'wave.end': undefined
    'attack.ribbon': { readonly motes: number; readonly speed: number }
    'attack.meteor': { readonly speed: number }
    'attack.gunner': { readonly barrels: number }
    'shot.ship': Spot
    'shot.gunner': Spot
    'shot.nova': Spot
    /** An enemy was hit, and survived. */
    'hit.enemy': Spot & { readonly enemy: Entity }
    'hit.ship': Spot
    explosion: Spot & { readonly radius: number; readonly color: Color }
    pickup: Spot
  }
}

export function spotOf({ x, y }: Store<typeof Transform.schema>['position'], e: Entity): Spot {
  return { x: x[e], y: y[e] }
}
