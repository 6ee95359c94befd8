import { ColonnadeError, checkNumber, checkOptions, messageOf, show } from '../ecs/errors.ts'
import type { Plugin as PluginFor } from '../ecs/plugin.ts'
import { Runtime, type RuntimeOptions } from '../ecs/runtime.ts'
import { CanvasSize } from '../render/canvas-size.ts'
import type { DrawList } from '../render/draw-list.ts'
import { toQuality } from '../render/quality.ts'
import { Renderer, type RendererOptions } from '../render/renderer.ts'
import { Camera } from '../systems/camera/components.ts'
import { cameraPlugin } from '../systems/camera/plugin.ts'
import type { View } from '../systems/camera/view.ts'
import { drawPlugin } from '../systems/draw/plugin.ts'
import { connectDom } from '../systems/input/dom-source.ts'
import type { Input } from '../systems/input/input.ts'
import { inputPlugin } from '../systems/input/plugin.ts'
import { Environment, Light } from '../systems/light/components.ts'
import { renderPlugin } from '../systems/render/plugin.ts'
import { transformPlugin } from '../systems/transform/plugin.ts'
import { visibilityPlugin } from '../systems/visibility/plugin.ts'
import { Loop } from './loop.ts'
import { publishPageEvents } from './page-events.ts'

/** The options of `createApp`. */
export interface AppOptions extends RuntimeOptions, RendererOptions {
  /** Where to draw, and where pointer input comes from. Leave it out to run headless. */
  canvas?: HTMLCanvasElement | null
  /** The most device pixels to draw for each CSS pixel, along one side. Default 2. */
  maxPixelRatio?: number
}

/** What the latest frame came to. */
export interface FrameStats {
  /** Entities alive. */
  entities: number
  /** Meshes in the camera's view. */
  visible: number
  /** The batches that those make, with or without a canvas. */
  batches: number
  /** Draw calls; 0 when headless. */
  draws: number
  triangles: number
}

/** A feature of a game: it adds systems to the app, and what `start` returns is its service. */
export interface Plugin<Service = void> extends PluginFor<Service, App> {}

const OPTIONS = [
  'canvas',
  'capacity',
  'debug',
  'fixedStep',
  'log',
  'maxFixedSteps',
  'maxPixelRatio',
  'quality',
  'seed',
  'targetFps',
] satisfies (keyof AppOptions)[]

/** A world with its systems, input, renderer and loop. Make one with `createApp`. */
export class App extends Runtime {
  /** `null` when headless. */
  readonly canvas: HTMLCanvasElement | null
  /** `null` when headless. */
  readonly renderer: Renderer | null = null
  readonly input: Input
  readonly view: View
  private readonly drawList: DrawList
  private readonly loop = new Loop((seconds) => this.runLoopFrame(seconds), this.time.fixedStep)

  /** @internal */
  constructor(options: AppOptions) {
    super(options)
    this.use(inputPlugin).use(transformPlugin).use(cameraPlugin).use(visibilityPlugin).use(drawPlugin)
    this.world.register(Camera, Environment, Light)
    this.input = this.service(inputPlugin)
    this.view = this.service(cameraPlugin)
    this.drawList = this.service(drawPlugin).drawList

    const maxPixelRatio = checkNumber('maxPixelRatio', options.maxPixelRatio ?? 2, { above: 0 })
    checkNumber('targetFps', options.targetFps ?? 1, { above: 0 })
    toQuality(options.quality ?? 'auto')
    const canvas = options.canvas ?? null
    this.canvas = canvas
    if (!canvas) {
      // So that systems which are ordered against it run headless too.
      this.addSystem({ name: 'render', phase: 'render', run() {} })
      return
    }
    this.renderer = new Renderer(canvas, this.log, options)
    this.use(renderPlugin(this.renderer, new CanvasSize(canvas, maxPixelRatio)))
    this.use({ name: 'dom-input', start: () => connectDom(this.input, canvas), stop: (disconnect) => disconnect() })
    this.use({ name: 'page-events', start: () => publishPageEvents(this, canvas), stop: (stop) => stop() })
  }

  /** Whether the loop is running. */
  get running(): boolean {
    return this.loop.running
  }

  get stats(): FrameStats {
    const { instanceCount, batchCount } = this.drawList
    const { draws = 0, triangles = 0 } = this.renderer?.work ?? {}
    return { entities: this.world.count(), visible: instanceCount, batches: batchCount, draws, triangles }
  }

  /** Steps once for each frame of the display; headless, on a timer. A system that throws is logged and disabled. */
  start(): void {
    this.checkUsable('start')
    this.checkReady()
    if (this.running) return
    this.loop.start(this.canvas !== null)
    this.events.notify('app.start')
  }

  stop(): void {
    if (!this.running) return
    this.loop.stop()
    this.events.notify('app.stop')
  }

  override dispose(): void {
    try {
      this.stop()
    } finally {
      super.dispose()
    }
  }

  private runLoopFrame(seconds: number): void {
    this.renderer?.observeFrame(seconds)
    try {
      const failure = this.runFrame(seconds)
      if (failure) this.log.error(failure.message, failure.cause)
    } catch (error) {
      // No frame can run until this is mended, and it would be thrown again in each.
      this.stop()
      this.log.error(`The app has stopped: ${messageOf(error)}`, error)
    }
  }
}

/** Makes an app. With no canvas it is headless, and the same game code runs in Node. */
export function createApp(options: AppOptions = {}): App {
  checkOptions('createApp', options, OPTIONS)
  const { canvas } = options
  // A failed querySelector gives null, which must not quietly make the game headless.
  if (canvas !== undefined && typeof canvas?.getContext !== 'function') {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `"canvas" must be a canvas element; got ${show(canvas)}. Leave the option out to run headless.`,
    )
  }
  return new App(options)
}

/** Gives a plugin its type, and infers that of its service. */
export function definePlugin<Service = void>(plugin: Plugin<Service>): Plugin<Service> {
  return plugin
}
