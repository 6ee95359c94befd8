import { FIRST_FREE_UNIT } from '../bindings.ts'
import { DataTexture } from '../gl/data-texture.ts'
import type { DrawState } from '../gl/state.ts'
import type { FramePasses } from '../passes/frame-passes.ts'
import type { Target } from '../passes/target.ts'
import type { Variant } from '../programs.ts'
import linesShader from '../shaders/debug/lines.glsl'
import overlayShader from '../shaders/debug/overlay.glsl'
import { LINE, type LineList } from './line-list.ts'

const CORNERS = 6

/** Reads the depth that a frame has left. Writes the canvas, after fog, bloom and tone mapping are done with it. */
export class LinePass {
  /** It lasts as long as these, which a lost context drops. */
  readonly passes: FramePasses
  private readonly table: DataTexture
  private readonly lines: Variant
  private readonly depthTested: DrawState
  private readonly onTop: DrawState
  private overlay: Variant | undefined

  constructor(passes: FramePasses) {
    const { device, programs, overwrite } = passes.context
    const { ONE, ONE_MINUS_SRC_ALPHA, LEQUAL } = device.gl
    this.passes = passes
    this.table = new DataTexture(device, 'rgba32f')
    this.lines = programs.variant({ shader: linesShader, samplers: ['lineTable'] })
    this.onTop = { ...overwrite, blend: [ONE, ONE_MINUS_SRC_ALPHA, ONE, ONE_MINUS_SRC_ALPHA] }
    this.depthTested = { ...this.onTop, depthTest: LEQUAL }
  }

  run(list: LineList): void {
    const { context, post } = this.passes
    if (post) {
      this.drawByWayOf(post.scene, list)
    } else {
      context.bindCanvas()
      this.draw(list)
    }
  }

  /** The depth is in the HDR target, whose colour has served its purpose and can hold the lines alone. */
  private drawByWayOf(scene: Target, list: LineList): void {
    const { context } = this.passes
    const { gl } = context.device
    scene.bind()
    gl.clearColor(0, 0, 0, 0)
    gl.clear(gl.COLOR_BUFFER_BIT)
    this.draw(list)
    scene.resolve()

    this.overlay ??= context.programs.variant({ shader: overlayShader, samplers: ['source'] })
    context.bindCanvas()
    scene.texture.bind(FIRST_FREE_UNIT)
    context.fill(this.overlay, this.onTop)
  }

  /** Into whatever is bound, with its depth. */
  draw({ data, count }: LineList): void {
    const { context } = this.passes
    const { gl, state } = context.device
    if (!context.use(this.lines)) return
    this.table.upload(data, (count * LINE.size) / 4)
    this.table.bind(FIRST_FREE_UNIT)
    state.apply(this.depthTested)
    state.bindVertexArray(null)
    gl.drawArrays(gl.TRIANGLES, 0, count * CORNERS)
  }
}
