import { ColonnadeError } from '../ecs/errors.ts'
import type { Log } from '../ecs/log.ts'
import type { Geometry } from '../geometry/geometry.ts'
import type { Frame } from './frame.ts'
import { checkedContext } from './gl/checked.ts'
import { Device, type ResourceCounts, type WorkCounts } from './gl/device.ts'
import { ForwardPass } from './passes/forward.ts'

export interface RendererOptions {
  /** Check every GL call, and throw naming the one that fails. Slow. Default false. */
  debug?: boolean
  /** Smooth edges by multisampling. Without a GPU it doubles the cost of a frame. Default true. */
  antialias?: boolean
}

/** Owns a canvas' WebGL2 context, and carries on when that is lost and restored. */
export class Renderer {
  readonly gl: WebGL2RenderingContext
  private device: Device
  private forward: ForwardPass | null = null
  private readonly listeners = new AbortController()

  /** @internal */
  constructor(canvas: HTMLCanvasElement, log: Log, { debug = false, antialias = true }: RendererOptions) {
    const gl = canvas.getContext('webgl2', { alpha: false, antialias, powerPreference: 'high-performance' })
    if (!gl) {
      throw new ColonnadeError(
        'NO_WEBGL2',
        'The canvas gave no WebGL2 context. Use a current browser with graphics acceleration turned on, ' +
          'and a canvas that has no other kind of context.',
      )
    }
    this.gl = debug ? checkedContext(gl) : gl
    this.device = new Device(this.gl)

    const { signal } = this.listeners
    const onLost = (event: Event) => {
      event.preventDefault() // otherwise the browser never restores it
      this.device.resources.clear()
      this.forward = null
      log.warn('The WebGL context was lost. The game goes on, and will be drawn again once it is restored.')
    }
    const onRestored = () => {
      this.device = new Device(this.gl)
    }
    canvas.addEventListener('webglcontextlost', onLost, { signal })
    canvas.addEventListener('webglcontextrestored', onRestored, { signal })
  }

  /** The draws, triangles and uploads of the latest frame. */
  get work(): Readonly<WorkCounts> {
    return this.device.work
  }

  /** What is on the GPU now. */
  countResources(): ResourceCounts {
    return this.device.countResources()
  }

  /** @internal */
  render(frame: Frame): void {
    this.device.beginFrame()
    if (this.gl.isContextLost()) return
    try {
      this.forward ??= new ForwardPass(this.device)
      this.forward.run(frame)
    } catch (error) {
      // A context can be lost between any two calls, after which anything may fail.
      if (!this.gl.isContextLost()) throw error
    }
  }

  /** @internal */
  release(geometry: Geometry): void {
    this.forward?.drawer.release(geometry)
  }

  /** @internal */
  dispose(): void {
    this.listeners.abort()
    this.device.dispose()
    this.forward = null
  }
}
