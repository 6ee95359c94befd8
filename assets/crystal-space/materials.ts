import type { ManifestEntry } from '../manifest.ts'
import { toLinear } from '../obj/srgb.ts'
import type { ImageOptions } from '../reader.ts'
import type { Recipe } from '../scene/data.ts'
import type { XmlElement } from '../xml/element.ts'
import type { WorldDocument } from './document.ts'
import { type Picture, readLightmaps, readTexture } from './textures.ts'
import { colorOf, numberOf } from './values.ts'

/** How a mesh uses a material. In Crystal Space these belong to the mesh; here each mix is a material. */
export interface Use {
  readonly material: string | undefined
  readonly mixmode: XmlElement | undefined
  readonly lightmap: string | undefined
  readonly isLit: boolean
  readonly isHollow: boolean
  readonly isSky: boolean
}

type Mix = Use & { readonly blend?: string; readonly opacity: number }

/** Mips would blur one face's light into the next. */
const LIGHTMAP_SAMPLING: ImageOptions = { colorSpace: 'linear', wrap: 'clamp', mips: false }

/** Crystal Space clips a sky to its portal. Here it would cut through other sectors, so it goes behind them all. */
const BACKDROP = { depth: 'none', order: -128 }

const BLENDS = new Map([
  ['alpha', 'alpha'],
  ['add', 'add'],
  ['multiply', 'multiply'],
  ['multiply2', 'double-multiply'],
])

/** Names materials as meshes ask for them, and then reads those, and only the textures that they need. */
export class Materials {
  readonly assets = new Map<string, ManifestEntry>()
  private readonly document: WorldDocument
  private readonly wanted = new Map<string, Mix>()
  private readonly pictures = new Map<string, Promise<Picture>>()

  constructor(document: WorldDocument) {
    this.document = document
  }

  nameOf(use: Use): string {
    const mode = use.mixmode?.children.find(({ name }) => BLENDS.has(name))
    const blend = mode && BLENDS.get(mode.name)
    // The file gives how much shows through.
    const opacity = blend === 'alpha' ? 1 - Math.min(Math.max(numberOf(mode) ?? 0, 0), 1) : 1
    const traits = [
      use.lightmap,
      blend,
      opacity < 1 && opacity.toFixed(3),
      !use.isLit && 'unlit',
      use.isHollow && 'hollow',
      use.isSky && 'sky',
    ]
    const name = [use.material ?? 'default', ...traits.filter(Boolean)].join(' ')
    this.wanted.set(name, { ...use, blend, opacity })
    return name
  }

  isSky(name: string): boolean {
    return this.wanted.get(name)?.isSky ?? false
  }

  /** The look of a sky, for a surface that hides what is behind it. */
  paneOf(sky: string): string {
    const material = this.wanted.get(sky)?.material
    return this.nameOf({
      material,
      mixmode: undefined,
      lightmap: undefined,
      isLit: false,
      isHollow: false,
      isSky: false,
    })
  }

  /** `ambient` is the light that reaches everywhere, which lightmaps leave out. */
  async read(ambient: readonly number[]): Promise<Record<string, Recipe>> {
    const recipes = [...this.wanted].map(async ([name, use]) => [name, await this.recipeOf(use, ambient)])
    return Object.fromEntries(await Promise.all(recipes))
  }

  private async recipeOf(use: Mix, ambient: readonly number[]): Promise<Recipe> {
    const { document } = this
    const element = use.material === undefined ? undefined : document.find('material', use.material)
    if (element?.child('shader')) document.omissions.add('Shaders gave way to the standard one', use.material ?? '')
    const picture = await this.picture(element?.child('texture')?.text)
    const tint = element?.child('color')
    const rgb = picture.color ?? (tint && !picture.url ? colorOf(tint) : [1, 1, 1])
    const options = {
      ...(await this.shadingOf(use, element, ambient)),
      color: [...rgb.map(toLinear), use.opacity],
      colorMap: picture.url && this.addImage(picture.url),
      blend: use.blend,
      alphaTest: (picture.hasAlpha && !use.blend) || undefined,
      doubleSided: use.isHollow || undefined,
      ...(use.isSky && BACKDROP),
    }
    return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Recipe
  }

  private async shadingOf(use: Mix, element: XmlElement | undefined, ambient: readonly number[]): Promise<Recipe> {
    if (!use.isLit || (use.blend && use.blend !== 'alpha')) return { type: 'unlit' }
    const baked = use.lightmap === undefined ? [] : await readLightmaps(this.document, use.lightmap)
    if (baked.length > 0) {
      const lightmaps = baked.map((url) => ({ texture: this.addImage(url, LIGHTMAP_SAMPLING) }))
      return { type: 'lightmapped', lightmaps, ambient }
    }
    const normals = await this.picture(variableOf(element, 'tex normal'))
    return { type: 'standard', normalMap: normals.url && this.addImage(normals.url), roughness: roughnessOf(element) }
  }

  private async picture(name: string | undefined): Promise<Picture> {
    if (name === undefined) return {}
    if (!this.pictures.has(name)) this.pictures.set(name, readTexture(this.document, name))
    return this.pictures.get(name) as Promise<Picture>
  }

  /** Returns its name among the assets. */
  private addImage(url: string, options?: ImageOptions): string {
    const name = `images/${url.replace(/^(\.+\/)+/, '')}`
    this.assets.set(name, { url, ...options })
    return name
  }
}

export function variableOf(owner: XmlElement | undefined, name: string): string | undefined {
  return owner?.all('shadervar').find(({ attributes }) => attributes.name === name)?.text
}

/** The roughness whose highlight is as wide as that of a Blinn-Phong exponent. Without one, a surface is matt. */
function roughnessOf(material: XmlElement | undefined): number {
  const shininess = Number(variableOf(material, 'shininess'))
  return shininess > 0 ? (2 / (shininess + 2)) ** 0.25 : 1
}
