import { checkChoice } from '../../ecs/errors.ts'

type Curve = (progress: number) => number

/** How far `back` draws back: a tenth of the way. */
const OVERSHOOT = 1.70158

/** Each curve as it eases in. The other two forms follow by symmetry. */
const CURVES = {
  quad: (t) => t * t,
  cubic: (t) => t * t * t,
  sine: (t) => 1 - Math.cos((t * Math.PI) / 2),
  expo: (t) => (2 ** (10 * t) - 1) / 1023,
  back: (t) => t * t * ((OVERSHOOT + 1) * t - OVERSHOOT),
  elastic: (t) => ((2 ** (10 * t) - 1) / 1023) * Math.cos(((1 - t) * 2 * Math.PI) / 0.3),
  bounce,
} satisfies Record<string, Curve>

const FORMS = {
  in: (curve) => curve,
  out: (curve) => (t) => 1 - curve(1 - t),
  'in-out': (curve) => (t) => (t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2),
} satisfies Record<string, (curve: Curve) => Curve>

/** A named curve such as `'cubic-out'`, or a function from the share of time gone to the share of the way. */
export type Easing = 'linear' | `${keyof typeof CURVES}-${keyof typeof FORMS}` | Curve

export function curveOf(easing: Easing = 'linear'): Curve {
  if (typeof easing === 'function') return easing
  if (easing === 'linear') return (t) => t
  const names = Object.keys(CURVES).flatMap((curve) => Object.keys(FORMS).map((form) => `${curve}-${form}`))
  const [curve, ...form] = checkChoice('"easing"', easing, ['linear', ...names]).split('-')
  return FORMS[form.join('-') as keyof typeof FORMS](CURVES[curve as keyof typeof CURVES])
}

/** Three hops, each twice as long and four times as high as the last, and half of a fourth. */
function bounce(t: number): number {
  let rest = t * 11
  let halfWidth = 0.5
  while (rest > 2 * halfWidth && halfWidth < 4) {
    rest -= 2 * halfWidth
    halfWidth *= 2
  }
  return (halfWidth * halfWidth - (rest - halfWidth) ** 2) / 16
}
