import { FIRST_FREE_UNIT } from '../bindings.ts'
import { Framebuffer } from '../gl/framebuffer.ts'
import type { TextureLease } from '../gpu-textures.ts'
import type { PassContext } from '../passes/context.ts'
import type { Variant } from '../programs.ts'
import { Picture } from './picture.ts'
import type { RenderTexture } from './render-texture.ts'

/**
 * A view's place, on the canvas or in a texture, and its latest picture. Since the picture is apart from the texture,
 * a view may see its own target; and since it lasts, a view may sit out a frame.
 */
export class Pane {
  /** Its edges, as shares of the canvas or the target, from the top left corner. */
  left = 0
  top = 0
  right = 1
  bottom = 1
  target: RenderTexture | null = null
  /** For the compositor. */
  drawnInRound = -1
  private context: PassContext | null = null
  private picture: Picture | null = null
  private held: { readonly lease: TextureLease; readonly framebuffer: Framebuffer } | null = null
  /** In pixels, from the corner at which GL starts. */
  private readonly area = { x: 0, y: 0, width: 1, height: 1 }

  get isWholeCanvas(): boolean {
    return !this.target && this.left === 0 && this.top === 0 && this.right === 1 && this.bottom === 1
  }

  /** Whether it has a picture that suits its place. */
  hasPicture(context: PassContext): boolean {
    if (context !== this.context || this.target !== (this.held?.lease.texture ?? null)) return false
    this.measure(context)
    return this.picture?.width === this.area.width && this.picture.height === this.area.height
  }

  pictureOn(context: PassContext): Picture {
    if (this.hasPicture(context) && this.picture) return this.picture
    if (context !== this.context || this.target !== this.held?.lease.texture) this.hold(context)
    this.dropPicture()
    this.measure(context)
    this.picture = new Picture(context.device, this.area.width, this.area.height)
    return this.picture
  }

  /** Copies the picture to its place, through a program that reads it as `source`. */
  show(context: PassContext, copy: Variant): void {
    if (!this.hasPicture(context)) return
    const { gl, state } = context.device
    const { x, y, width, height } = this.area
    if (this.held) this.held.framebuffer.bind()
    else context.bindCanvas()
    state.setViewport(x, y, width, height)
    this.picture?.texture.bind(FIRST_FREE_UNIT)
    context.fill(copy)
    if (!this.held || this.held.lease.copy.levels === 1) return
    this.held.lease.copy.select()
    gl.generateMipmap(gl.TEXTURE_2D)
  }

  /** The target keeps what it shows. */
  dropPicture(): void {
    this.picture?.dispose()
    this.picture = null
  }

  dispose(): void {
    this.dropPicture()
    this.held?.framebuffer.dispose()
    if (this.held) this.context?.textures.release(this.held.lease)
    this.held = this.context = null
  }

  /** Keeps the target on the GPU, whether or not a material is using it. */
  private hold(context: PassContext): void {
    this.dispose()
    this.context = context
    if (!this.target) return
    const lease = context.textures.acquire(this.target, true)
    this.held = { lease, framebuffer: new Framebuffer(context.device, { colors: [lease.copy] }) }
  }

  /** Each edge is rounded by itself, so that neighbours meet with no gap. */
  private measure({ device: { gl } }: PassContext): void {
    const { area, held } = this
    const width = held?.framebuffer.width ?? gl.drawingBufferWidth
    const height = held?.framebuffer.height ?? gl.drawingBufferHeight
    const top = Math.round(this.top * height)
    area.x = Math.round(this.left * width)
    area.width = Math.max(1, Math.round(this.right * width) - area.x)
    area.height = Math.max(1, Math.round(this.bottom * height) - top)
    area.y = held ? top : height - top - area.height
  }
}
