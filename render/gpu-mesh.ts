import { edgeIndices } from '../geometry/edges.ts'
import type { Geometry } from '../geometry/geometry.ts'
import { SAMPLERS } from './bindings.ts'
import { type Deformer, deformerOf } from './deform/deformer.ts'
import { GpuBuffer } from './gl/buffer.ts'
import type { Device, GpuResource } from './gl/device.ts'
import { GpuTexture } from './gl/texture.ts'
import { VertexArray } from './gl/vertex-array.ts'
import type { ShaderDefines } from './preprocessor/shader.ts'

/**
 * Up to this many corners, a mesh is drawn by vertex pulling: one plain draw in which the shader works out instance and
 * corner from `gl_VertexID`. Hardware instancing has a cost for each instance that dwarfs so few vertices.
 */
const MOST_PULLED_CORNERS = 96

/** In the order of their locations in vertex.glsl, which are also their rows in a pulled mesh's texture. */
const ATTRIBUTES = [
  { name: 'positions', size: 3 },
  { name: 'normals', size: 3 },
  { name: 'uvs', size: 2 },
  { name: 'colors', size: 4 },
  { name: 'tangents', size: 4 },
  { name: 'uvs2', size: 2 },
] as const

const MODES = { triangles: 'TRIANGLES', lines: 'LINES', points: 'POINTS' } as const

/** What a shader must be compiled with to draw a geometry. */
export function meshDefines(geometry: Geometry): ShaderDefines {
  return {
    ...Object.fromEntries(attributesOf(geometry).map(({ name }) => [`HAS_${name.toUpperCase()}`, true])),
    PULLED: isPulled(geometry),
    POINTS: geometry.topology === 'points',
    ...deformerOf(geometry)?.defines,
  }
}

/** A geometry on the GPU, as it is or as a wireframe. */
export class GpuMesh {
  /** Equal for meshes that take the same shaders. */
  readonly variant: string
  readonly corners: number
  private readonly device: Device
  private readonly mode: GLenum
  private readonly indexType: GLenum
  private readonly source: GpuTexture | VertexArray
  private readonly buffers: GpuResource[] = []
  private readonly deformation: ReturnType<Deformer['upload']> | undefined

  constructor(device: Device, geometry: Geometry, wireframe: boolean) {
    const { gl } = device
    const asEdges = wireframe && geometry.topology === 'triangles'
    const indices = asEdges ? edgeIndices(geometry) : geometry.indices
    this.device = device
    this.variant = geometry.topology + JSON.stringify(meshDefines(geometry))
    this.corners = indices.length
    this.mode = gl[MODES[asEdges ? 'lines' : geometry.topology]]
    this.indexType = indices instanceof Uint16Array ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT
    this.source = isPulled(geometry)
      ? this.createVertexTable(geometry, indices)
      : this.createVertexArray(geometry, indices)
    this.deformation = deformerOf(geometry)?.upload(device)
  }

  draw(instances: number): void {
    const { gl, state, work } = this.device
    if (this.source instanceof GpuTexture) {
      state.bindVertexArray(null)
      this.source.bind(SAMPLERS.vertexTable)
      gl.drawArrays(this.mode, 0, this.corners * instances)
    } else {
      this.source.bind()
      this.deformation?.bind()
      gl.drawElementsInstanced(this.mode, this.corners, this.indexType, 0, instances)
    }
    work.draws++
    if (this.mode === gl.TRIANGLES) work.triangles += (this.corners / 3) * instances
  }

  dispose(): void {
    this.source.dispose()
    this.deformation?.dispose()
    for (const buffer of this.buffers) buffer.dispose()
  }

  /** A column for each corner, and a row for each attribute. */
  private createVertexTable(geometry: Geometry, indices: Uint16Array | Uint32Array): GpuTexture {
    const width = Math.max(1, this.corners)
    const texels = new Float32Array(width * ATTRIBUTES.length * 4)
    for (const { location, size, values } of attributesOf(geometry)) {
      indices.forEach((vertex, corner) => {
        texels.set(values.subarray(vertex * size, (vertex + 1) * size), (location * width + corner) * 4)
      })
    }
    const texture = new GpuTexture(this.device, { format: 'rgba32f', width, height: ATTRIBUTES.length })
    texture.write(0, 0, width, ATTRIBUTES.length, texels)
    return texture
  }

  private createVertexArray(geometry: Geometry, corners: Uint16Array | Uint32Array): VertexArray {
    const attributes = attributesOf(geometry)
    const stride = attributes.reduce((floats, { size }) => floats + size, 0)
    const interleaved = new Float32Array(geometry.vertexCount * stride)
    let offset = 0
    for (const { size, values } of attributes) {
      for (let vertex = 0; vertex < geometry.vertexCount; vertex++) {
        const start = vertex * stride + offset
        for (let part = 0; part < size; part++) interleaved[start + part] = values[vertex * size + part]
      }
      offset += size
    }
    const vertices = new GpuBuffer(this.device, { role: 'vertex', data: interleaved })
    const indices = new GpuBuffer(this.device, { role: 'index', data: corners })
    this.buffers.push(vertices, indices)
    return new VertexArray(this.device, { vertices, attributes, indices })
  }
}

function isPulled(geometry: Geometry): boolean {
  return geometry.indices.length <= MOST_PULLED_CORNERS && !deformerOf(geometry)
}

function attributesOf(geometry: Geometry) {
  return ATTRIBUTES.flatMap(({ name, size }, location) => {
    const values = geometry[name]
    return values ? [{ name, location, size, values }] : []
  })
}
