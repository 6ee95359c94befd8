import { glMatrix } from 'gl-matrix'
import type { ModelNode } from '../model/data.ts'
import type { XmlElement } from '../xml/element.ts'
import { readFloats } from '../xml/numbers.ts'
import type { ColladaDocument } from './document.ts'

/** In metres, for a light that does not fade: ours must end somewhere. */
const UNFADING_RANGE = 1000

export function readCamera(document: ColladaDocument, camera: XmlElement): ModelNode['camera'] {
  const lens = camera.child('optics', 'technique_common')?.all('perspective', 'orthographic').at(0)
  if (!lens) {
    document.skip('Cameras that are neither perspective nor orthographic')
    return undefined
  }
  const aspect = numberIn(lens, 'aspect_ratio') || 1
  const near = Math.fround((numberIn(lens, 'znear') ?? 0.1) * document.metres)
  const far = Math.fround((numberIn(lens, 'zfar') ?? 1000) * document.metres)
  const hasDepth = near < far && Number.isFinite(far - near)

  if (lens.name === 'orthographic') {
    const halfHeight = numberIn(lens, 'ymag') ?? (numberIn(lens, 'xmag') ?? 0) / aspect
    const height = Math.fround(2 * halfHeight * document.metres)
    if (hasDepth && height > 0 && height < Infinity) return { projection: 'orthographic', height, near, far }
  } else {
    const yfov = numberIn(lens, 'yfov')
    const halfWidth = Math.tan(glMatrix.toRadian(numberIn(lens, 'xfov') ?? 0) / 2)
    const fov = Math.fround(yfov === undefined ? 2 * Math.atan(halfWidth / aspect) : glMatrix.toRadian(yfov))
    if (hasDepth && near > 0 && fov > 0 && fov < Math.PI) return { projection: 'perspective', fov, near, far }
  }
  document.file.warn('Cameras whose field of view or clipping planes are impossible were given the usual ones.')
  return { projection: lens.name === 'orthographic' ? 'orthographic' : 'perspective' }
}

export function readLight(document: ColladaDocument, light: XmlElement): ModelNode['light'] {
  const source = light.child('technique_common')?.all('directional', 'point', 'spot').at(0)
  if (!source) {
    document.skip('Ambient lights')
    return undefined
  }
  const tint = source.requireChild('color')
  const rgb = Array.from(readFloats(tint).subarray(0, 3), (part) => Math.max(0, part))
  if (rgb.length < 3) throw tint.error(`must hold 3 numbers; it has ${rgb.length}`)
  // The colour carries the strength, and 1 makes white look white.
  const strength = Math.max(1, ...rgb)
  const beam = { color: rgb.map((part) => part / strength), intensity: Math.PI * strength }
  if (source.name === 'directional') return { type: 'directional', ...beam }

  const [constant, linear, quadratic] = ['constant', 'linear', 'quadratic'].map((term, power) =>
    Math.fround(
      Math.max(0, numberIn(source, `${term}_attenuation`) ?? (power === 0 ? 1 : 0)) / document.metres ** power,
    ),
  )
  const fading =
    linear + quadratic > 0
      ? { attenuation: [constant, linear, quadratic] as const }
      : { attenuation: [constant || 1, 0, 0] as const, range: UNFADING_RANGE }
  if (source.name === 'point') return { type: 'point', ...beam, ...fading }

  const cone = Math.min(Math.max(numberIn(source, 'falloff_angle') ?? 180, 0.1), 180)
  const angle = glMatrix.toRadian(cone) / 2
  // Their light falls as a power of the cosine. Ours is full as far out as theirs keeps nine tenths.
  const core = Math.acos(0.9 ** (1 / Math.max(numberIn(source, 'falloff_exponent') ?? 0, 0)))
  return { type: 'spot', ...beam, ...fading, angle, hardness: Math.min(core / angle, 1) }
}

function numberIn(parent: XmlElement, name: string): number | undefined {
  const element = parent.child(name)
  return element && readFloats(element, 1)[0]
}
