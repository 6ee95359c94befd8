import { type Device, GpuResource } from './device.ts'

const TARGETS = { vertex: 'ARRAY_BUFFER', index: 'ELEMENT_ARRAY_BUFFER', uniform: 'UNIFORM_BUFFER' } as const
const USAGES = { static: 'STATIC_DRAW', dynamic: 'DYNAMIC_DRAW', stream: 'STREAM_DRAW' } as const

export interface BufferDescriptor {
  role: keyof typeof TARGETS
  /** Written once, now and then, or anew for each use. Default `'static'`. */
  usage?: keyof typeof USAGES
  /** The contents, or a size in bytes. */
  data: ArrayBufferView | number
}

export class GpuBuffer extends GpuResource {
  readonly kind = 'buffers'
  readonly handle: WebGLBuffer
  private readonly target: GLenum
  private readonly usage: GLenum

  constructor(device: Device, { role, usage = 'static', data }: BufferDescriptor) {
    super(device)
    const { gl } = device
    this.handle = gl.createBuffer()
    this.target = gl[TARGETS[role]]
    this.usage = gl[USAGES[usage]]
    if (typeof data === 'number') {
      this.bind()
      gl.bufferData(this.target, data, this.usage)
      this.bytes = data
    } else {
      this.replace(data)
    }
  }

  /** Gives the buffer new storage, of any size. Draws that are under way keep the old, so nothing waits. */
  replace(data: ArrayBufferView): void {
    this.bind()
    this.device.gl.bufferData(this.target, data, this.usage)
    this.bytes = data.byteLength
    this.device.noteUpload(data.byteLength)
  }

  /** Overwrites part of the buffer. */
  write(data: ArrayBufferView, byteOffset = 0): void {
    this.bind()
    this.device.gl.bufferSubData(this.target, byteOffset, data)
    this.device.noteUpload(data.byteLength)
  }

  /** Makes a uniform buffer the source of the blocks with this binding. */
  bindBlock(binding: number): void {
    this.device.gl.bindBufferBase(this.target, binding, this.handle)
  }

  private bind(): void {
    const { gl, state } = this.device
    // The index binding belongs to whichever vertex array is bound.
    if (this.target === gl.ELEMENT_ARRAY_BUFFER) state.bindVertexArray(null)
    gl.bindBuffer(this.target, this.handle)
  }

  protected destroy(gl: WebGL2RenderingContext): void {
    gl.deleteBuffer(this.handle)
  }
}
