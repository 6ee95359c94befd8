import type { ReadonlyVec3 } from 'gl-matrix'
import { ColonnadeError, checkNumber, checkOptions, show } from '../../../ecs/errors.ts'
import type { Runtime } from '../../../ecs/runtime.ts'
import { faultOfLayout, ProbeGrid } from '../../../render/probes/grid.ts'
import { ProbeUpdater, RAYS_PER_UPDATE } from '../../../render/probes/updater.ts'
import { Tracer } from '../../../render/trace/tracer.ts'
import { captureScene } from '../capture/capture.ts'
import { PROBE_CAPTURE } from './watched-scene.ts'

/** The box that `bakeProbes` fills, and how much work it does. */
export interface BakeOptions {
  /** The middle of the box. Default the origin. */
  position?: ReadonlyVec3
  /** In metres. */
  size: ReadonlyVec3
  /** The cells along each axis. A probe is in the middle of each. */
  counts: ReadonlyVec3
  /** How many rays a probe's light is the average of. Default 2048. */
  rays?: number
  /** The rounds of 128 rays before those, each of which carries the light at least one bounce further. Default 6. */
  bounces?: number
  signal?: AbortSignal
  /** With the share that is done. */
  onProgress?(share: number): void
}

/** The milliseconds after which a bake lets others have the thread. */
const TURN = 12

/** Traces the probes of a box in the world as it is now, for `BakedProbes`. The same world gives the same grid. */
export async function bakeProbes(app: Runtime, options: BakeOptions): Promise<ProbeGrid> {
  checkOptions('bakeProbes', options, ['position', 'size', 'counts', 'rays', 'bounces', 'signal', 'onProgress'])
  const { position = [0, 0, 0], size, counts, rays = 2048, bounces = 6, signal, onProgress } = options
  for (const [name, vector] of Object.entries({ position, size, counts })) {
    if (vector?.length !== 3 || !Array.from(vector).every(Number.isFinite))
      throw new ColonnadeError('INVALID_ARGUMENT', `bakeProbes: "${name}" must be three numbers; got ${show(vector)}.`)
  }
  const fault = faultOfLayout(size, counts)
  if (fault) throw new ColonnadeError('INVALID_ARGUMENT', `bakeProbes: ${fault}`)
  checkNumber('bakeProbes: "rays"', rays, { min: 1, max: 1 << 20, integer: true })
  checkNumber('bakeProbes: "bounces"', bounces, { min: 0, max: 1000, integer: true })

  const grid = new ProbeGrid(size, counts)
  const middle = Float32Array.from(position)
  const updater = new ProbeUpdater()
  const rounds = bounces + Math.ceil(rays / RAYS_PER_UPDATE)
  const tracer = new Tracer(captureScene(app, PROBE_CAPTURE))
  let since = performance.now()
  try {
    for (let round = 0; round < rounds; round++) {
      for (let probe = 0; probe < grid.count; probe++) {
        if (signal?.aborted) throw new ColonnadeError('ABORTED', 'The bake was cancelled.')
        updater.update(tracer, grid, middle, probe, round, 1 / Math.max(round - bounces + 1, 1))
        if (performance.now() - since < TURN) continue
        await new Promise((resolve) => setTimeout(resolve))
        since = performance.now()
      }
      onProgress?.((round + 1) / rounds)
    }
  } finally {
    tracer.dispose()
  }
  return grid
}
