import { show, suggest } from '../../ecs/errors.ts'
import { Light } from '../../systems/light/components.ts'
import { checkFields } from '../importing/check-fields.ts'
import { splitLight } from '../importing/light-color.ts'
import type { EntityData } from '../scene/data.ts'
import type { XmlElement } from '../xml/element.ts'
import { colorOf, numberOf, numbersOf, poseOf, vectorOf } from './values.ts'

const TYPES = ['point', 'spot', 'directional']
const ATTENUATIONS = ['linear', 'none', 'inverse', 'realistic', 'clq']

/** The components of a `<light>`. A colour of 1 makes white look white, as π lux do here. */
export function readLight(light: XmlElement): EntityData['components'] {
  const color = light.child('color')
  const type = choiceOf(light.child('type'), TYPES)
  const { position, rotation } = poseOf(light.child('move'), true)
  const center = light.child('center')
  const fields = {
    type,
    ...splitLight(color ? colorOf(color) : [1, 1, 1], Math.PI),
    ...(type !== 'directional' && falloffOf(light)),
    ...(type === 'spot' && beamOf(light.child('spotlightfalloff'))),
  }
  return {
    Transform: { position: center ? vectorOf(center) : position, rotation },
    Light: checkFields(Light, fields, light),
  }
}

function falloffOf(light: XmlElement): { range: number; attenuation: number[] } {
  const radius = Math.abs(numberOf(light.child('radius')) ?? 0) || 1
  const range = Math.abs(numberOf(light.child('influenceradius')) ?? 0) || radius
  const element = light.child('attenuation')
  switch (element?.text === '' ? 'clq' : choiceOf(element, ATTENUATIONS)) {
    case 'none':
      return { range, attenuation: [1, 0, 0] }
    case 'inverse':
      return { range, attenuation: [0, 1, 0] }
    case 'realistic':
      return { range, attenuation: [0, 0, 1] }
    case 'clq':
      return { range, attenuation: numbersOf(element as XmlElement, ['c', 'l', 'q']) }
    default:
      // With the fade towards its range, this stays within 0.1 of 1 - d / radius.
      return { range: radius, attenuation: [1, 0, 3 / radius ** 2] }
  }
}

function beamOf(falloff: XmlElement | undefined): { angle: number; hardness: number } {
  const outer = Math.min(Math.max(falloff?.number('outer') ?? 90, 0.1), 90)
  const inner = Math.min(Math.max(falloff?.number('inner') ?? 0, 0), outer)
  return { angle: (outer * Math.PI) / 180, hardness: inner / outer }
}

/** The first choice is the default. */
function choiceOf(element: XmlElement | undefined, choices: readonly string[]): string {
  const choice = element?.text.toLowerCase().replace(/light$/, '') || choices[0]
  if (!element || choices.includes(choice)) return choice
  throw element.error(`holds ${show(element.text)}. ${suggest(choice, choices)}`)
}
