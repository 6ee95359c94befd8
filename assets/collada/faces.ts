import { triangulate } from '../model/triangulate.ts'
import type { XmlElement } from '../xml/element.ts'
import { readIntegers } from '../xml/numbers.ts'
import { checkCount } from './sources.ts'

export const PRIMITIVES = ['triangles', 'polylist', 'polygons', 'tristrips', 'trifans', 'lines', 'linestrips']

/** The corners of a primitive, and how they are grouped. */
export interface Faces {
  /** For each corner, an index for each input offset. */
  readonly corners: Int32Array
  /** The corners of each polygon, strip or fan. Left out for separate triangles and lines. */
  readonly sizes?: ArrayLike<number>
  /** By polygon: where its holes start among its corners. */
  readonly holes?: ReadonlyMap<number, number[]>
}

export function readFaces(primitive: XmlElement, stride: number): Faces {
  const lists: Int32Array[] = []
  /** Returns how many corners it added. */
  const add = (element: XmlElement) => {
    const list = readIntegers(element)
    if (list.length % stride !== 0) throw element.error(`holds ${list.length} indexes, but each corner has ${stride}`)
    lists.push(list)
    return list.length / stride
  }

  const holes = new Map<number, number[]>()
  const sizes = primitive.all('p', 'ph').map((element, polygon) => {
    if (element.name === 'p') return add(element)
    let size = add(element.requireChild('p'))
    const starts = []
    for (const hole of element.all('h')) {
      starts.push(size)
      size += add(hole)
    }
    holes.set(polygon, starts)
    return size
  })
  const corners = concatenate(lists)
  const count = corners.length / stride

  if (primitive.name === 'polylist') return { corners, sizes: readPolygonSizes(primitive, count) }
  if (primitive.name === 'triangles' || primitive.name === 'lines') {
    const size = primitive.name === 'lines' ? 2 : 3
    if (count % size !== 0) throw primitive.error(`has ${count} corners, which do not make whole ${primitive.name}`)
    checkCount(primitive, count / size, primitive.name)
    return { corners }
  }
  // Some exporters count the triangles of strips and fans, and not the strips and fans.
  checkCount(primitive, primitive.name === 'polygons' ? sizes.length : count, 'items')
  return { corners, sizes, holes }
}

function readPolygonSizes(polylist: XmlElement, corners: number): Int32Array {
  const vcount = polylist.child('vcount')
  const sizes = vcount ? readIntegers(vcount) : new Int32Array()
  checkCount(polylist, sizes.length, 'polygons')
  checkSizes(vcount ?? polylist, sizes, corners, 'corners')
  return sizes
}

/** Refuses a `<vcount>` that does not add up to what follows it. */
export function checkSizes(vcount: XmlElement, sizes: Int32Array, held: number, things: string): void {
  if (sizes.some((size) => size < 0)) throw vcount.error('holds a negative count')
  const total = sizes.reduce((sum, size) => sum + size, 0)
  if (total !== held) throw vcount.error(`counts ${total} ${things}, but there are ${held}`)
}

function concatenate(lists: Int32Array[]): Int32Array {
  if (lists.length === 1) return lists[0]
  const joined = new Int32Array(lists.reduce((length, list) => length + list.length, 0))
  let at = 0
  for (const list of lists) {
    joined.set(list, at)
    at += list.length
  }
  return joined
}

/** Turns a vertex for each corner into three for each triangle, or two for each line. */
export function assemble(kind: string, faces: Faces, vertices: Uint32Array, positions: Float32Array): Uint32Array {
  const { sizes, holes } = faces
  if (!sizes) return vertices
  // A polygon of n corners and h holes has n + 2h - 2 triangles, and a hole has corners of its own.
  const indices = new Uint32Array(vertices.length * (holes?.size ? 9 : 3))
  let length = 0
  for (let face = 0, first = 0; face < sizes.length; first += sizes[face++]) {
    const size = sizes[face]
    if (kind === 'linestrips') {
      for (let corner = first + 1; corner < first + size; corner++) {
        indices[length++] = vertices[corner - 1]
        indices[length++] = vertices[corner]
      }
    } else if (kind === 'tristrips' || kind === 'trifans' || size <= 3) {
      for (let corner = first + 2; corner < first + size; corner++) {
        // Every other triangle of a strip is wound backwards.
        const flip = kind === 'tristrips' ? (corner - first) % 2 : 0
        const a = vertices[kind === 'tristrips' ? corner - 2 + flip : first]
        const b = vertices[corner - 1 - flip]
        const c = vertices[corner]
        if (kind === 'tristrips' && (a === b || b === c || c === a)) continue
        indices[length++] = a
        indices[length++] = b
        indices[length++] = c
      }
    } else {
      const polygon = vertices.subarray(first, first + size)
      for (const corner of triangulate(positions, polygon, holes?.get(face))) indices[length++] = polygon[corner]
    }
  }
  return indices.subarray(0, length)
}
