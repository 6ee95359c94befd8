import type { App } from 'colonnade'
import type { Sample } from './growth.ts'
import { createRounds, type GameName } from './rounds.ts'

export type Remote = ReturnType<typeof createRounds> & { sample(): Sample; elapsed(): number }

/** Of game time, between two frames that are drawn. */
const UNDRAWN_SECONDS = 0.5

/** Gives the runner control of a game's page, as `soak`. */
export function attach(app: App, name: GameName): void {
  // Automatic quality would resize the targets as the machine's load changes.
  app.renderer?.setQuality('medium')
  let drawnAt = 0
  const rounds = createRounds(app, name, async (seconds) => {
    // Steps between the loop's own frames hurry the game, which a server would not follow.
    if (name !== 'arena' && app.time.elapsed - drawnAt < UNDRAWN_SECONDS) {
      app.systems.disable('render')
      app.step(seconds)
      app.systems.enable('render')
      return
    }
    await new Promise(requestAnimationFrame)
    drawnAt = app.time.elapsed
  })
  const soak: Remote = {
    ...rounds,
    sample() {
      const { bytes = Number.NaN, ...objects } = app.renderer?.countResources() ?? {}
      return { entities: app.world.count(), ...objects, gpuBytes: bytes }
    },
    elapsed: () => app.time.elapsed,
  }
  Object.assign(globalThis, { soak })
}
