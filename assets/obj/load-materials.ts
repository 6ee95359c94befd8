import { messageOf, show } from '../../ecs/errors.ts'
import { type Material, standardMaterial, unlitMaterial } from '../../render/materials/material.ts'
import type { MaterialOptions } from '../../render/materials/options.ts'
import type { AssetFile } from '../reader.ts'
import type { ObjData, ObjPart } from './data.ts'
import { materialOptions } from './material-options.ts'
import { type MtlMaterial, parseMtl } from './parse-mtl.ts'

const PLACEHOLDER: MaterialOptions = { color: '#f0f' }

/** What exporters call having no material. */
const UNNAMED = ['', '(null)', 'none', 'default']

/** The material of each part. Images are loaded only for the materials that are used. */
export async function loadMaterials(file: AssetFile, obj: ObjData): Promise<(part: ObjPart) => Material> {
  const libraries = await Promise.all(obj.libraries.map((name) => readLibrary(file, name)))
  const defined = new Map<string, MtlMaterial>()
  // The first definition counts, and one that differs only in case is the last resort.
  const lastFirst = libraries.flatMap((library) => library ?? []).reverse()
  for (const mtl of lastFirst) defined.set(mtl.name.toLowerCase(), mtl)
  for (const mtl of lastFirst) defined.set(mtl.name, mtl)

  async function optionsFor(name: string): Promise<MaterialOptions> {
    const mtl = defined.get(name) ?? defined.get(name.toLowerCase())
    if (mtl) return materialOptions(mtl)
    if (UNNAMED.includes(name.toLowerCase())) return {}
    // A missing library has had its warning, which covers all that it would have defined.
    if (!libraries.includes(undefined)) file.warn(`No MTL file defines the material ${show(name)}, so it is magenta.`)
    return PLACEHOLDER
  }

  const names = new Set(obj.nodes.flatMap(({ parts }) => parts.map((part) => part.material)))
  const options = new Map(await Promise.all(Array.from(names, async (name) => [name, await optionsFor(name)] as const)))
  const lit = new Map<string, Material>()
  const unlit = new Map<string, Material>()
  return ({ material: name, topology }) => {
    // Lines and points have no normals to be lit by.
    const [made, create] = topology === 'triangles' ? [lit, standardMaterial] : [unlit, unlitMaterial]
    const material = made.get(name) ?? create(options.get(name))
    made.set(name, material)
    return material
  }
}

async function readLibrary(file: AssetFile, name: string): Promise<MtlMaterial[] | undefined> {
  const library = await file.sideFile(name).catch((error: unknown) => {
    if (file.signal.aborted) throw error
    file.warn(`The materials of ${show(name)} are magenta. ${messageOf(error)}`)
  })
  return library ? parseMtl(library) : undefined
}
