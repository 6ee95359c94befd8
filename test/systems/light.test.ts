import { expect, test } from 'vitest'
import { candelaFromWatts, createApp, Environment, Light, lightAt, lookRotation, Transform } from '../../index.ts'
import { expectError } from '../support/errors.ts'

/** A light at the origin that shines along -Z, and the red lux that it gives. */
function createLit(fields) {
  const { world } = createApp({ capacity: 4 })
  const light = world.spawn(Light({ range: 1e5, ...fields }))
  return { world, light, lux: (point, normal) => lightAt(world, point, normal)[0] }
}

const atAngle = (angle, metres = 2) => [metres * Math.sin(angle), 0, -metres * Math.cos(angle)]

test('a directional light gives its lux everywhere, by the cosine, to a normal of any length', () => {
  const { world, lux } = createLit({ intensity: 100, color: [1, 0.5, 0] })
  expect(lightAt(world, [5, 6, 7])).toEqual([100, 50, 0])
  expect(lux([0, 0, 0], [0, 4, 3])).toBeCloseTo(60)
  expect(lux([0, 0, 0], [0, 0, -1])).toBe(0)
})

test('a point light gives candela over the square of distance, and stays finite at its own place', () => {
  const { lux } = createLit({ type: 'point', intensity: 100 })
  expect(lux([0, 3, 4])).toBeCloseTo(4)
  expect(lux([0, 3, 4], [0, -1, 0])).toBeCloseTo(4 * 0.6)
  expect(lux([0, 0, 0])).toBe(0)
  expect(lux([0, 0, 1e-4])).toBeLessThan(1e6)
})

test.each([
  [[0, 0, 1], 10],
  [[0, 4, 0], 25],
  [[15, 2, 3], 5],
])('with attenuation %j, light ends where it would have fallen to the cut-off', (attenuation, metres) => {
  const { lux } = createLit({ type: 'point', intensity: 100, color: [0.5, 0.2, 0], cutoff: 0.5, range: 0, attenuation })
  const dimming = (d) => attenuation[0] + attenuation[1] * d + attenuation[2] * d * d
  expect(50 / dimming(metres)).toBeCloseTo(0.5, 6)
  expect(lux([metres * 0.999, 0, 0])).toBeGreaterThan(0)
  expect(lux([metres * 1.001, 0, 0])).toBe(0)
  expect(lux([metres / 2, 0, 0])).toBeCloseTo((50 / dimming(metres / 2)) * (15 / 16) ** 2, 5)
})

test('a light that is off, or never above its cut-off, gives nothing', () => {
  for (const fields of [{ intensity: 0 }, { intensity: 1, cutoff: 1, attenuation: [2, 0, 1] }]) {
    const { lux } = createLit({ type: 'point', range: 0, ...fields })
    expect([lux([0, 0, 0]), lux([0, 0, 1])]).toEqual([0, 0])
  }
})

test('a spot is a point light within its hard part, half as bright midway by cosine, and dark outside', () => {
  const { lux } = createLit({ type: 'spot', intensity: 100, angle: 0.8, hardness: 0.5 })
  for (const angle of [0, 0.39]) expect(lux(atAngle(angle))).toBeCloseTo(25)
  expect(lux(atAngle(Math.acos((Math.cos(0.4) + Math.cos(0.8)) / 2)))).toBeCloseTo(12.5)
  for (const angle of [0.81, Math.PI]) expect(lux(atAngle(angle))).toBe(0)
})

test('a rectangular beam has the proportions of its size, corners and all', () => {
  const { lux } = createLit({
    type: 'spot',
    beam: 'rectangle',
    size: [4, 2],
    angle: Math.PI / 4,
    hardness: 1,
    intensity: 1,
  })
  expect(lux([1.99, -0.99, -1])).toBeCloseTo(1 / (1.99 ** 2 + 0.99 ** 2 + 1), 5)
  expect(
    [
      [2.01, 0, -1],
      [0, 1.01, -1],
      [0, 0, 1],
    ].map((point) => lux(point)),
  ).toEqual([0, 0, 0])
})

