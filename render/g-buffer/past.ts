import { INSTANCE_TEXELS } from '../draw-list.ts'
import { WIDTH } from '../gl/data-texture.ts'
import type { Device } from '../gl/device.ts'
import type { TextureFormat } from '../gl/formats.ts'
import { GpuTexture } from '../gl/texture.ts'
import { Texture } from '../texture.ts'

/** Full floats for a shader to index, which no other texture holds. */
class FloatTable extends Texture {
  readonly floats: Float32Array
  /** How many lines of `WIDTH` texels are current. */
  linesInUse = 0
  readonly lines: number

  constructor(lines: number) {
    super({ source: new Uint8Array(4), width: 1, height: 1, mips: false })
    this.lines = lines
    this.floats = new Float32Array(lines * WIDTH * 4)
  }

  override formatAs(): TextureFormat {
    return 'rgba32f'
  }

  override allocate(device: Device, format: TextureFormat): GpuTexture {
    return new GpuTexture(device, { format, width: WIDTH, height: this.lines })
  }

  override upload(_: Device, target: GpuTexture): void {
    target.write(0, 0, WIDTH, this.linesInUse, this.floats)
  }
}

/**
 * How things stood when a camera was last drawn. The table, in texels:
 *
 *   | the pose table of that time | for each row of the draw list: three rows of its matrix, then 1 if that is known |
 */
export class Past {
  readonly params = {
    pastView: new Float32Array(16),
    pastProjection: new Float32Array(16),
    pastCamera: new Float32Array(3),
    secondsSince: 0,
    poseTexels: 0,
  }
  /** Replaced when it grows. */
  table = new FloatTable(1)

  /** Starts the table anew. The caller writes `rowCount` rows after the poses, in the array that it returns. */
  begin(poses: Float32Array, rowCount: number): Float32Array {
    this.params.poseTexels = poses.length / 4
    const lines = Math.ceil((this.params.poseTexels + rowCount * INSTANCE_TEXELS) / WIDTH)
    if (lines > this.table.lines) this.table = new FloatTable(Math.ceil(lines * 1.5))
    this.table.linesInUse = lines
    this.table.version++
    this.table.floats.set(poses)
    return this.table.floats
  }
}
