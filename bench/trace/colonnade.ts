import { createApp } from 'colonnade'
import { buildRoom } from '../../demos/cornell/room.ts'
import type { Tile } from '../../render/trace/scene.ts'
import { Tracer } from '../../render/trace/tracer.ts'
import { View } from '../../systems/camera/view.ts'
import { captureScene } from '../../systems/trace/capture/capture.ts'
import { DEFAULT_BOUNCES } from '../../systems/trace/settings.ts'
import type { Entry } from '../contender.ts'

const SAMPLES = 2

/** The Cornell box as one square tile of `size` pixels, on this thread: what each worker does. */
export const entry: Entry = async (mode, size) => {
  const app = createApp({ capacity: 64 })
  const { camera } = buildRoom(app.world)
  const scene = captureScene(app)
  const side = Math.round(Math.sqrt(size))
  const view = Object.assign(new View(), { width: side, height: side })
  view.look(app.world, camera, camera, 1)
  const tile: Tile = {
    mode: mode === 'ray' ? 'ray' : 'path',
    camera: view,
    pictureWidth: side,
    pictureHeight: side,
    x: 0,
    y: 0,
    width: side,
    height: side,
    firstSample: 0,
    sampleCount: SAMPLES,
    bounces: DEFAULT_BOUNCES,
    seed: 0,
  }
  return () => {
    const tracer = new Tracer(scene)
    let rays = 0
    return {
      run() {
        rays = tracer.traceTile(tile).rays
      },
      outcome: () => ({ rays }),
    }
  }
}
