import { ColonnadeError, checkChoice, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { Log } from '../../ecs/log.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { TONE_MAPPINGS } from '../../render/frame.ts'
import { countCores } from '../../render/threads.ts'
import type { TraceScene } from '../../render/trace/scene.ts'
import { Camera } from '../camera/components.ts'
import { mainCamera } from '../camera/main-camera.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { View } from '../camera/view.ts'
import { captureScene } from './capture/capture.ts'
import { Crew } from './crew.ts'
import { Picture, type Shot } from './picture.ts'
import {
  DEFAULT_BOUNCES,
  DEFAULT_SAMPLES,
  MOST_BOUNCES,
  MOST_SAMPLES,
  TRACE_MODES,
  type TraceMode,
} from './settings.ts'

/** The options of `traceImage`. */
export interface TraceOptions {
  /** Default: the one that `app.view` looks through. */
  camera?: Entity
  /** Default `'path'`. */
  mode?: TraceMode
  /** In pixels. Default: the size of `app.view`; or, given only one, its proportions. */
  width?: number
  height?: number
  /** For each pixel. Default 256, or 8 for ray tracing. */
  samples?: number
  /** Default 6. With 0 there is direct light only. */
  bounces?: number
  /** Dims bright specks to this, at the price of darker caustics. Default 0, which is off. */
  clamp?: number
  /** Default 0. */
  seed?: number
  /** Default: one for each core. With 0, this thread does their job. */
  workers?: number
  /** Cancels it, with the error `ABORTED`. */
  signal?: AbortSignal
  /** Told after each tile, of a share that ends at 1. */
  onProgress?(progress: number): void
}

/** A picture from `traceImage`, in linear light. `toSrgbBytes` makes it fit to show. */
export interface TracedImage {
  readonly width: number
  readonly height: number
  /** Linear r, g, b, a in rows from the top. */
  readonly data: Float32Array
  readonly samples: number
  /** How many were cast. */
  readonly rays: number
  /** The camera's, which `data` has not had. */
  readonly exposure: number
  readonly toneMapping: (typeof TONE_MAPPINGS)[number]
}

const OPTIONS = [
  'camera',
  'mode',
  'width',
  'height',
  'samples',
  'bounces',
  'clamp',
  'seed',
  'workers',
  'signal',
  'onProgress',
]
const SIDE = { integer: true, min: 1, max: 8192 }
const WORKERS = { integer: true, min: 0, max: 256 }

/** Traces the world as it is at this call. The game can go on meanwhile, and needs no canvas. */
export async function traceImage(app: Runtime, options: TraceOptions = {}): Promise<TracedImage> {
  checkArguments(app, options)
  const camera = options.camera ?? mainCamera(app.world)
  if (camera === null) {
    throw new ColonnadeError('MISSING_COMPONENT', 'traceImage found no active Camera. Spawn one, or give "camera".')
  }
  const { layers, exposure, toneMapping } = app.world.get(camera, Camera)
  const shot = shotOf(app, camera, options)
  const workers = checkNumber('traceImage: "workers"', options.workers ?? Math.min(countCores(), WORKERS.max), WORKERS)
  if (options.signal?.aborted) throw aborted(options.signal)
  const scene = captureScene(app, { layers })
  const picture = new Picture(shot)

  await complete(picture, scene, workers, app.log, options)
  const { width, height, samples } = shot
  return { width, height, data: picture.data, samples, rays: picture.rays, exposure, toneMapping }
}

function complete(
  picture: Picture,
  scene: TraceScene,
  workers: number,
  log: Log,
  options: TraceOptions,
): Promise<void> {
  const { signal, onProgress } = options
  return new Promise((resolve, reject) => {
    const release = () => {
      signal?.removeEventListener('abort', abort)
      crew.stop()
    }
    const fail = (error: unknown) => {
      release()
      reject(error)
    }
    const abort = () => fail(aborted(signal))
    const crew = new Crew(Math.min(workers, picture.tileCount), log, fail)
    signal?.addEventListener('abort', abort)
    picture.onTile = () => {
      onProgress?.(picture.progress)
      if (!picture.isDone) return
      release()
      resolve()
    }
    crew.load(scene)
    crew.trace(picture)
  })
}

function checkArguments(app: Runtime, options: TraceOptions): void {
  const invalid = (problem: string, got: unknown) =>
    new ColonnadeError('INVALID_ARGUMENT', `traceImage: ${problem}; got ${show(got)}.`)
  if (typeof app?.service !== 'function') throw invalid('it takes an app', app)
  checkOptions('traceImage', options, OPTIONS)
  const { signal, onProgress } = options
  if (signal !== undefined && !(signal instanceof AbortSignal)) throw invalid('"signal" must be an AbortSignal', signal)
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw invalid('"onProgress" must be a function', onProgress)
  }
}

function shotOf(app: Runtime, camera: Entity, options: TraceOptions): Shot {
  const mode = checkChoice('traceImage: "mode"', options.mode ?? 'path', TRACE_MODES)
  const { samples = DEFAULT_SAMPLES[mode], bounces = DEFAULT_BOUNCES, clamp = 0, seed = 0 } = options
  checkNumber('traceImage: "samples"', samples, { integer: true, min: 1, max: MOST_SAMPLES })
  checkNumber('traceImage: "clamp"', clamp, { min: 0 })
  checkNumber('traceImage: "bounces"', bounces, { integer: true, min: 0, max: MOST_BOUNCES })
  checkNumber('traceImage: "seed"', seed, { integer: true, min: 0, max: 2 ** 32 - 1 })
  const view = Object.assign(new View(), sizeOf(options, app.service(cameraPlugin)))
  view.look(app.world, camera, camera, app.time.alpha)
  const { width, height, viewMatrix, projection } = view
  return { mode, camera: { viewMatrix, projection }, width, height, samples, bounces, clamp, seed }
}

function sizeOf(options: TraceOptions, view: View): { width: number; height: number } {
  const side = (name: 'width' | 'height', other: 'width' | 'height') => {
    const scale = checkNumber(`traceImage: "${other}"`, options[other] ?? view[other], { above: 0 }) / view[other]
    return checkNumber(`traceImage: "${name}"`, options[name] ?? Math.max(1, Math.round(view[name] * scale)), SIDE)
  }
  return { width: side('width', 'height'), height: side('height', 'width') }
}

function aborted(signal?: AbortSignal): ColonnadeError {
  return new ColonnadeError('ABORTED', 'Tracing was cancelled.', { cause: signal?.reason })
}
