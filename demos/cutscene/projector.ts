import { definePlugin, sequencesPlugin } from 'colonnade'
import { DAWN } from './script/dawn.ts'
import { MOVES } from './script/moves.ts'
import { traced } from './script/trace.ts'
import { soundtrack } from './sound/plugin.ts'
import { Prop } from './stage/components.ts'
import { stage } from './stage/plugin.ts'

declare module 'colonnade' {
  interface EventPayloads {
    'dawn.start': undefined
    /** The clock is about to jump. */
    'dawn.warp': { readonly seconds: number; readonly passed: 'run' | 'skip' }
  }
}

/** Plays the script on the stage. It touches no DOM, so it also runs in Node. */
export const projector = definePlugin({
  name: 'projector',
  requires: [stage, soundtrack],
  start(app) {
    const { world, events } = app
    const sequences = app.service(sequencesPlugin)
    for (const [name, move] of Object.entries(MOVES)) sequences.define(name, move)
    sequences.define('dawn', traced(DAWN))

    let run = 0
    let startedAt = 0
    let endedAt = 0
    events.on('sequence.end', ({ id }) => {
      if (id === run) endedAt = sequences.time
    })

    const controls = {
      get ended(): boolean {
        return !sequences.isRunning(run)
      },
      /** Seconds into the cutscene. */
      get clock(): number {
        return (controls.ended ? endedAt : sequences.time) - startedAt
      },
      restart(): void {
        sequences.cancel(run)
        for (const e of world.query(Prop)) if (world.isAlive(e)) world.despawn(e)
        app.time.paused = false
        events.notify('dawn.start')
        startedAt = sequences.time
        run = sequences.run('dawn')
        // Fires what is due at 0 now, so that no skip can pass over the camera.
        sequences.warp(0)
      },
      warp(seconds: number, passed: 'run' | 'skip' = 'run'): void {
        if (controls.ended) return
        const allowed = Math.max(seconds, -controls.clock)
        events.notify('dawn.warp', { seconds: allowed, passed })
        sequences.warp(allowed, { passed })
      },
    }
    return controls
  },
})
