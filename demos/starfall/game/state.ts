import { defineResource } from 'colonnade'

export const MOST_SHIELDS = 5
export const UPGRADES = ['spread', 'lance', 'seekers', 'blades'] as const
export type Upgrade = (typeof UPGRADES)[number]

const KILLS_PER_MULTIPLE = 1000
const HIGHEST_MULTIPLIER = 9

export function newGame() {
  return {
    /** The place in the campaign. */
    chapter: 0,
    /** While a sequence flies the ship, the controls do not. */
    inCutscene: true,
    seconds: 0,
    score: 0,
    kills: 0,
    shields: MOST_SHIELDS,
    /** Kills since the ship was last hit. */
    streak: 0,
    /** The nova is ready at 1. */
    charge: 0,
    /** From 0 to 1: how hard the camera shakes. */
    shake: 0,
    levels: { spread: 0, lance: 0, seekers: 0, blades: 0 } satisfies Record<Upgrade, number>,
  }
}

export type GameState = ReturnType<typeof newGame>

/** All that a restart resets, other than entities. */
export const Game = defineResource('Game', newGame)

/** The part of the XY plane that is in view, measured from the origin. */
export const Arena = defineResource('Arena', () => ({ halfWidth: 40, halfHeight: 22.5, metresPerPixel: 1 / 16 }))

export function multiplierOf({ streak }: GameState): number {
  return Math.min(1 + Math.floor(streak / KILLS_PER_MULTIPLE), HIGHEST_MULTIPLIER)
}
