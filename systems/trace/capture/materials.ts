import type { Material } from '../../../render/materials/material.ts'
import type { PhysicalMaterial } from '../../../render/materials/physical.ts'
import { PHYSICAL_DEFAULTS, type PhysicalMaterialOptions } from '../../../render/materials/physical-options.ts'
import { readMap } from '../../../render/materials/pipeline.ts'
import { createRow, EMISSIVE, FIRST_TRANSFORM, NUMBERS, writeTransform } from '../../../render/materials/row.ts'
import { TRACE_MAPS, type TraceImage, type TraceMap, type TraceMaterial } from '../../../render/trace/scene.ts'
import type { Images } from './images.ts'

/** The name of the function that made a material, for those of the engine's that are not standard. */
export function makerOf(material: Material): string | undefined {
  return (material as { madeBy?: { type: string } }).madeBy?.type
}

/** What to call the meshes of this material, if they cannot be traced. */
export function untraceableAs(material: Material): string | undefined {
  const { wireframe, ordering, blending } = material.pipeline
  if (makerOf(material) === 'volumeMaterial') return 'volumes'
  if (wireframe) return 'wireframes'
  if (ordering !== 'none' && blending.destination !== 'one-minus-src-alpha') return 'meshes that add or multiply'
}

/** Lists the materials of a scene, and the images of their maps. */
export class Materials {
  readonly list: TraceMaterial[] = []
  readonly images: TraceImage[] = []
  private readonly indexes = new Map<Material, number>()
  private readonly source: Images
  private readonly leftOut: Set<string>

  constructor(source: Images, leftOut: Set<string>) {
    this.source = source
    this.leftOut = leftOut
  }

  indexOf(material: Material): number {
    const index = this.indexes.get(material) ?? this.list.push(this.describe(material)) - 1
    this.indexes.set(material, index)
    return index
  }

  private describe(material: Material): TraceMaterial {
    const { row, pipeline } = material
    const { LIT, ALPHA_TEST, FLAT_SHADING } = pipeline.defines
    const physical = (material as Partial<PhysicalMaterial>).physical ?? PHYSICAL_DEFAULTS
    const { transmission, ior, attenuationColor, attenuationDistance, clearcoat, clearcoatRoughness } = physical
    const number = (name: keyof typeof NUMBERS) => row[NUMBERS[name][0]]
    const solidAlpha = ALPHA_TEST ? 'test' : 'opaque'
    return {
      lit: LIT === true,
      color: [...row.subarray(0, 4)],
      emissive: [...row.subarray(EMISSIVE, EMISSIVE + 3)],
      alpha: pipeline.ordering === 'none' ? solidAlpha : 'blend',
      alphaCutoff: number('alphaCutoff'),
      doubleSided: pipeline.doubleSided,
      flatShading: FLAT_SHADING === true,
      metallic: number('metallic'),
      roughness: shadersRoughness(material) ?? number('roughness'),
      normalScale: number('normalScale'),
      transmission,
      ior,
      hasVolume: physical.thickness > 0,
      attenuationColor,
      attenuationDistance,
      clearcoat,
      clearcoatRoughness,
      maps: this.mapsOf(material),
    }
  }

  private mapsOf({ options, pipeline }: Material): TraceMaterial['maps'] {
    const maps: Record<string, TraceMap> = {}
    for (const name of TRACE_MAPS) {
      const use = pipeline.textures.find(({ sampler }) => sampler === name)
      const map = readMap(name, (options as PhysicalMaterialOptions)[name])
      if (!use || !map) continue
      const image = this.source.read(use.texture, use.isColor)
      if (!image) {
        this.leftOut.add('maps whose texels cannot be read')
        continue
      }
      const row = createRow()
      writeTransform(row, 0, map.transform ?? options.uvTransform ?? {})
      const transform = [...row.subarray(FIRST_TRANSFORM, FIRST_TRANSFORM + 6)]
      maps[name] = { image: this.enter(image), uvSet: map.uvSet === 1 ? 1 : 0, transform }
    }
    return maps
  }

  private enter(image: TraceImage): number {
    const known = this.images.findIndex(({ texels, isSrgb }) => texels === image.texels && isSrgb === image.isSrgb)
    return known >= 0 ? known : this.images.push(image) - 1
  }
}

/** The shaders of terrain and water set their own. */
function shadersRoughness(material: Material): number | undefined {
  return { terrainMaterial: 1, waterMaterial: 0.1 }[makerOf(material) ?? '']
}
