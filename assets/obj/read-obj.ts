import { createModel, type Model } from '../model/model.ts'
import type { AssetFile } from '../reader.ts'
import { completeNormals } from './complete-normals.ts'
import { loadMaterials } from './load-materials.ts'
import { parseObj } from './parse-obj.ts'
import { partGeometry } from './part-geometry.ts'

/** Reads a Wavefront OBJ file, with the MTL files and images that it names. */
export async function readObj(file: AssetFile): Promise<Model> {
  const parsed = parseObj(file)
  const materialOf = await loadMaterials(file, parsed)
  const obj = { ...parsed, normals: completeNormals(parsed) }
  return createModel({
    nodes: obj.nodes.map(({ name, parent, parts }) => ({
      name,
      parent,
      meshes: parts.map((part) => ({ geometry: partGeometry(obj, part), material: materialOf(part) })),
    })),
  })
}
