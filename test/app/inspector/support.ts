import { onTestFinished } from 'vitest'
import { inspectorPlugin } from '../../../app/devtools/index.ts'
import { createApp } from '../../../index.ts'

/** A headless app with an inspector. `play` steps as the loop does, with microtasks run between frames. */
export function createInspected(options = {}, capacity = 256) {
  const plugin = inspectorPlugin(options)
  const app = createApp({ capacity }).use(plugin)
  const inspector = app.service(plugin)
  onTestFinished(() => app.dispose())
  async function play(frames, seconds = 1 / 60) {
    for (let frame = 0; frame < frames; frame++) await app.step(seconds)
  }
  return { app, world: app.world, inspector, history: inspector.workbench.history, play }
}

/** The control at a path of labels, through groups. */
export function controlAt(controls, ...path) {
  return path.reduce((group, label) => group.controls.find((control) => control.label === label), { controls })
}
