import { defineComponent } from '../../ecs/component.ts'
import type { Plugin } from '../../ecs/plugin.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Renderer } from '../../render/renderer.ts'
import { Camera } from '../camera/components.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { passesPlugin } from '../passes/plugin.ts'
import {
  DEFAULT_BOUNCES,
  DEFAULT_SAMPLES,
  MOST_BOUNCES,
  MOST_SAMPLES,
  TRACE_MODES,
  type TraceMode,
} from './settings.ts'
import { Tracing } from './tracing.ts'

/** In pixels. Any device holds a texture of this size. */
const LONGEST_SIDE = 4096

/** Shows a traced picture for a camera that has `Traced`, and offers `Tracing`. It comes with that component. */
export const tracingPlugin: Plugin<Tracing, Runtime & { readonly renderer?: Renderer | null }> = {
  name: 'tracing',
  requires: [passesPlugin, cameraPlugin],
  start(app) {
    const { world } = app
    const view = app.service(cameraPlugin)
    const tracing = new Tracing(app)
    if (!app.renderer) return tracing
    const traced = world.store(Traced)
    let layers = 0
    const camera = { viewMatrix: view.viewMatrix, projection: view.projection }
    const shot = {
      mode: TRACE_MODES[0] as TraceMode,
      camera,
      width: 1,
      height: 1,
      samples: 1,
      bounces: 0,
      clamp: 0,
      seed: 0,
    }

    app.addSystem({
      name: 'trace',
      phase: 'visibility',
      after: ['camera'],
      before: ['cull'],
      reads: [Camera, Traced],
      run() {
        const entity = view.camera
        if (entity === null || !world.has(entity, Traced)) return tracing.end()
        const scale = Math.min(traced.resolution[entity], LONGEST_SIDE / Math.max(view.width, view.height))
        shot.width = Math.max(1, Math.round(view.width * scale))
        shot.height = Math.max(1, Math.round(view.height * scale))
        shot.mode = TRACE_MODES[traced.mode[entity]]
        shot.samples = traced.samples[entity] || DEFAULT_SAMPLES[shot.mode]
        shot.bounces = traced.bounces[entity]
        shot.clamp = traced.clamp[entity]
        shot.seed = traced.seed[entity]
        layers = view.layers
        tracing.follow(shot, layers)
        // With no layers, no mesh is batched or drawn, into shadow maps either.
        if (tracing.isShown) view.layers = 0
      },
    })
    app.addSystem({
      name: 'trace-done',
      phase: 'render',
      after: ['render'],
      runIf: () => tracing.isShown,
      run() {
        // Picking goes by them.
        view.layers = layers
      },
    })
    app.service(passesPlugin).add({
      name: 'traced',
      after: ['opaque'],
      writes: ['color', 'depth'],
      runIf: () => tracing.isShown && !view.isExtra,
      run(frame) {
        if (tracing.shown) frame.fill(tracing.shown.shader)
      },
    })
    return tracing
  },
  stop: (tracing) => tracing.end(),
}

/** On the main camera: the canvas shows a traced picture, which gets better for as long as the camera stays. */
export const Traced = /* @__PURE__ */ defineComponent(
  'Traced',
  {
    mode: TRACE_MODES,
    /** For each pixel, after which it rests. With 0: 256, or 8 for ray tracing. */
    samples: 'u32',
    bounces: 'u8',
    /** Dims bright specks to this, at the price of darker caustics. 0 is off. */
    clamp: 'f32',
    /** Traced pixels for each CSS pixel, along one side. */
    resolution: 'f32',
    seed: 'u32',
  },
  {
    defaults: { bounces: DEFAULT_BOUNCES, resolution: 1 },
    requires: [Camera],
    plugin: tracingPlugin,
    validate({ samples, bounces, clamp, resolution }) {
      if (samples > MOST_SAMPLES) return `"samples" is at most ${MOST_SAMPLES}; got ${samples}.`
      if (bounces > MOST_BOUNCES) return `"bounces" is at most ${MOST_BOUNCES}; got ${bounces}.`
      if (clamp < 0) return `"clamp" cannot be negative; got ${clamp}.`
      if (resolution <= 0 || resolution > 4) return `"resolution" is above 0 and up to 4; got ${resolution}.`
    },
  },
)
