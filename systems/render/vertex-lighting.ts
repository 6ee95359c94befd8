import type { Plugin } from '../../ecs/plugin.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Pipeline } from '../../render/materials/pipeline.ts'
import { litByVertex } from '../../render/materials/vertex-lit.ts'
import type { Renderer } from '../../render/renderer.ts'
import { drawPlugin } from '../draw/plugin.ts'

/** While the quality has no `hdr`, lights standard materials at their vertices, which costs a pixel next to nothing. */
export const vertexLightingPlugin: Plugin<void, Runtime & { readonly renderer: Renderer | null }> = {
  name: 'vertex-lighting',
  requires: [drawPlugin],
  start(app) {
    const { renderer } = app
    if (!renderer) return
    const batcher = app.service(drawPlugin)
    const twins = new WeakMap<object, Pipeline>()
    const release = batcher.catalog.onUnused
    batcher.catalog.onUnused = (unused) => {
      const twin = twins.get(unused)
      if (twin) release(twin)
      release(unused)
    }

    app.addSystem({
      name: 'vertex-lighting',
      phase: 'render',
      sets: ['per-view'],
      before: ['render'],
      runIf: () => !renderer.quality.hdr,
      run() {
        const { batches, batchCount } = batcher.drawList
        for (let index = 0; index < batchCount; index++) {
          const batch = batches[index]
          if (batch.geometry.topology !== 'triangles') continue
          const twin = twins.get(batch.pipeline) ?? litByVertex(batch.pipeline)
          twins.set(batch.pipeline, twin)
          batch.pipeline = twin
        }
      },
    })
  },
}
