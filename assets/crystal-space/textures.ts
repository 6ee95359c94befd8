import type { XmlElement } from '../xml/element.ts'
import type { WorldDocument } from './document.ts'
import { MOST_LIGHTMAPS } from './lightmapped.ts'
import { colorOf } from './values.ts'

/** An image, a plain sRGB colour, or neither if it is missing. */
export interface Picture {
  readonly url?: string
  readonly hasAlpha?: boolean
  readonly color?: readonly number[]
}

/** The mean colours of the textures that plugins draw, by a word in the plugin's name. */
const GENERATED = { fire: [0.9, 0.4, 0.1], water: [0.2, 0.45, 0.7], plasma: [0.6, 0.35, 0.8], sky: [0.5, 0.7, 0.95] }
const GREY = [0.6, 0.6, 0.6]

/** A lightmap, and those of the lights that can be switched, which add to it. */
export async function readLightmaps(document: WorldDocument, name: string): Promise<string[]> {
  const texture = document.find('texture', name)
  if (!texture) return []
  const paths = [pathOf(texture), ...(texture.child('params')?.all('map') ?? []).map((map) => map.text)]
  if (paths.length > MOST_LIGHTMAPS) document.omissions.add('Some lights are missing from lightmaps', name)
  const found = await Promise.all(paths.slice(0, MOST_LIGHTMAPS).map((path) => path && document.open(texture, path)))
  return found.flatMap((each) => (each ? [each.path] : []))
}

export async function readTexture(document: WorldDocument, name: string): Promise<Picture> {
  const texture = document.find('texture', name)
  if (!texture) return {}
  const type = texture.child('type')?.text
  const path = pathOf(texture)
  const color = texture.child('color') ?? texture.child('params', 'color')
  if (texture.child('transparent')) document.omissions.add('Colour keys were left out', name)
  if (path === undefined && (type || color)) {
    if (type) document.omissions.add('Generated textures became plain colours', name)
    return { color: color ? colorOf(color) : meanColor(texture) }
  }
  const found = await document.open(texture, path ?? name)
  return found ? { url: found.path, hasAlpha: hasAlpha(found.file.bytes) } : {}
}

function pathOf(texture: XmlElement): string | undefined {
  return texture.child('file')?.text ?? texture.attributes.file
}

function meanColor(texture: XmlElement): number[] {
  const type = texture.requireChild('type').text.toLowerCase()
  return Object.entries(GENERATED).find(([word]) => type.includes(word))?.[1] ?? GREY
}

/** Whether it is a PNG with an alpha channel, or with a chunk of transparent colours near its start. */
function hasAlpha(bytes: Uint8Array): boolean {
  const [COLOR_TYPE_AT, ALPHA_BIT] = [25, 4]
  const opening = String.fromCharCode(...bytes.subarray(0, 2048))
  return opening.startsWith('\x89PNG') && ((bytes[COLOR_TYPE_AT] & ALPHA_BIT) !== 0 || opening.includes('tRNS'))
}
