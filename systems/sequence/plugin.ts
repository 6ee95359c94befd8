import type { CorePlugin } from '../../ecs/runtime.ts'
import type { Phase } from '../../ecs/system.ts'
import { Sequences } from './sequences.ts'

/** Offers `Sequences`, whose clock moves in `update`: tweens are smooth at any frame rate. */
export const sequencesPlugin = /* @__PURE__ */ createPlugin('sequences', 'update')

/** Offers a second `Sequences`, whose clock moves in `fixedUpdate`: its steps fall on the same ticks in every run. */
export const fixedSequencesPlugin = /* @__PURE__ */ createPlugin('fixed-sequences', 'fixedUpdate')

function createPlugin(name: string, phase: Phase): CorePlugin<Sequences> {
  return {
    name,
    start(app) {
      const sequences = new Sequences(app)
      app.addSystem({
        name,
        phase,
        runIf: ({ time }) => !time.paused,
        run: ({ time }) => sequences.update(time.delta),
      })
      return sequences
    },
    stop: (sequences) => sequences.clear(),
  }
}
