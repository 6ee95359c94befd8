import { ColonnadeError } from '../ecs/errors.ts'
import type { Log } from '../ecs/log.ts'
import type { Geometry } from '../geometry/geometry.ts'
import { leaseContext } from './context-lease.ts'
import type { Frame } from './frame.ts'
import { checkedContext } from './gl/checked.ts'
import { Device, NO_FLOAT_TARGETS, type ResourceCounts, type WorkCounts } from './gl/device.ts'
import { Governor } from './governor.ts'
import type { Graph } from './graph/graph.ts'
import type { Pipeline } from './materials/pipeline.ts'
import { FramePasses } from './passes/frame-passes.ts'
import { PRESETS, type Quality, type QualityChoice, toQuality } from './quality.ts'

export interface RendererOptions {
  /** Turns on slow checks: of every GL call, and for raw writes to static entities. Default false. */
  debug?: boolean
  /** Default `'auto'`. */
  quality?: QualityChoice
  /** The frame rate that `'auto'` holds. Default 48, or 20 without a GPU. */
  targetFps?: number
}

/** Owns a canvas' WebGL2 context, and carries on when that is lost and restored. */
export class Renderer {
  readonly gl: WebGL2RenderingContext
  /** @internal */
  passes: FramePasses | null = null
  /** @internal `null` for automatic. */
  chosen: Quality | null
  /** @internal */
  failures: ColonnadeError[] = []
  /** @internal Aborted on disposal. */
  readonly listeners = new AbortController()
  /** @internal Only in an app with `passesPlugin`. */
  declare graph?: Graph
  private device: Device
  private readonly governor: Governor
  private readonly log: Log

  /** @internal */
  constructor(canvas: HTMLCanvasElement, log: Log, { debug = false, quality = 'auto', targetFps }: RendererOptions) {
    const gl = canvas.getContext('webgl2', { alpha: false, antialias: false, powerPreference: 'high-performance' })
    if (!gl) {
      throw new ColonnadeError(
        'NO_WEBGL2',
        'The canvas gave no WebGL2 context. Use a current browser with graphics acceleration turned on, ' +
          'and a canvas that has no other kind of context.',
      )
    }
    this.gl = debug ? checkedContext(gl) : gl
    this.log = log
    this.device = new Device(this.gl)
    this.chosen = toQuality(quality)
    this.governor = isSoftware(gl)
      ? new Governor(targetFps ?? 20, PRESETS.low)
      : new Governor(targetFps ?? 48, PRESETS.high)

    const { signal } = this.listeners
    const onLost = (event: Event) => {
      event.preventDefault() // otherwise the browser never restores it
      this.device.resources.clear()
      this.passes = null
      log.warn('The WebGL context was lost. The game goes on, and will be drawn again once it is restored.')
    }
    const onRestored = () => {
      this.device = new Device(this.gl)
    }
    canvas.addEventListener('webglcontextlost', onLost, { signal })
    canvas.addEventListener('webglcontextrestored', onRestored, { signal })
    signal.addEventListener('abort', leaseContext(canvas, gl))
  }

  /** The settings in force, which under `'auto'` change as the game runs. */
  get quality(): Quality {
    return this.chosen ?? this.governor.quality
  }

  /** The draws, triangles and uploads of the latest frame. */
  get work(): Readonly<WorkCounts> {
    return this.device.work
  }

  setQuality(choice: QualityChoice): void {
    this.chosen = toQuality(choice)
  }

  /** What is on the GPU now. */
  countResources(): ResourceCounts {
    return this.device.countResources()
  }

  /** @internal Tells automatic quality how long a frame of the running loop took. */
  observeFrame(seconds: number): void {
    if (!this.chosen && seconds > 0) this.governor.observe(seconds)
  }

  /** @internal */
  render(frame: Frame): void {
    this.device.beginFrame()
    if (this.gl.isContextLost()) return
    try {
      const passes = this.currentPasses()
      if (!this.graph?.draw(passes, frame, this.quality)) passes.run(frame, this.quality)
      if (passes.lights.clusters.overflowed)
        this.log.warnOnce('Too many lights overlap, and some are left out. Shorten their ranges.')
      if (this.quality.hdr && !this.device.drawsFloats) this.log.warnOnce(NO_FLOAT_TARGETS)
    } catch (error) {
      // A context can be lost between any two calls, after which anything may fail.
      if (!this.gl.isContextLost()) throw error
    }
  }

  /** @internal */
  get hasFailures(): boolean {
    return this.failures.length > 0
  }

  /** @internal The shaders that have failed since the last call. */
  takeFailures(): ColonnadeError[] {
    return [...new Map(this.failures.splice(0).map((failure) => [slipOf(failure), failure])).values()]
  }

  /** @internal */
  release(unused: Geometry | Pipeline): void {
    this.passes?.context.drawer.release(unused)
  }

  /** @internal */
  dispose(): void {
    this.listeners.abort()
    this.device.dispose()
    this.passes = null
  }

  /** @internal */
  currentPasses(): FramePasses {
    this.passes ??= new FramePasses(this.device, (failure) => this.failures.push(failure))
    return this.passes
  }
}

/** @internal One slip breaks each variant of a shader with the same words, but for the list of macros that it knows. */
export function slipOf(failure?: ColonnadeError): string | undefined {
  return failure?.message.replace(/Known: .*/, '')
}

function isSoftware(gl: WebGL2RenderingContext): boolean {
  // Chromium and Safari hide the name behind an extension, about which Firefox warns.
  const plain = String(gl.getParameter(gl.RENDERER))
  const hidden = plain.startsWith('WebKit') ? gl.getExtension('WEBGL_debug_renderer_info') : null
  return /swiftshader|llvmpipe|basic render|software/i.test(
    hidden ? gl.getParameter(hidden.UNMASKED_RENDERER_WEBGL) : plain,
  )
}
