import type { Geometry } from '../geometry/geometry.ts'
import { SAMPLERS } from './bindings.ts'
import { GpuBuffer } from './gl/buffer.ts'
import type { Device, GpuResource } from './gl/device.ts'
import { GpuTexture } from './gl/texture.ts'
import { VertexArray } from './gl/vertex-array.ts'

/**
 * Up to this many corners, a mesh is drawn by vertex pulling: one plain draw in which the shader works out instance and
 * corner from `gl_VertexID`. Hardware instancing has a cost for each instance that dwarfs so few vertices.
 */
const MOST_PULLED_CORNERS = 96

/** In the order of their locations in mesh.vertex.glsl, which are also their rows in a pulled mesh's texture. */
const ATTRIBUTES = [
  { name: 'positions', size: 3 },
  { name: 'normals', size: 3 },
  { name: 'uvs', size: 2 },
  { name: 'colors', size: 4 },
] as const

/** A geometry on the GPU. */
export class GpuMesh {
  /** What its shader must be compiled with. */
  readonly defines: readonly string[]
  /** `defines` as one string. */
  readonly variant: string
  readonly corners: number
  private readonly device: Device
  private readonly indexType: GLenum
  private readonly source: GpuTexture | VertexArray
  private readonly buffers: GpuResource[] = []

  constructor(device: Device, geometry: Geometry) {
    const { gl } = device
    this.device = device
    this.corners = geometry.indices.length
    this.indexType = geometry.indices instanceof Uint16Array ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT
    const pulled = this.corners <= MOST_PULLED_CORNERS
    this.source = pulled ? this.createVertexTable(geometry) : this.createVertexArray(geometry)
    this.defines = [...(pulled ? ['PULLED'] : []), ...(geometry.colors ? ['VERTEX_COLORS'] : [])]
    this.variant = this.defines.join()
  }

  draw(instances: number): void {
    const { gl, state, work } = this.device
    if (this.source instanceof GpuTexture) {
      state.bindVertexArray(null)
      this.source.bind(SAMPLERS.vertexTable)
      gl.drawArrays(gl.TRIANGLES, 0, this.corners * instances)
    } else {
      this.source.bind()
      gl.drawElementsInstanced(gl.TRIANGLES, this.corners, this.indexType, 0, instances)
    }
    work.draws++
    work.triangles += (this.corners / 3) * instances
  }

  dispose(): void {
    this.source.dispose()
    for (const buffer of this.buffers) buffer.dispose()
  }

  /** A column for each corner, and a row for each attribute. */
  private createVertexTable(geometry: Geometry): GpuTexture {
    const width = Math.max(1, this.corners)
    const texels = new Float32Array(width * ATTRIBUTES.length * 4)
    for (const { location, size, values } of attributesOf(geometry)) {
      geometry.indices.forEach((vertex, corner) => {
        texels.set(values.subarray(vertex * size, (vertex + 1) * size), (location * width + corner) * 4)
      })
    }
    const texture = new GpuTexture(this.device, { format: 'rgba32f', width, height: ATTRIBUTES.length })
    texture.write(0, 0, width, ATTRIBUTES.length, texels)
    return texture
  }

  private createVertexArray(geometry: Geometry): VertexArray {
    const attributes = attributesOf(geometry)
    const stride = attributes.reduce((floats, { size }) => floats + size, 0)
    const interleaved = new Float32Array(geometry.vertexCount * stride)
    let offset = 0
    for (const { size, values } of attributes) {
      for (let vertex = 0; vertex < geometry.vertexCount; vertex++) {
        for (let part = 0; part < size; part++)
          interleaved[vertex * stride + offset + part] = values[vertex * size + part]
      }
      offset += size
    }
    const vertices = new GpuBuffer(this.device, { role: 'vertex', data: interleaved })
    const indices = new GpuBuffer(this.device, { role: 'index', data: geometry.indices })
    this.buffers.push(vertices, indices)
    return new VertexArray(this.device, { vertices, attributes, indices })
  }
}

function attributesOf(geometry: Geometry) {
  return ATTRIBUTES.flatMap(({ name, size }, location) => {
    const values = geometry[name]
    return values ? [{ location, size, values }] : []
  })
}
