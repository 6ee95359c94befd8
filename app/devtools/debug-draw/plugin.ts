import { LinePass } from '../../../render/debug/line-pass.ts'
import type { RunningFrame } from '../../../render/graph/running-frame.ts'
import type { FramePasses } from '../../../render/passes/frame-passes.ts'
import { detailPlugin } from '../../../systems/detail/plugin.ts'
import { drawPlugin } from '../../../systems/draw/plugin.ts'
import { passesPlugin } from '../../../systems/passes/plugin.ts'
import { Mesh } from '../../../systems/visibility/components.ts'
import type { App, Plugin } from '../../app.ts'
import { CullingOverride } from './culling.ts'
import { DebugDraw } from './debug-draw.ts'
import { FreeCamera } from './free-camera.ts'
import { LevelColors } from './level-colors.ts'
import { Lines } from './lines.ts'
import { drawBounds } from './overlays/bounds.ts'
import { drawColliders } from './overlays/colliders.ts'
import { drawFrusta } from './overlays/frusta.ts'
import { drawLights } from './overlays/lights.ts'
import { drawPortals } from './overlays/portals.ts'
import { drawSkeletons } from './overlays/skeletons.ts'
import { drawTree } from './overlays/tree.ts'
import { Shapes } from './shapes.ts'
import { createSwitches } from './switches.ts'

/** Offers `DebugDraw`: lines for game code, and switches that show what the engine does. Headless, it shows nothing. */
export const debugDrawPlugin: Plugin<DebugDraw> = {
  name: 'debug-draw',
  start(app) {
    const switches = createSwitches()
    const shapes = new Shapes(new Lines(app.time, app.log))
    const debug = new DebugDraw(shapes, switches, new FreeCamera(app.world, app.view))
    obeySwitches(app, debug, shapes)
    showLines(app, shapes.lines, debug)
    return debug
  },
}

function obeySwitches(app: App, { switches, freeCamera }: DebugDraw, shapes: Shapes): void {
  const { world, view, renderer } = app
  world.registry.bring(detailPlugin)
  const batcher = app.service(drawPlugin)
  const culling = new CullingOverride(view, app.service(detailPlugin), batcher)
  const levelColors = renderer && new LevelColors(batcher, renderer, world.store(Mesh).geometry)

  app.addSystem({ name: 'debug-thaw', phase: 'input', run: () => culling.thaw() })
  app.addSystem({
    name: 'debug-view',
    phase: 'visibility',
    after: ['camera'],
    before: ['bounds'],
    run({ time }) {
      freeCamera.update(switches, time.alpha)
      culling.begin(switches)
    },
  })
  app.addSystem({
    name: 'debug-overlays',
    phase: 'visibility',
    after: ['batch'],
    run() {
      culling.end()
      levelColors?.update(switches.levelColors)
      if (view.camera === null) return
      // Those with the most lines go last, so that it is they that run into the limit.
      if (switches.frusta) drawFrusta(app, shapes, culling.frozen, switches.freeCamera)
      if (switches.lights) drawLights(app, shapes)
      if (switches.portals) drawPortals(app, shapes)
      if (switches.skeletons) drawSkeletons(app, shapes)
      if (switches.tree) drawTree(app, shapes, switches.treeLevel)
      if (switches.colliders) drawColliders(app, shapes)
      if (switches.bounds) drawBounds(app, shapes)
    },
  })
}

function showLines(app: App, lines: Lines, debug: DebugDraw): void {
  const { renderer, view } = app
  let pass: LinePass | undefined
  const hasLines = () => lines.count > 0 && view.camera !== null && !view.isExtra

  function passOn(passes: FramePasses): LinePass {
    if (pass?.passes !== passes) pass = new LinePass(passes)
    return pass
  }

  function drawOverFixedPasses(): void {
    if (!renderer?.passes || renderer.graph?.isDrawing || renderer.gl.isContextLost()) return
    try {
      passOn(renderer.passes).run(lines)
    } catch (error) {
      // A context can be lost between any two calls, after which anything may fail.
      if (!renderer.gl.isContextLost()) throw error
    }
  }

  app.world.registry.bring(passesPlugin)
  app.service(passesPlugin).addRoutine({
    name: 'debug-lines',
    writes: ['display', 'depth'],
    runIf: hasLines,
    run: ({ passes }: RunningFrame) => passOn(passes).draw(lines),
  })
  app.addSystem({
    name: 'debug-lines',
    phase: 'render',
    before: ['render'],
    run({ time }) {
      lines.retire(time.delta)
      debug.lineCount = lines.count
    },
  })
  app.addSystem({
    name: 'debug-draw',
    phase: 'render',
    after: ['render'],
    run() {
      if (hasLines()) drawOverFixedPasses()
      lines.markShown()
    },
  })
}
