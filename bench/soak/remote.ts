import type { App } from 'colonnade'
import type { Sample } from './growth.ts'
import { createRounds, type GameName } from './rounds.ts'

export type Remote = ReturnType<typeof createRounds> & { sample(): Sample; elapsed(): number }

/** Gives the runner control of a game's page, as `soak`. */
export function attach(app: App, name: GameName): void {
  // Automatic quality would resize the targets as the machine's load changes.
  app.renderer?.setQuality('medium')
  const rounds = createRounds(app, name, async (seconds) => {
    await new Promise(requestAnimationFrame)
    // A step on top of the loop's own hurries the game, which a server would not follow.
    if (name !== 'arena') app.step(seconds)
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
