import { VolumeMaterial, type VolumeMaterialOptions } from '../../render/volume/material.ts'
import { passesPlugin } from '../passes/plugin.ts'

/** A material that casts rays through a 3D texture, for a `Mesh` whose geometry is a `box()`. */
export function volumeMaterial(options: VolumeMaterialOptions): VolumeMaterial {
  return Object.assign(new VolumeMaterial(options), { plugin: passesPlugin })
}
