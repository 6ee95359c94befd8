import { defineResource, defineSystem, type SystemContext } from 'colonnade'

declare module 'colonnade' {
  interface EventPayloads {
    /** From the shell, in a fixed step: set up a new game, in place of whatever there is. */
    'game.start': undefined
    /** From the shell, in a fixed step: the player has gone back to the title. */
    'game.quit': undefined
    /** From the game's rules. A higher score is better. */
    'game.won': { readonly score: number }
    'game.lost': { readonly score: number }
  }
}

export type Stage = 'title' | 'playing' | 'won' | 'lost'

/** What the rules may know of the screens. A pause is not among it, since no fixed step runs in one. */
export const Round = defineResource('Round', () => ({ stage: 'title' as Stage }))

/** What the menus ask of the next fixed step. They run once a frame, so to the rules and to a replay this is input. */
export const Orders = defineResource('Orders', () => ({ next: null as 'game.start' | 'game.quit' | null }))

/** For the `runIf` of rules that rest behind the title and the endings. */
export function isPlaying({ world }: Pick<SystemContext, 'world'>): boolean {
  return world.resource(Round).stage === 'playing'
}

export const obeyOrders = defineSystem({
  name: 'obey-orders',
  phase: 'fixedUpdate',
  run({ world, events }) {
    const orders = world.resource(Orders)
    const { next } = orders
    if (next === null) return
    orders.next = null
    world.resource(Round).stage = next === 'game.start' ? 'playing' : 'title'
    events.notify(next)
  },
})
