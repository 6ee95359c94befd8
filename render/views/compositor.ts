import type { WorkCounts } from '../gl/device.ts'
import { type Destination, type Router, wholeCanvas } from '../graph/destination.ts'
import type { PassContext } from '../passes/context.ts'
import type { Variant } from '../programs.ts'
import copyShader from '../shaders/post/copy.glsl'
import toTextureShader from '../shaders/post/to-texture.glsl'
import { Pane } from './pane.ts'

/** What it needs on one device. Programs are compiled on first use. */
interface Kit {
  readonly context: PassContext
  readonly canvas: Destination
  toCanvas?: Variant
  toTexture?: Variant
}

/** Puts a frame's views in their places. The main one is drawn last, and the others' pictures are then laid over it. */
export class Compositor implements Router {
  readonly main = new Pane()
  /** The other views' panes, in order. */
  extras: readonly Pane[] = []
  /** The one that is being drawn. */
  current = this.main
  private kit!: Kit
  /** The renderer starts counting anew for each view. */
  private readonly workSoFar: Partial<WorkCounts> = {}
  private hasBegun = false
  /** Goes up each time that unused targets are freed. */
  private round = 0
  private wasResized = false
  private canvasPixels = 0

  beginFrame(): void {
    this.hasBegun = false
  }

  begin(context: PassContext): Destination | null {
    const { main, current } = this
    if (this.kit?.context !== context) this.kit = { context, canvas: wholeCanvas(context) }
    if (this.hasBegun) Object.assign(context.device.work, this.workSoFar)
    if (current === main && main.isWholeCanvas) {
      main.dropPicture()
      return this.extras.length > 0 ? this.kit.canvas : null
    }
    this.wasResized ||= !current.hasPicture(context)
    return current.pictureOn(context)
  }

  end(context: PassContext): boolean {
    const { current, kit } = this
    if (current === this.main) {
      this.compose(context)
      return this.endRound()
    }
    if (current.target) {
      kit.toTexture ??= context.programs.variant({ shader: toTextureShader, samplers: ['source'] })
      current.show(context, kit.toTexture)
      // A sky that shows it must work out its light again.
      current.target.version++
    }
    current.drawnInRound = this.round
    Object.assign(this.workSoFar, context.device.work)
    this.hasBegun = true
    return false
  }

  private compose(context: PassContext): void {
    const { main, extras } = this
    if (!main.isWholeCanvas) {
      const { gl } = context.device
      context.bindCanvas()
      gl.clearColor(0, 0, 0, 1)
      gl.clear(gl.COLOR_BUFFER_BIT)
      this.showOnCanvas(main)
    }
    for (let index = 0; index < extras.length; index++) if (!extras[index].target) this.showOnCanvas(extras[index])
  }

  private showOnCanvas(pane: Pane): void {
    const { kit } = this
    kit.toCanvas ??= kit.context.programs.variant({ shader: copyShader, samplers: ['source'] })
    pane.show(kit.context, kit.toCanvas)
  }

  /** A round is over when each view has had a turn; or sooner, if targets of old sizes would pile up. */
  private endRound(): boolean {
    const { extras, kit } = this
    const pixels = kit.canvas.width * kit.canvas.height
    if (!this.wasResized && pixels === this.canvasPixels) {
      for (let index = 0; index < extras.length; index++) if (extras[index].drawnInRound !== this.round) return false
    }
    this.wasResized = false
    this.canvasPixels = pixels
    this.round++
    return true
  }
}
