import type { GpuBuffer } from './buffer.ts'
import { type Device, GpuResource } from './device.ts'

/** One input of a vertex shader: `size` floats for each vertex. */
export interface VertexAttribute {
  readonly location: number
  readonly size: number
}

export interface VertexArrayDescriptor {
  /** Holds the attributes interleaved, in the order given. */
  vertices: GpuBuffer
  attributes: readonly VertexAttribute[]
  indices?: GpuBuffer
}

export class VertexArray extends GpuResource {
  readonly kind = 'vertexArrays'
  private readonly handle: WebGLVertexArrayObject

  constructor(device: Device, { vertices, attributes, indices }: VertexArrayDescriptor) {
    super(device)
    const { gl } = device
    this.handle = gl.createVertexArray()
    this.bind()
    gl.bindBuffer(gl.ARRAY_BUFFER, vertices.handle)
    const stride = attributes.reduce((bytes, { size }) => bytes + size * 4, 0)
    let offset = 0
    for (const { location, size } of attributes) {
      gl.enableVertexAttribArray(location)
      gl.vertexAttribPointer(location, size, gl.FLOAT, false, stride, offset)
      offset += size * 4
    }
    if (indices) gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices.handle)
  }

  bind(): void {
    this.device.state.bindVertexArray(this.handle)
  }

  protected destroy(gl: WebGL2RenderingContext): void {
    gl.deleteVertexArray(this.handle)
  }
}
