import type { ReadonlyMat4 } from 'gl-matrix'
import { BLOCKS } from './bindings.ts'
import type { Frame } from './frame.ts'
import { GpuBuffer } from './gl/buffer.ts'
import type { Device } from './gl/device.ts'

/** The uniform block of view.glsl, which gives the layout. */
export class ViewBlock {
  private readonly data = new Float32Array(68)
  private readonly buffer: GpuBuffer

  constructor(device: Device) {
    this.buffer = new GpuBuffer(device, { role: 'uniform', usage: 'dynamic', data: this.data.byteLength })
  }

  /** Takes note of the frame. Nothing reaches the GPU before `upload`. */
  describe({ eye, surroundings, time }: Frame, width: number, height: number, drawsToCanvas: boolean): void {
    const { data } = this
    data.set(eye.viewMatrix as ArrayLike<number>, 16)
    data.set(eye.projection as ArrayLike<number>, 32)
    data.set(eye.position as ArrayLike<number>, 48)
    data[51] = time
    data.set(eye.forward as ArrayLike<number>, 52)
    data[55] = width / eye.width
    data[56] = width
    data[57] = height
    data[58] = eye.exposure
    data[59] = eye.toneMapping
    data.set(surroundings.fogColor, 60)
    data[63] = surroundings.fog
    data.set(surroundings.fogShape, 64)
    data[67] = drawsToCanvas ? 1 : 0
  }

  /** `viewProjection` is the camera's, or that of a shadow view. */
  upload(viewProjection: ReadonlyMat4): void {
    this.data.set(viewProjection as ArrayLike<number>)
    this.buffer.write(this.data)
    this.buffer.bindBlock(BLOCKS.View)
  }
}
