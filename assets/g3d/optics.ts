import { splitLight } from '../importing/light-color.ts'
import type { Json } from '../scene/data.ts'
import type { Any } from './any.ts'
import { RADIANS_PER_DEGREE, tripleOf } from './values.ts'

/** For a field of view that is given from side to side. */
const ASPECT = 16 / 9
/** In place of no end at all. */
const FURTHEST = 10_000

/** G3D shades watts for each square metre as we shade lux, so the numbers carry over. */
export function readLight(light: Any): Record<string, Json> {
  const type = light.get('type')?.choice(['DIRECTIONAL', 'SPOT', 'OMNI', 'AREA']) ?? 'SPOT'
  const given = light.get('biradiance') ?? light.get('bulbPower')
  const power = light.get('enabled')?.flag() === false ? [0, 0, 0] : given ? tripleOf(given) : [1, 1, 1]
  const shadows = (light.get('castsShadows') ?? light.get('shadowsEnabled'))?.flag() ?? true
  if (type === 'DIRECTIONAL') return { type: 'directional', ...splitLight(power, 1), shadows }
  if (type === 'AREA') {
    const size = [0, 1].map((axis) => light.get('extent')?.item(axis).number() || 1)
    return { type: 'area', ...splitLight(power, 1 / (Math.PI * size[0] * size[1])), size, shadows }
  }

  const falloff = light.get('attenuation')
  const attenuation = falloff ? tripleOf(falloff) : [0, 0, 1]
  // A spot is a bare bulb behind a mask there too, so both spread their power over the whole sphere.
  const bulb = {
    ...splitLight(power, 1 / (4 * Math.PI)),
    attenuation,
    range: attenuation[1] + attenuation[2] > 0 ? 0 : FURTHEST,
    shadows,
  }
  if (type === 'OMNI') return { type: 'point', ...bulb }
  return {
    type: 'spot',
    ...bulb,
    angle: Math.min(light.get('spotHalfAngleDegrees')?.number() ?? 45, 90) * RADIANS_PER_DEGREE,
    hardness: light.get('spotHardness')?.number() ?? 1,
    beam: (light.get('spotSquare') ?? light.get('rectangular'))?.flag() ? 'rectangle' : 'round',
  }
}

export function readCamera(camera: Any): Record<string, Json> {
  const projection = camera.get('projection')
  const angle = (projection?.get('fovDegrees')?.number() ?? 90) * RADIANS_PER_DEGREE
  const isVertical = projection?.get('fovDirection')?.choice(['HORIZONTAL', 'VERTICAL']) === 'VERTICAL'
  return {
    fov: isVertical ? angle : 2 * Math.atan(Math.tan(angle / 2) / ASPECT),
    near: Math.abs(projection?.get('nearPlaneZ')?.number() ?? 0.15),
    far: Math.abs(projection?.get('farPlaneZ')?.number(FURTHEST) ?? FURTHEST),
    exposure: camera.get('filmSettings')?.get('sensitivity')?.number() ?? 1,
  }
}
