import type { Material as GltfMaterial } from '@gltf-transform/core'
import type { Clearcoat, IOR, Transmission, Volume } from '@gltf-transform/extensions'
import { show } from '../../ecs/errors.ts'
import type { MaterialOptions } from '../../render/materials/options.ts'
import { mostMapsOf } from '../../render/materials/physical.ts'
import { PHYSICAL_MAPS, type PhysicalMaterialOptions } from '../../render/materials/physical-options.ts'
import { MAPS } from '../../render/materials/pipeline.ts'
import type { AssetFile } from '../reader.ts'
import type { LoadMap } from './textures.ts'

export { physicalMaterial } from '../../systems/effects/physical-material.ts'

/** glTF writes an infinite index as 0. */
const HIGHEST_IOR = 1000

/** Adds what the extensions say to a material's standard options. */
export async function physicalOptionsOf(
  file: AssetFile,
  material: GltfMaterial,
  standard: MaterialOptions,
  loadMap: LoadMap,
): Promise<PhysicalMaterialOptions> {
  const ior = material.getExtension<IOR>('KHR_materials_ior')?.getIOR()
  const [glass, coat] = await Promise.all([glassOf(material, loadMap), coatOf(material, loadMap)])
  const options: PhysicalMaterialOptions = { ...standard, ...glass, ...coat }
  if (ior !== undefined) options.ior = ior === 0 ? HIGHEST_IOR : Math.min(Math.max(ior, 1), HIGHEST_IOR)

  const room = mostMapsOf(options) - MAPS.filter((name) => options[name]).length
  for (const name of PHYSICAL_MAPS.filter((each) => options[each]).slice(room)) {
    file.warn(`The material ${show(material.getName())} has too many maps, so its ${name} is left out.`)
    options[name] = undefined
  }
  return options
}

async function glassOf(material: GltfMaterial, loadMap: LoadMap): Promise<PhysicalMaterialOptions> {
  const glass = material.getExtension<Transmission>('KHR_materials_transmission')
  if (!glass?.getTransmissionFactor()) return {}
  const volume = material.getExtension<Volume>('KHR_materials_volume')
  const [transmissionMap, thicknessMap] = await Promise.all([
    loadMap(glass.getTransmissionTexture(), glass.getTransmissionTextureInfo(), 'data'),
    volume ? loadMap(volume.getThicknessTexture(), volume.getThicknessTextureInfo(), 'data') : undefined,
  ])
  return {
    transmission: glass.getTransmissionFactor(),
    transmissionMap,
    thickness: volume?.getThicknessFactor(),
    thicknessMap,
    attenuationColor: volume?.getAttenuationColor(),
    // Some exporters write 0 for none.
    attenuationDistance: volume?.getAttenuationDistance() || undefined,
  }
}

async function coatOf(material: GltfMaterial, loadMap: LoadMap): Promise<PhysicalMaterialOptions> {
  const coat = material.getExtension<Clearcoat>('KHR_materials_clearcoat')
  if (!coat?.getClearcoatFactor()) return {}
  const [clearcoatMap, clearcoatRoughnessMap, clearcoatNormalMap] = await Promise.all([
    loadMap(coat.getClearcoatTexture(), coat.getClearcoatTextureInfo(), 'data'),
    loadMap(coat.getClearcoatRoughnessTexture(), coat.getClearcoatRoughnessTextureInfo(), 'data'),
    loadMap(coat.getClearcoatNormalTexture(), coat.getClearcoatNormalTextureInfo(), 'data'),
  ])
  return {
    clearcoat: coat.getClearcoatFactor(),
    clearcoatMap,
    clearcoatRoughness: coat.getClearcoatRoughnessFactor(),
    clearcoatRoughnessMap,
    clearcoatNormalScale: coat.getClearcoatNormalScale(),
    clearcoatNormalMap,
  }
}
