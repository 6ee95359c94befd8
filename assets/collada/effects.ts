import type { MaterialOptions } from '../../render/materials/options.ts'
import type { XmlElement } from '../xml/element.ts'
import { readFloats } from '../xml/numbers.ts'
import type { ColladaDocument } from './document.ts'
import { readParams, readTexture, type TextureRequest } from './textures.ts'

export type MapName = 'colorMap' | 'emissiveMap' | 'normalMap'

/** An `<effect>` in our terms. */
export interface Effect {
  readonly lit: boolean
  readonly options: MaterialOptions
  readonly maps: { readonly [Name in MapName]?: TextureRequest }
}

/** A parameter of a shading model, such as `<diffuse>`: numbers or a texture. */
interface Term {
  readonly values?: Float32Array
  readonly texture?: TextureRequest
}

export const PLAIN_EFFECT: Effect = { lit: true, options: {}, maps: {} }

const WHITE = [1, 1, 1, 1]
const BLACK = [0, 0, 0, 1]

export function readEffect(document: ColladaDocument, effect: XmlElement): Effect {
  const shading = effect.child('profile_COMMON', 'technique')?.all('constant', 'lambert', 'phong', 'blinn').at(0)
  if (!shading) {
    document.skip('Effects that are not constant, lambert, phong or blinn')
    return PLAIN_EFFECT
  }
  for (const name of ['ambient', 'specular', 'reflective']) {
    if (shading.child(name, 'texture')) document.skip(`Textures for <${name}>`)
  }

  const lit = shading.name !== 'constant'
  const emission = readTerm(document, effect, shading.child('emission'))
  const base = lit ? readTerm(document, effect, shading.child('diffuse')) : emission
  const [red, green, blue] = base.values ?? WHITE
  const { alpha, hasHoles } = readOpacity(document, effect, shading, base.texture)
  const options: MaterialOptions = {
    color: [red, green, blue, alpha],
    blend: alpha < 1 || hasHoles ? 'alpha' : 'opaque',
    doubleSided: isDoubleSided(effect),
  }
  if (!lit) return { lit, options, maps: { colorMap: base.texture } }

  options.emissive = emission.values ?? (emission.texture ? WHITE : BLACK)
  options.roughness = readRoughness(document, effect, shading)
  const maps = { colorMap: base.texture, emissiveMap: emission.texture, normalMap: readBump(document, effect) }
  return { lit, options, maps }
}

/** Maya, Max and SketchUp each have this extra, in a place of their own. */
export function isDoubleSided(element: XmlElement): boolean {
  return element.descendants('double_sided').some(({ text }) => text === '1' || text === 'true')
}

function readTerm(document: ColladaDocument, effect: XmlElement, term: XmlElement | undefined, size = 3): Term {
  const texture = term?.child('texture')
  if (texture) return { texture: readTexture(document, effect, texture) }
  const reference = term?.child('param')?.attributes.ref
  const holder = reference === undefined ? term : document.once(readParams, effect).get(reference)
  const element = holder?.all('color', 'float', 'float3', 'float4').at(0)
  if (!element) return {}
  const values = readFloats(element).subarray(0, 4)
  if (values.length < size) throw element.error(`must hold ${size} numbers or more; it has ${values.length}`)
  return { values }
}

function luminanceOf(color: ArrayLike<number>): number {
  return 0.2126 * color[0] + 0.7152 * color[1] + 0.0722 * color[2]
}

/** A Blinn exponent n has about the highlight of a microfacet slope of √(2 / (n + 2)) (Walter et al. 2007). */
function readRoughness(document: ColladaDocument, effect: XmlElement, shading: XmlElement): number {
  const specular = shading.child('specular', 'texture')
    ? WHITE
    : (readTerm(document, effect, shading.child('specular')).values ?? BLACK)
  if (shading.name === 'lambert' || luminanceOf(specular) <= 0) return 1
  const [shininess] = readTerm(document, effect, shading.child('shininess'), 1).values ?? [0]
  // Some exporters write a share of OpenGL's greatest exponent.
  const exponent = Math.max(0, shininess < 1 ? shininess * 128 : shininess)
  // Phong measures twice the angle, so its exponent counts four times.
  return (2 / (exponent * (shading.name === 'phong' ? 4 : 1) + 2)) ** 0.25
}

function readOpacity(document: ColladaDocument, effect: XmlElement, shading: XmlElement, base?: TextureRequest) {
  const transparent = shading.child('transparent')
  const mode = transparent?.attributes.opaque ?? 'A_ONE'
  const { values: color, texture } = readTerm(document, effect, transparent)
  let amount = readTerm(document, effect, shading.child('transparency'), 1).values?.[0]
  if (amount !== undefined && document.once(invertsTransparency, document.root)) amount = 1 - amount
  amount ??= 1

  if (texture) {
    const hasHoles = texture.image === base?.image
    if (!hasHoles) document.skip('Transparency maps other than the alpha of the colour map')
    return { alpha: mode === 'A_ONE' && amount > 0 ? Math.min(amount, 1) : 1, hasHoles }
  }
  const share = amount * (mode.startsWith('RGB') ? luminanceOf(color ?? WHITE) : (color?.[3] ?? 1))
  const alpha = mode.endsWith('ZERO') ? 1 - share : share
  if (alpha > 1e-6) return { alpha: alpha > 1 - 1e-6 ? 1 : alpha, hasHoles: false }
  // Exporters disagree on which end is opaque, and nobody exports what cannot be seen.
  document.file.warn('Materials that would be wholly invisible were taken to be opaque.')
  return { alpha: 1, hasHoles: false }
}

/** SketchUp wrote 0 for opaque until version 7.1. */
function invertsTransparency(_: ColladaDocument, root: XmlElement): boolean {
  return /^Google SketchUp (?:[56]\.|7\.0)/.test(root.child('asset', 'contributor', 'authoring_tool')?.text ?? '')
}

function readBump(document: ColladaDocument, effect: XmlElement): TextureRequest | undefined {
  const [bump] = effect.descendants('bump')
  if (bump?.attributes.bumptype !== 'HEIGHTFIELD') return readTerm(document, effect, bump, 0).texture
  document.skip('Bump maps of heights')
  return undefined
}
