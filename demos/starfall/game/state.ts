import { defineResource } from 'colonnade'

export const MOST_SHIELDS = 4

const KILLS_PER_MULTIPLE = 150
const HIGHEST_MULTIPLIER = 9

export type Screen = 'title' | 'playing' | 'paused' | 'over'

export function newGame(screen: Screen) {
  return {
    screen,
    /** While the opening flies the ship, the controls do not. */
    inOpening: screen === 'playing',
    score: 0,
    shields: MOST_SHIELDS,
    /** Kills since the ship was last hit. */
    streak: 0,
    /** The nova is ready at 1. */
    charge: 0,
    /** From 0 to 1: how hard the camera shakes. */
    shake: 0,
    /** Seconds since the ship was lost. */
    overFor: 0,
    wave: 1,
  }
}

export type GameState = ReturnType<typeof newGame>

/** All that a restart resets, other than entities. */
export const Game = defineResource('Game', () => newGame('title'))

/** The part of the XY plane that is in view, measured from the origin. */
export const Arena = defineResource('Arena', () => ({ halfWidth: 40, halfHeight: 22.5, metresPerPixel: 1 / 16 }))

/** What the menus ask of the next fixed step. They run once a frame, so to the rules and to a replay this is input. */
export const Orders = defineResource('Orders', () => ({ next: null as 'game.start' | 'game.play' | null }))

export function multiplierOf({ streak }: GameState): number {
  return Math.min(1 + Math.floor(streak / KILLS_PER_MULTIPLE), HIGHEST_MULTIPLIER)
}