test('an area light gives π times its nits up close, half that edge on, and its area over d² from afar', () => {
  const { lux } = createLit({ type: 'area', intensity: 10, size: [4, 2] })
  expect(lux([0, 0, -1e-3], [0, 0, 1])).toBeCloseTo(10 * Math.PI, 3)
  expect(lux([0, 0, -1e-5], [1, 0, 0])).toBeCloseTo(5 * Math.PI, 3)
  expect(lux([0, 0, -200]) * 200 ** 2).toBeCloseTo(80, 1)
  expect([lux([0, 0, 1], [0, 0, -1]), lux([0, 0, -1], [0, 0, -1])]).toEqual([0, 0])
})

test("lights add up, follow their parents at once, and ignore their own and their parents' size", () => {
  const { world, light, lux } = createLit({ type: 'spot', intensity: 36 })
  const parent = world.spawn(
    Transform({ position: [0, 5, 0], rotation: lookRotation([], [0, -1, 0]), scale: [2, 2, 2] }),
  )
  world.setParent(light, parent)
  world.set(light, Transform, { position: [0, 0, -1], rotation: [0, 0, 0, 1], scale: [3, 1, 5] })
  expect(lux([0, 0, 0])).toBeCloseTo(4)
  world.spawn(Light({ intensity: 1 }))
  const out = [9, 9, 9]
  expect(lightAt(world, [0, 0, 0], undefined, out)).toBe(out)
  expect(out[0]).toBeCloseTo(5)
})

test("a bulb's lumens are spread over the whole sphere", () => {
  expect(candelaFromWatts(60) * 4 * Math.PI).toBeCloseTo(900)
  expect(candelaFromWatts(10, 90) * 4 * Math.PI).toBeCloseTo(900)
  expectError(() => candelaFromWatts(-1), 'INVALID_ARGUMENT', 'watts')
  expectError(() => candelaFromWatts(1, Number.NaN), 'INVALID_ARGUMENT', 'lumensPerWatt')
})

test.each([
  [{ intensity: -1 }, '"intensity"', Light],
  [{ range: -1 }, '"range"', Light],
  [{ shadowSoftness: -1 }, '"shadowSoftness"', Light],
  [{ cutoff: 0 }, '"cutoff"', Light],
  [{ shadowDistance: 0 }, '"shadowDistance"', Light],
  [{ size: [1, 0] }, '"size"', Light],
  [{ angle: 45 }, 'radians', Light],
  [{ angle: 0 }, 'radians', Light],
  [{ hardness: 1.5 }, '"hardness"', Light],
  [{ hardness: -0.5 }, '"hardness"', Light],
  [{ attenuation: [0, 0, 0] }, '"attenuation"', Light],
  [{ attenuation: [1, -1, 1] }, '"attenuation"', Light],
  [{ attenuation: [1, 0, 0] }, 'needs a "range"', Light],
  [{ type: 'ambient' }, 'directional', Light],
  [{ fogNear: 100 }, '"fogFar"', Environment],
  [{ fogDensity: -1 }, '"fogDensity"', Environment],
  [{ skyIntensity: -1 }, '"skyIntensity"', Environment],
  [{ skyBlur: 2 }, '"skyBlur"', Environment],
  [{ skyBlur: -1 }, '"skyBlur"', Environment],
  [{ sky: 'blue' }, 'proceduralSky()', Environment],
  [{ fog: 'thick' }, 'exponential', Environment],
])('%j is refused, by spawn and by set', (fields, words, Component) => {
  const { world } = createApp({ capacity: 2 })
  expectError(() => world.spawn(Component(fields)), 'INVALID_VALUE', Component.name, words)
  const entity = world.spawn(Component())
  const before = world.get(entity, Component)
  expectError(() => world.set(entity, Component, fields), 'INVALID_VALUE', words)
  expect(world.get(entity, Component)).toEqual(before)
})
