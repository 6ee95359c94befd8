import type { CorePlugin } from '../../ecs/runtime.ts'
import { glassPasses } from '../../render/effects/glass.ts'
import { PhysicalMaterial } from '../../render/materials/physical.ts'
import type { PhysicalMaterialOptions } from '../../render/materials/physical-options.ts'
import type { NeedsPlugin } from '../draw/catalog.ts'
import { passesPlugin } from '../passes/plugin.ts'

const glassPlugin: CorePlugin = {
  name: 'glass',
  requires: [passesPlugin],
  start(app) {
    for (const pass of glassPasses()) app.service(passesPlugin).add(pass)
  },
}

/** A standard material that may also let light through, bend and absorb it, and have a clear coat. */
export function physicalMaterial(options: PhysicalMaterialOptions = {}): PhysicalMaterial {
  const material = new PhysicalMaterial(options)
  const needs: NeedsPlugin = { plugin: material.transmits ? glassPlugin : undefined }
  return Object.assign(material, needs)
}
