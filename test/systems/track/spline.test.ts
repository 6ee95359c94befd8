import fc from 'fast-check'
import { quat, vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { sampleTrack } from '../../../systems/track/sample.ts'
import { between, expectClose, matrixOf, point, rotation } from '../../support/poses.ts'
import { forward, RUNS, unit } from './rig.ts'

const spline = (keys, options = {}) => ({ type: 'spline', keys, ...options })
const at = (track, time) => sampleTrack(track, time).position
const slope = (from, to, seconds) => to.map((lane, axis) => (lane - from[axis]) / seconds)
const steps = (count) => Array.from({ length: count + 1 }, (_, step) => step / count)

const points = fc.array(point(10), { minLength: 3, maxLength: 7 })
const timedKeys = fc
  .array(fc.record({ position: point(10), rotation, gap: between(0.05, 5) }), { minLength: 1, maxLength: 7 })
  .map((keys) => {
    let time = -3
    return keys.map(({ gap, ...key }) => {
      time += gap
      return { ...key, time }
    })
  })

test('it passes through each key at its time', () => {
  fc.assert(
    fc.property(timedKeys, fc.boolean(), (keys, closed) => {
      for (const key of keys)
        expectClose(matrixOf(sampleTrack(spline(keys, { closed }), key.time)), matrixOf(key), 1e-8)
    }),
    RUNS,
  )
})

test('evenly spaced keys give a Catmull-Rom spline', () => {
  const square = spline(
    [
      [1, 0, 0],
      [0, 1, 0],
      [-1, 0, 0],
      [0, -1, 0],
    ],
    { closed: true, duration: 8 },
  )
  // Halfway, the weights are -1, 9, 9 and -1 sixteenths.
  for (const time of [1, 9, -7]) expectClose(at(square, time), [10 / 16, 10 / 16, 0], 1e-12)
})

test('an open spline waits at its ends, and two keys make a straight line', () => {
  const line = spline(
    [
      [0, 0, 0],
      [8, 0, 0],
    ],
    { duration: 4 },
  )
  expect([-1, 1, 3, 99].map((time) => at(line, time)[0])).toEqual([0, 2, 6, 8])
})

test('a closed spline moves and turns smoothly at every key, the seam included', () => {
  const STEP = 1e-8
  fc.assert(
    fc.property(timedKeys, (keys) => {
      const track = spline(keys, { closed: true, duration: 40 })
      for (const { time } of keys) {
        const [before, here, after] = [-STEP, 0, STEP].map((by) => matrixOf(sampleTrack(track, time + by)))
        expectClose(slope(before, here, STEP), slope(here, after, STEP), 2e-3)
        expectClose(matrixOf(sampleTrack(track, time + 40)), here, 1e-8)
      }
    }),
    RUNS,
  )
})

test('however uneven the keys, each segment only advances along its chord', () => {
  fc.assert(
    fc.property(timedKeys, fc.boolean(), (keys, closed) => {
      const track = spline(keys, { closed })
      keys.slice(1).forEach((to, index) => {
        const from = keys[index]
        const chord = vec3.subtract([], to.position, from.position)
        const reach = steps(20).map((share) => vec3.dot(at(track, from.time + share * (to.time - from.time)), chord))
        expectClose(
          reach,
          reach.toSorted((a, b) => a - b),
          1e-9,
        )
      })
    }),
    RUNS,
  )
})

test('at constant speed, it is as far along the measured path as it is through its time', () => {
  fc.assert(
    fc.property(points, fc.boolean(), (keys, closed) => {
      const free = spline(keys, { closed, duration: 1 })
      const steady = spline(keys, { closed, duration: 5, constantSpeed: true })
      const path = steps(2000).map((time) => at(free, time))
      const lengths = [0]
      for (let step = 1; step < path.length; step++)
        lengths.push(lengths[step - 1] + vec3.distance(path[step - 1], path[step]))
      const total = lengths.at(-1)
      for (const share of steps(23)) {
        const nearest = lengths.findIndex((length) => length >= share * total)
        expect(vec3.distance(at(steady, share * 5), path[nearest])).toBeLessThanOrEqual(total * 0.003)
      }
    }),
    { ...RUNS, numRuns: 25 },
  )
})

test('constant speed crosses a repeated key without a pause, and survives a path of no length', () => {
  const stutter = spline(
    [
      [0, 0, 0],
      [1, 0, 0],
      [1, 0, 0],
      [10, 0, 0],
    ],
    { constantSpeed: true, duration: 10 },
  )
  for (const time of [0, 0.5, 0.99, 1, 1.01, 7, 10]) expectClose(at(stutter, time), [time, 0, 0], 2e-3)
  const nowhere = spline([[1, 2, 3]], { constantSpeed: true, closed: true, facing: 'path' })
  expect(sampleTrack(nowhere, 0.4)).toEqual({ position: [1, 2, 3], rotation: [0, 0, 0, 1] })
})

test('it faces the way it moves', () => {
  fc.assert(
    fc.property(points, between(0.01, 0.99), (keys, time) => {
      const track = spline(keys, { facing: 'path' })
      expectClose(forward(sampleTrack(track, time)), unit(slope(at(track, time), at(track, time + 1e-7), 1e-7)), 1e-3)
    }),
    RUNS,
  )
})

test('while it waits, it faces the way it came or will go', () => {
  const track = spline(
    [
      [0, 0, 0],
      [0, 0, 0],
      [5, 0, 0],
      [5, 0, 0],
      [5, 0, 5],
    ],
    { facing: 'path' },
  )
  for (const time of [0, 0.5, 1, 2, 2.5]) expectClose(forward(sampleTrack(track, time)), [1, 0, 0])
  expectClose(forward(sampleTrack(track, 3)), [0, 0, 1])
})

test('rotations take the short way, whatever their signs', () => {
  const quarter = quat.fromEuler([], 0, 90, 0).map((lane) => -lane)
  const track = spline([[0, 0, 0, 1], quarter].map((rotation) => ({ position: [0, 0, 0], rotation })))
  expectClose(forward(sampleTrack(track, 0.5)), unit([-1, 0, -1]))
})
