import { defineResource, type World } from 'colonnade'
import { type Ground, groundOf, Terrain } from 'colonnade/noise'
import { isPlaying } from '../../shared/shell/round.ts'

export function newGame() {
  return {
    /** An index into `DAYS`. */
    day: 0,
    /** From 0, morning, to 1, nightfall, and a little beyond. */
    hour: 0,
    /** The seconds since the day's work was done, or `null` while it goes on. */
    rested: null as number | null,
    penned: 0,
    streak: 0,
    sinceLastPenned: 0,
    score: 0,
  }
}

/** All that a restart resets, other than entities. */
export const Game = defineResource('Game', newGame)

/** Whether the dog is out herding, and not behind the title, an ending or the rest between two days. */
export function isWorking(context: { world: World }): boolean {
  return isPlaying(context) && context.world.resource(Game).rested === null
}

export function groundIn(world: World): Ground {
  return groundOf(world, world.query(Terrain)[0])
}
