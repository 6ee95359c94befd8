import type { ColonnadeError } from '../../ecs/errors.ts'
import type { Device } from '../gl/device.ts'
import type { GpuTexture } from '../gl/texture.ts'
import { type ScreenShader, screenShader } from '../graph/screen-shader.ts'
import effect from '../shaders/effects/traced-view.glsl'
import { Texture } from '../texture.ts'

/** The most pixels of the coarse picture. */
const COARSE_PIXELS = 128 * 72

/** Linear light, of which only the rows that have changed are uploaded. */
export class LightTexture extends Texture {
  readonly texels: Float32Array
  private top = Infinity
  private bottom = 0
  /** The copy on the GPU that has all the other rows. */
  private filled: GpuTexture | null = null

  constructor(width: number, height: number) {
    const source = new Float32Array(width * height * 4)
    super({ source, width, height, wrap: 'clamp', mips: false })
    this.texels = source
  }

  touch(top: number, rows: number): void {
    this.top = Math.min(this.top, top)
    this.bottom = Math.max(this.bottom, top + rows)
    this.version++
  }

  override upload(device: Device, target: GpuTexture, _report: (failure: ColonnadeError) => void): void {
    if (this.filled !== target) this.touch(0, this.height)
    const { gl } = device
    const { width, top } = this
    const rows = this.bottom - top
    target.select()
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, top, width, rows, gl.RGBA, gl.FLOAT, this.texels, top * width * 4)
    device.noteUpload(width * rows * 8)
    this.filled = target
    this.top = Infinity
    this.bottom = 0
  }
}

/** What a traced view shows: a fine picture as far down as it has got, and a coarse one below that. */
export class TracedView {
  readonly fine: LightTexture
  readonly coarse: LightTexture
  readonly shader: ScreenShader<{ fineShare: number }>

  constructor(width: number, height: number) {
    const shrink = Math.max(2, Math.sqrt((width * height) / COARSE_PIXELS))
    this.fine = new LightTexture(width, height)
    this.coarse = new LightTexture(Math.ceil(width / shrink), Math.ceil(height / shrink))
    const textures = { fine: this.fine, coarse: this.coarse }
    this.shader = screenShader({ effect, textures, params: { fineShare: 0 }, depth: 'write' })
  }

  showFineRows(rows: number): void {
    this.shader.params.fineShare = rows / this.fine.height
  }
}
