import type { App } from 'colonnade'
import { shell } from '../../demos/shared/shell/plugin.ts'
import { Orders } from '../../demos/shared/shell/round.ts'
import { burglar } from '../../test/demos/burglar.ts'
import { createPilot } from '../../test/demos/pilot.ts'
import { shepherd } from '../../test/demos/shepherd.ts'

interface Player {
  /** The seconds between two decisions. */
  readonly reaction: number
  /** Gives the function that makes one round's decisions. */
  join(app: App): () => void
}

export const PLAYERS = {
  starfall: { reaction: 2 / 15, join: createPilot },
  highlands: { reaction: 0.2, join: (app) => () => shepherd(app) },
  vault: {
    reaction: 1 / 15,
    join(app) {
      const plan = burglar(app).heist()
      return () => void plan.next()
    },
  },
  arena: {
    reaction: 1 / 15,
    // Flies in circles and sweeps its gun around.
    join:
      ({ input, time }) =>
      () => {
        input.drive('right', Math.cos(time.elapsed / 2))
        input.drive('up', Math.sin(time.elapsed / 2))
        input.drive('aim.right', Math.cos(time.elapsed))
        input.drive('aim.up', Math.sin(time.elapsed))
      },
  },
} satisfies Record<string, Player>

export type GameName = keyof typeof PLAYERS

/** Plays a game round after round. `frame` lets about that many seconds of it pass. */
export function createRounds(app: App, name: GameName, frame: (seconds: number) => Promise<unknown>) {
  const { reaction, join } = PLAYERS[name]
  const screens = app.service(shell)

  async function pass(seconds: number, isOver = () => false, decide = () => {}): Promise<void> {
    const end = app.time.elapsed + seconds
    while (app.time.elapsed < end && !isOver()) {
      decide()
      await frame(reaction)
    }
  }

  return {
    /** Does as the menu would, and lets the game settle. */
    async order(next: 'game.start' | 'game.quit'): Promise<void> {
      app.world.resource(Orders).next = next
      await pass(1)
    },
    /** Plays until the round ends or the time is up, and tells which screen shows then. */
    async play(seconds: number): Promise<string> {
      await pass(seconds, () => screens.current !== 'playing', join(app))
      return screens.current
    },
  }
}
