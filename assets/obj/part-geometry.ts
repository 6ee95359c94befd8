import { createGeometry, type Geometry } from '../../geometry/geometry.ts'
import { triangulate } from '../model/triangulate.ts'
import { NONE, type ObjData, type ObjPart } from './data.ts'
import { NumberList } from './number-list.ts'
import { TripleSet } from './triple-set.ts'

/** Makes one vertex of the corners that agree in position, uv and normal. Every face must have its normals. */
export function partGeometry(obj: ObjData, { topology, elements }: ObjPart): Geometry {
  const { corners, starts } = obj
  const vertices = new TripleSet()
  const indices = new NumberList(Int32Array)
  let hasUvs = false
  const emit = (corner: number) => {
    const at = corner * 3
    hasUvs ||= corners[at + 1] !== NONE
    indices.push(vertices.add(corners[at], corners[at + 1], corners[at + 2]))
  }

  for (let index = 0; index < elements.length; index++) {
    const first = starts[elements.items[index]]
    const end = starts[elements.items[index] + 1]
    if (topology === 'lines') {
      for (let corner = first + 1; corner < end; corner++) {
        emit(corner - 1)
        emit(corner)
      }
    } else if (topology === 'points' || end - first === 3) {
      for (let corner = first; corner < end; corner++) emit(corner)
    } else {
      const polygon: number[] = []
      for (let corner = first; corner < end; corner++) polygon.push(corners[corner * 3])
      for (const place of triangulate(obj.positions, polygon)) emit(first + place)
    }
  }

  return createGeometry({
    topology,
    indices: indices.view(),
    positions: gather(vertices, 0, obj.positions, 3),
    colors: obj.colors && gather(vertices, 0, obj.colors, 3),
    uvs: hasUvs ? gather(vertices, 1, obj.uvs, 2) : null,
    normals: topology === 'triangles' ? gather(vertices, 2, obj.normals, 3) : null,
  })
}

/** For each vertex, the `size` values that one slot of its triple indexes. */
function gather(vertices: TripleSet, slot: number, values: Float32Array, size: number): Float32Array {
  const gathered = new Float32Array(vertices.size * size)
  for (let vertex = 0; vertex < vertices.size; vertex++) {
    const index = vertices.triples.items[vertex * 3 + slot]
    if (index === NONE) continue
    for (let lane = 0; lane < size; lane++) gathered[vertex * size + lane] = values[index * size + lane]
  }
  return gathered
}
