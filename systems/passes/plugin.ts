import type { ColonnadeError } from '../../ecs/errors.ts'
import type { Plugin } from '../../ecs/plugin.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import { Graph } from '../../render/graph/graph.ts'
import type { Renderer } from '../../render/renderer.ts'
import { Passes } from './passes.ts'

/** Opens the renderer: offers `Passes`, and lets materials read targets. Headless, passes are checked but never run. */
export const passesPlugin: Plugin<Passes, Runtime & { readonly renderer?: Renderer | null }> = {
  name: 'passes',
  start(app) {
    const { renderer } = app
    const report = (failure: ColonnadeError) => app.report(failure)
    const graph = new Graph(app.log, (failure) => renderer?.failures.push(failure))
    const passes = new Passes(graph.schedule)
    if (renderer) renderer.graph = graph
    app.addSystem({
      name: 'passes',
      phase: 'render',
      sets: ['per-view'],
      before: ['render'],
      run: () => passes.link(report),
    })
    return passes
  },
}
