import { expect, test } from 'vitest'
import { curveOf } from '../../../systems/sequence/easing.ts'

const SAMPLES = Array.from({ length: 221 }, (_, index) => index / 220)
const grow = (t) => Math.expm1(10 * Math.LN2 * t) / Math.expm1(10 * Math.LN2)

/** A ball falls from 1 until 4/11, and keeps half its speed at each bounce. */
function heightOfBall(t) {
  const gravity = 2 / (4 / 11) ** 2
  let speed = (gravity * 4) / 11
  let since = t + 4 / 11
  for (; since > (2 * speed) / gravity + 1e-12; speed /= 2) since -= (2 * speed) / gravity
  return speed * since - (gravity * since ** 2) / 2
}

const EASING_IN = {
  quad: (t) => t ** 2,
  cubic: (t) => t ** 3,
  sine: (t) => 2 * Math.sin((Math.PI * t) / 4) ** 2,
  expo: grow,
  back: (t) => t ** 3 - 1.70158 * t ** 2 * (1 - t),
  elastic: (t) => grow(t) * Math.sin(Math.PI / 2 + (2 * Math.PI * (t - 1)) / 0.3),
  bounce: (t) => heightOfBall(1 - t),
}

test.each(Object.entries(EASING_IN))('%s follows its formula in all three forms, from 0 to 1', (name, formula) => {
  const forms = ['in', 'out', 'in-out'].map((form) => curveOf(`${name}-${form}`))
  const [easeIn, easeOut, both] = forms
  for (const t of SAMPLES) {
    expect(easeIn(t)).toBeCloseTo(formula(t), 9)
    expect(easeOut(1 - t)).toBeCloseTo(1 - formula(t), 9)
    expect(both(t / 2)).toBeCloseTo(formula(t) / 2, 9)
    expect(both(1 - t / 2)).toBeCloseTo(1 - formula(t) / 2, 9)
  }
  for (const curve of forms) for (const end of [0, 1]) expect(curve(end)).toBeCloseTo(end, 12)
})

test('back draws back by a tenth, and the default is linear', () => {
  expect(Math.min(...SAMPLES.map(curveOf('back-in')))).toBeCloseTo(-0.1, 3)
  expect(SAMPLES.map(curveOf())).toEqual(SAMPLES)
})
