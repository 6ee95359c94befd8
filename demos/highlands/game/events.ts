import type { Entity } from 'colonnade'

export interface Penning {
  readonly entity: Entity
  readonly points: number
  /** How many have come in on each other's heels, this one included. */
  readonly streak: number
}

declare module 'colonnade' {
  interface EventPayloads {
    'dog.bark': { readonly entity: Entity }
    /** A calm sheep has taken fright. */
    'sheep.startle': { readonly entity: Entity }
    'sheep.pen': Penning
    'day.start': undefined
    /** Little daylight is left. */
    'day.dusk': undefined
    /** Enough are in. */
    'day.done': { readonly bonus: number }
  }
}
