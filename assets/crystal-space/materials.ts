import type { ManifestEntry } from '../manifest.ts'
import { linearFromSrgb } from '../obj/srgb.ts'
import type { Recipe } from '../scene/data.ts'
import type { XmlElement } from '../xml/element.ts'
import type { WorldDocument } from './document.ts'
import { readTexture } from './textures.ts'
import { colorOf, numberOf } from './values.ts'

/** How a mesh uses a material. In Crystal Space these belong to the mesh; here each mix is a material. */
export interface Use {
  readonly material: string | undefined
  readonly mixmode: XmlElement | undefined
  readonly isLit: boolean
  readonly isHollow: boolean
}

const BLENDS = new Map([
  ['alpha', 'alpha'],
  ['add', 'add'],
  ['multiply', 'multiply'],
  ['multiply2', 'double-multiply'],
])

/** Names materials as meshes ask for them, and then reads those, and only the textures that they need. */
export class Materials {
  private readonly document: WorldDocument
  private readonly wanted = new Map<string, Use & { blend?: string; opacity: number }>()

  constructor(document: WorldDocument) {
    this.document = document
  }

  nameOf(use: Use): string {
    const mode = use.mixmode?.children.find(({ name }) => BLENDS.has(name))
    const blend = mode && BLENDS.get(mode.name)
    // The file gives how much shows through.
    const opacity = blend === 'alpha' ? 1 - Math.min(Math.max(numberOf(mode) ?? 0, 0), 1) : 1
    const traits = [blend, opacity < 1 && opacity.toFixed(3), !use.isLit && 'unlit', use.isHollow && 'hollow']
    const name = [use.material ?? 'default', ...traits.filter(Boolean)].join(' ')
    this.wanted.set(name, { ...use, blend, opacity })
    return name
  }

  async read(): Promise<{ assets: Record<string, ManifestEntry>; materials: Record<string, Recipe> }> {
    const { document } = this
    const uses = [...this.wanted].map(([name, use]) => {
      const element = use.material === undefined ? undefined : document.find('material', use.material)
      return { name, use, element, color: element?.child('texture')?.text, normal: variableOf(element, 'tex normal') }
    })
    const names = [...new Set(uses.flatMap(({ color, normal }) => [color, normal]))].filter((name) => name != null)
    const pictures = new Map(await Promise.all(names.map(async (name) => [name, await readTexture(document, name)] as const)))
    const assets = [...pictures].flatMap(([name, { url }]) => (url ? [[assetName(name), url]] : []))
    const mapOf = (name = '') => (pictures.get(name)?.url ? assetName(name) : undefined)

    const materials = uses.map(({ name, use, element, color, normal }) => {
      if (element?.child('shader')) document.omissions.add('Shaders gave way to the standard one', use.material ?? '')
      const picture = pictures.get(color ?? '')
      const tint = element?.child('color')
      const rgb = picture?.color ?? (tint && !picture?.url ? colorOf(tint) : [1, 1, 1])
      const isLit = use.isLit && (use.blend ?? 'alpha') === 'alpha'
      const options = {
        type: isLit ? 'standard' : 'unlit',
        color: [...rgb.map(linearFromSrgb), use.opacity],
        colorMap: mapOf(color),
        blend: use.blend,
        alphaTest: (picture?.hasAlpha && !use.blend) || undefined,
        doubleSided: use.isHollow || undefined,
        ...(isLit && { normalMap: mapOf(normal), roughness: roughnessOf(element) }),
      }
      return [name, Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))]
    })
    return { assets: Object.fromEntries(assets), materials: Object.fromEntries(materials) }
  }
}

/** A texture and a material often have one name. */
function assetName(texture: string): string {
  return `textures/${texture}`
}

function variableOf(owner: XmlElement | undefined, name: string): string | undefined {
  return owner?.all('shadervar').find(({ attributes }) => attributes.name === name)?.text
}

/** The roughness whose highlight is as wide as that of a Blinn-Phong exponent. Without one, a surface is matt. */
function roughnessOf(material: XmlElement | undefined): number {
  const shininess = Number(variableOf(material, 'shininess'))
  return shininess > 0 ? (2 / (shininess + 2)) ** 0.25 : 1
}
