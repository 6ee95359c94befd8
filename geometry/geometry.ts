import { ColonnadeError, checkChoice, checkOptions, show } from '../ecs/errors.ts'
import { type Bounds, boundsOf } from './bounds.ts'
import { smoothNormals } from './normals.ts'

/** What a geometry's indices make up. */
export type Topology = 'triangles' | 'lines' | 'points'

/** The arrays that `createGeometry` makes a geometry from. */
export interface GeometryData {
  /** x, y, z for each vertex, in metres. */
  positions: ArrayLike<number>
  /** x, y, z for each vertex. Default: the mean of the triangles around it; none for lines and points. */
  normals?: ArrayLike<number> | null
  /** x, y, z, w for each vertex, as in glTF: x, y, z follow rising u, and `cross(normal, tangent) * w` falling v. */
  tangents?: ArrayLike<number> | null
  /** u, v for each vertex; (0, 0) is an image's top left corner. */
  uvs?: ArrayLike<number> | null
  /** A second u, v for each vertex, as for baked occlusion. */
  uvs2?: ArrayLike<number> | null
  /** Linear r, g, b or r, g, b, a for each vertex, which multiplies the material's colour. */
  colors?: ArrayLike<number> | null
  /**
   * Three vertices for each triangle, anticlockwise from the front; two for each line; one for each point.
   * Default: the vertices in order.
   */
  indices?: ArrayLike<number> | null
  /** Default `'triangles'`. */
  topology?: Topology
}

export const MOST_VERTICES = 2 ** 24

/** In order of how many corners each has. */
const TOPOLOGIES = ['points', 'lines', 'triangles'] as const

const OPTIONS = ['positions', 'normals', 'tangents', 'uvs', 'uvs2', 'colors', 'indices', 'topology']

/** The shape of a mesh. It never changes, so any number of entities and worlds can share it. */
export class Geometry {
  readonly positions: Float32Array
  /** Null only for lines and points that were given none. */
  readonly normals: Float32Array | null
  /** x, y, z, w for each vertex, as in glTF. */
  readonly tangents: Float32Array | null
  readonly uvs: Float32Array | null
  readonly uvs2: Float32Array | null
  /** r, g, b, a for each vertex. */
  readonly colors: Float32Array | null
  readonly indices: Uint16Array | Uint32Array
  readonly topology: Topology
  readonly vertexCount: number
  readonly bounds: Bounds
  /** @internal Geometries with the same recipe are equal, so `box()` called for each entity is still one batch. */
  readonly recipe: string | undefined

  /** @internal */
  constructor(data: GeometryData, recipe?: string, bounds?: Bounds) {
    checkOptions('createGeometry', data, OPTIONS)
    const topology = checkChoice('createGeometry: "topology"', data.topology ?? 'triangles', TOPOLOGIES)
    const count = countVertices(data.positions)
    this.topology = topology
    this.vertexCount = count
    this.positions = attribute('positions', data.positions, count, 3)
    this.indices = data.indices ? checkedIndices(data.indices, count) : indicesInOrder(count)
    if (this.indices.length % (TOPOLOGIES.indexOf(topology) + 1) !== 0) {
      throw invalid(`${this.indices.length} ${data.indices ? 'indices' : 'vertices'} do not make whole ${topology}`)
    }
    this.normals = data.normals ? attribute('normals', data.normals, count, 3) : null
    if (topology === 'triangles') this.normals ??= smoothNormals(this.positions, this.indices)
    this.tangents = data.tangents ? attribute('tangents', data.tangents, count, 4) : null
    this.uvs = data.uvs ? attribute('uvs', data.uvs, count, 2) : null
    this.uvs2 = data.uvs2 ? attribute('uvs2', data.uvs2, count, 2) : null
    this.colors = data.colors ? withAlpha(data.colors, count) : null
    this.bounds = bounds ?? boundsOf(this.positions)
    this.recipe = recipe
  }
}

/** Makes a geometry from arrays, which it checks and copies. */
export function createGeometry(data: GeometryData): Geometry {
  return new Geometry(data)
}

function invalid(problem: string): ColonnadeError {
  return new ColonnadeError('INVALID_GEOMETRY', `Invalid geometry: ${problem}.`)
}

function countVertices(positions: ArrayLike<number>): number {
  const count = positions?.length / 3
  if (!Number.isInteger(count)) throw invalid(`"positions" must hold x, y, z for each vertex; got ${show(positions)}`)
  if (count <= MOST_VERTICES) return count
  throw new ColonnadeError(
    'LIMIT_EXCEEDED',
    `A geometry has at most ${MOST_VERTICES} vertices; got ${count}. Split it.`,
  )
}

function attribute(name: string, values: ArrayLike<number>, count: number, size: number): Float32Array {
  if (values.length !== count * size) {
    throw invalid(
      `"${name}" must hold ${count * size} numbers, ${size} for each of ${count} vertices; got ${values.length}`,
    )
  }
  const copy = new Float32Array(values)
  for (let index = 0; index < copy.length; index++) {
    if (!Number.isFinite(copy[index])) throw invalid(`${name}[${index}] is ${show(values[index])}`)
  }
  return copy
}

function withAlpha(colors: ArrayLike<number>, count: number): Float32Array {
  if (colors.length !== count * 3) return attribute('colors', colors, count, 4)
  const rgb = attribute('colors', colors, count, 3)
  const rgba = new Float32Array(count * 4).fill(1)
  for (let index = 0; index < rgb.length; index++) rgba[index + Math.floor(index / 3)] = rgb[index]
  return rgba
}

export function createIndices(length: number, vertexCount: number): Uint16Array | Uint32Array {
  // In WebGL2 the index 0xffff always restarts a primitive, so it cannot name a vertex.
  return vertexCount <= 0xffff ? new Uint16Array(length) : new Uint32Array(length)
}

function indicesInOrder(vertexCount: number): Uint16Array | Uint32Array {
  return createIndices(vertexCount, vertexCount).map((_, index) => index)
}

function checkedIndices(given: ArrayLike<number>, vertexCount: number): Uint16Array | Uint32Array {
  if (!Number.isInteger(given.length)) throw invalid(`"indices" must be an array or a typed array; got ${show(given)}`)
  const indices = createIndices(given.length, vertexCount)
  for (let corner = 0; corner < given.length; corner++) {
    const index = given[corner]
    if (!Number.isInteger(index) || index < 0 || index >= vertexCount) {
      throw invalid(`indices[${corner}] is ${show(index)}, but there are ${vertexCount} vertices`)
    }
    indices[corner] = index
  }
  return indices
}
