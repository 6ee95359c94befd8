import type { Material as GltfMaterial, Mesh } from '@gltf-transform/core'
import type { Clearcoat, EmissiveStrength, IOR, Transmission } from '@gltf-transform/extensions'
import { type Material, standardMaterial, unlitMaterial } from '../../render/materials/material.ts'
import type { MaterialOptions } from '../../render/materials/options.ts'
import type { AssetFile } from '../reader.ts'
import type { GltfSource } from './source.ts'
import { createMapLoader, type LoadMap } from './textures.ts'

/** The engine's material for one of glTF's, or for its default. `isFlat` is for triangles that have no normals. */
export type MaterialOf = (material: GltfMaterial | null, isFlat: boolean) => Material

interface Recipe {
  readonly create: (options: MaterialOptions) => Material
  readonly options: MaterialOptions
}

const DEFAULT_MATERIAL: Recipe = { create: standardMaterial, options: { metallic: 1, roughness: 1 } }

const isUnlit = (material: GltfMaterial | null) => Boolean(material?.getExtension('KHR_materials_unlit'))

/** Loads the textures of the meshes that are `shown`, all at once. */
export async function loadMaterials(source: GltfSource, shown: ReadonlySet<Mesh>): Promise<MaterialOf> {
  const loadMap = createMapLoader(source)
  const used = new Set([...shown].flatMap((mesh) => mesh.listPrimitives().map((primitive) => primitive.getMaterial())))
  const describe = async (material: GltfMaterial | null) =>
    [material, material ? await recipeOf(source.file, material, loadMap) : DEFAULT_MATERIAL] as const
  const recipes = new Map(await Promise.all(Array.from(used, describe)))

  const [smooth, flat] = [new Map<GltfMaterial | null, Material>(), new Map<GltfMaterial | null, Material>()]
  return (material, isFlat) => {
    const flatShading = isFlat && !isUnlit(material)
    const made = flatShading ? flat : smooth
    const { create, options } = recipes.get(material) ?? DEFAULT_MATERIAL
    const result = made.get(material) ?? create({ ...options, flatShading })
    made.set(material, result)
    return result
  }
}

async function recipeOf(file: AssetFile, material: GltfMaterial, loadMap: LoadMap): Promise<Recipe> {
  const options = await optionsOf(material, loadMap)
  if (isUnlit(material)) return { create: unlitMaterial, options }
  if (!isPhysical(material)) return { create: standardMaterial, options }
  const { physicalMaterial, physicalOptionsOf } = await import('./physical.ts')
  return { create: physicalMaterial, options: await physicalOptionsOf(file, material, options, loadMap) }
}

/** Exporters often write these extensions with values that change nothing. */
function isPhysical(material: GltfMaterial): boolean {
  return Boolean(
    material.getExtension<Transmission>('KHR_materials_transmission')?.getTransmissionFactor() ||
      material.getExtension<Clearcoat>('KHR_materials_clearcoat')?.getClearcoatFactor() ||
      (material.getExtension<IOR>('KHR_materials_ior')?.getIOR() ?? 1.5) !== 1.5,
  )
}

async function optionsOf(material: GltfMaterial, loadMap: LoadMap): Promise<MaterialOptions> {
  const alphaMode = material.getAlphaMode()
  const basics: MaterialOptions = {
    color: material.getBaseColorFactor(),
    blend: alphaMode === 'BLEND' ? 'alpha' : 'opaque',
    alphaTest: alphaMode === 'MASK',
    alphaCutoff: material.getAlphaCutoff(),
    doubleSided: material.getDoubleSided(),
  }
  const loadingColor = loadMap(material.getBaseColorTexture(), material.getBaseColorTextureInfo(), 'color')
  if (isUnlit(material)) return { ...basics, colorMap: await loadingColor }

  const [colorMap, emissiveMap, metalRoughMap, normalMap, occlusionMap] = await Promise.all([
    loadingColor,
    loadMap(material.getEmissiveTexture(), material.getEmissiveTextureInfo(), 'color'),
    loadMap(material.getMetallicRoughnessTexture(), material.getMetallicRoughnessTextureInfo(), 'data'),
    loadMap(material.getNormalTexture(), material.getNormalTextureInfo(), 'data'),
    loadMap(material.getOcclusionTexture(), material.getOcclusionTextureInfo(), 'data'),
  ])
  return {
    ...basics,
    colorMap,
    emissive: material.getEmissiveFactor(),
    emissiveStrength: material.getExtension<EmissiveStrength>('KHR_materials_emissive_strength')?.getEmissiveStrength(),
    emissiveMap,
    metallic: material.getMetallicFactor(),
    roughness: material.getRoughnessFactor(),
    metalRoughMap,
    normalScale: material.getNormalScale(),
    normalMap,
    occlusionStrength: material.getOcclusionStrength(),
    occlusionMap,
  }
}
