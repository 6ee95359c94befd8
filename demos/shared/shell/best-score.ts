import type { App } from 'colonnade'
import { keptNumber } from './kept.ts'

/** Follows a game's endings. `isNew` tells whether the latest set the record. */
export function keepBestScore({ events }: App, game: string) {
  const kept = keptNumber(`${game}.best`, 0)
  const best = { score: kept.load(), isNew: false }
  function compare({ score }: { score: number }): void {
    // Another tab may have done better meanwhile.
    const toBeat = Math.max(best.score, kept.load())
    best.isNew = score > toBeat
    best.score = Math.max(score, toBeat)
    kept.save(best.score)
  }
  events.on('game.won', compare)
  events.on('game.lost', compare)
  return best
}
