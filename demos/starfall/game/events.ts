import { type Entity, Transform, type World } from 'colonnade'
import type { Shape } from './shapes.ts'
import type { Upgrade } from './state.ts'

/** A point of the arena. */
export interface Spot {
  readonly x: number
  readonly y: number
}

export interface SwarmOrder {
  readonly shape: Shape
  readonly motes: number
  /** Metres a second, in an arena of the usual height. */
  readonly speed: number
  readonly size: number
  /** The time that they take to hatch. */
  readonly seconds: number
  /** In shares of the arena. Default: near the ship, or the Queen if she is there. */
  readonly place?: readonly [x: number, y: number]
  /** The seconds for which it has already been flying. */
  readonly headStart?: number
  /** The barrels of a gunner that falls in its middle. */
  readonly escort?: number
}

export interface OrganOrder {
  readonly model: 'gunner' | 'eye'
  readonly count: number
  readonly health: number
  readonly radius: number
  readonly reach: number
  readonly orbit: number
  readonly gun: { barrels: number; interval: number; fan?: number; turn?: number }
}

// The rules only say what has happened. Effects, sound and the page each subscribe to what they care about.
declare module 'colonnade' {
  interface EventPayloads {
    /** The opening has ended or been skipped, and the player has the controls. */
    'ship.launch': undefined
    'ship.hit': Spot
    'ship.lost': Spot
    'campaign.fail': undefined
    caption: { readonly text: string }
    'chapter.start': { readonly title: string; readonly hint: string }
    'attack.swarm': SwarmOrder
    'attack.meteor': { readonly speed: number }
    'attack.gunner': { readonly barrels: number }
    'queen.arrive': undefined
    'queen.grow': OrganOrder
    /** The last of her organs is gone. */
    'queen.wounded': Spot
    'queen.burst': undefined
    'queen.die': undefined
    'upgrade.offer': undefined
    'upgrade.taken': Spot & { readonly upgrade: Upgrade }
    'shot.gun': Spot
    'shot.lance': Spot
    'shot.seekers': Spot
    'shot.nova': Spot
    'shot.enemy': Spot
    'nova.ready': undefined
    /** An enemy was hit, and survived. */
    'enemy.hit': Spot & { readonly enemy: Entity }
    /** Once for all the motes that a step has ended, where one of them was. */
    'swarm.cut': Spot & { readonly motes: number }
    explosion: Spot & { readonly radius: number; readonly isFriendly?: boolean }
    pickup: Spot
    firework: undefined
  }
}

export function spotOf(world: World, e: Entity): Spot {
  const { x, y } = world.store(Transform).position
  return { x: x[e], y: y[e] }
}
