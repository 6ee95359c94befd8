import { show } from '../../ecs/errors.ts'
import type { AssetFile } from '../reader.ts'
import { listOf, text } from './shape.ts'

const SUPPORTED = [
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_webp',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_materials_clearcoat',
  'KHR_materials_emissive_strength',
  'KHR_materials_ior',
  'KHR_materials_transmission',
  'KHR_materials_unlit',
  'KHR_materials_volume',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_texture_basisu',
  'KHR_texture_transform',
]

/** Refuses a file that cannot do without an extension that we lack, and warns of those that it can do without. */
export function checkExtensions(file: AssetFile, json: Record<string, unknown>): void {
  const context = { lengthOf: () => 0, error: (problem: string) => file.error(problem) }
  const unknownIn = (key: string) => listOf(text)(json[key], key, context).filter((name) => !SUPPORTED.includes(name))

  const required = unknownIn('extensionsRequired')
  if (required.length > 0) {
    const names = required.slice(0, 8).map(show).join(' and ')
    throw file.error(`it requires ${names}, which the engine does not support. Export it as plain glTF`, {
      code: 'UNSUPPORTED_ASSET',
    })
  }
  for (const name of unknownIn('extensionsUsed'))
    file.warn(`The extension ${show(name)} is not supported, and is ignored.`)
}
