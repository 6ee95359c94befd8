import { ownPort } from '../../render/threads.ts'
import type { Tile, TraceScene } from '../../render/trace/scene.ts'
import { Tracer } from '../../render/trace/tracer.ts'
import { serveJobs } from '../../render/worker-pool.ts'

serveJobs(createTracing(), ownPort())

function createTracing(): (scene: TraceScene) => (tile: Tile) => object {
  let tracer: Tracer
  return (scene) => {
    tracer?.dispose()
    tracer = new Tracer(scene)
    return (tile) => tracer.traceTile(tile)
  }
}
