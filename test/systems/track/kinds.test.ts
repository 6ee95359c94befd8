import fc from 'fast-check'
import { mat4, quat, vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { Track } from '../../../systems/track/components.ts'
import { sampleTrack } from '../../../systems/track/sample.ts'
import { Interpolated, Transform } from '../../../systems/transform/components.ts'
import { between, expectClose, matrixOf, point, pose, rotation } from '../../support/poses.ts'
import { createRig, forward, named, RUNS, unit } from './rig.ts'

const FACING_MINUS_X = quat.fromEuler([], 0, 90, 0)
const circle = { type: 'orbit', radius: 2, period: 4 }
const spin = { type: 'spin', period: 4 }
const period = fc.oneof(between(0.5, 9), between(-9, -0.5))
const axis = point(3).filter((lanes) => lanes.some(Boolean))

const { track: anyTrack } = fc.letrec((tie) => ({
  track: fc.oneof(
    { maxDepth: 3 },
    fc.record({ type: fc.constant('orbit'), radius: between(0, 5), period, axis, facing: fc.constant('path') }),
    fc.record({ type: fc.constant('pose'), position: point(5), rotation }, { requiredKeys: ['type'] }),
    fc.record({ type: fc.constant('spin'), period, axis }),
    fc.record({ type: fc.constant('spline'), keys: fc.array(point(5), { minLength: 1 }), closed: fc.boolean() }),
    fc.record({ type: fc.constant('lookAt'), target: point(50), from: tie('track') }),
    fc.record({ type: fc.constant('shift'), track: tie('track'), offset: between(-5, 5), scale: between(-2, 2) }),
    fc.record({ type: fc.constant('relative'), track: tie('track'), to: tie('track') }),
    fc.record({ type: fc.constant('combine'), position: tie('track'), rotation: tie('track') }),
  ),
}))

test.each([0, 0.3, -7, 1e6 + 1])('orbit and spin follow their formulas at %d seconds', (time) => {
  const [sin, cos] = [Math.sin((time * Math.PI) / 2), Math.cos((time * Math.PI) / 2)]
  expectClose(sampleTrack({ ...circle, center: [0, 5, 0] }, time).position, [2 * sin, 5, 2 * cos], 1e-8)
  expectClose(forward(sampleTrack(spin, time)), [-sin, 0, -cos], 1e-8)
})

test('an orbit goes anticlockwise about any axis, and faces its centre or its path', () => {
  fc.assert(
    fc.property(axis, period, between(-9, 9), (axis, period, time) => {
      const inward = sampleTrack({ ...circle, axis, period, facing: 'center' }, time)
      const along = sampleTrack({ ...circle, axis, period, facing: 'path' }, time)
      const ahead = vec3.cross([], unit(axis), inward.position)
      expectClose(sampleTrack({ ...circle, axis, period }, time + period / 4).position, ahead)
      expectClose(forward(inward), vec3.scale([], inward.position, -0.5))
      expectClose(forward(along), vec3.scale([], ahead, Math.sign(period) / 2))
    }),
    RUNS,
  )
})

test('relative is a product of matrices, shift a change of time, and combine a choice', () => {
  fc.assert(
    fc.property(anyTrack, anyTrack, between(-9, 9), (a, b, time) => {
      const product = mat4.multiply([], matrixOf(sampleTrack(a, time)), matrixOf(sampleTrack(b, time)))
      expectClose(matrixOf(sampleTrack({ type: 'relative', track: b, to: a }, time)), product)
      const shifted = { type: 'shift', track: a, offset: 3, scale: -2 }
      expect(sampleTrack(shifted, time)).toEqual(sampleTrack(a, 3 - 2 * time))
      expect(sampleTrack({ type: 'combine', position: shifted, rotation: spin }, time)).toEqual({
        position: sampleTrack(shifted, time).position,
        rotation: sampleTrack(spin, time).rotation,
      })
    }),
    RUNS,
  )
})

test('a track plays the same after a trip through JSON, and in any number of frames', () => {
  const { app, world, play } = createRig({ capacity: 1000 })
  fc.assert(
    fc.property(anyTrack, fc.constantFrom(1, 4, 32), (data, frames) => {
      const e = play(JSON.parse(JSON.stringify(data)))
      for (let frame = 0; frame < frames; frame++) app.step(2 / frames)
      expectClose(matrixOf(world.get(e, Transform)), matrixOf(sampleTrack(data, 2)))
      world.despawn(e)
    }),
    RUNS,
  )
})

test('what a track does not set is left alone', () => {
  const { app, world, play, positionOf, forwardOf } = createRig()
  const start = Transform({ position: [1, 2, 3], rotation: FACING_MINUS_X, scale: [2, 2, 2] })
  const [top, moon, idle] = [play(spin, start), play(circle, start), play(null, start)]
  app.step(2)
  expect([positionOf(top), positionOf(idle)]).toEqual([
    [1, 2, 3],
    [1, 2, 3],
  ])
  expectClose(forwardOf(moon), [-1, 0, 0])
  expect(world.get(moon, Transform).scale).toEqual([2, 2, 2])
})

test('entities that share data each have their own time, speed and pause', () => {
  const { app, world, positionOf } = createRig()
  const [ahead, back, held] = [{ time: 1 }, { speed: -1 }, { paused: true }].map((clock) =>
    world.spawn(Track({ data: circle, ...clock })),
  )
  app.step(1)
  expectClose([ahead, back, held].flatMap(positionOf), [0, 0, -2, -2, 0, 0, 0, 0, 2])
  world.set(held, Track, { time: 1 })
  app.step(0.5)
  expectClose(positionOf(held), [2, 0, 0])
})

test('data is read once, and new data takes over at once', () => {
  const { app, world, play, positionOf } = createRig()
  let reads = 0
  const data = {
    type: 'orbit',
    period: 4,
    get radius() {
      return ++reads
    },
  }
  const [e] = [play(data), play(data)]
  app.step(1)
  world.set(e, Track, { data })
  expect(reads).toBe(1)
  for (const x of [5, 6]) {
    world.set(e, Track, { data: { type: 'pose', position: [x, 0, 0] } })
    app.step()
    expect(positionOf(e)).toEqual([x, 0, 0])
  }
})

test.each([
  ['a point', [0, 4, 0], [0, 4, 0]],
  ['an entity', 'mark', [9, 0, 0]],
  ['a track', { ...circle, radius: 7 }, [7, 0, 0]],
])('lookAt faces %s, from wherever it is put', (_, target, place) => {
  const { app, world, play, forwardOf } = createRig()
  world.spawn(named('mark'), Transform({ position: [9, 0, 0] }))
  const from = [1, 1, 5]
  const eyes = [
    play({ type: 'lookAt', target }, Transform({ position: from })),
    play({ type: 'lookAt', target, from }),
    play({ type: 'combine', position: from, rotation: { type: 'lookAt', target } }),
  ]
  app.step(1)
  for (const eye of eyes) expectClose(forwardOf(eye), unit(vec3.subtract([], place, from)))
})

test.each([
  ['target', [16, 2, 0], [-1, 0, 0]],
  ['world', [10, 2, 6], [0, 0, -1]],
])('follow keeps an offset in %s space, and ignores scale', (space, position, direction) => {
  const { app, world, play, positionOf, forwardOf } = createRig()
  const target = world.ref(world.spawn(Transform({ position: [10, 0, 0], rotation: FACING_MINUS_X, scale: [2, 3, 4] })))
  const e = play({ type: 'follow', target, offset: [0, 2, 6], space })
  app.step()
  expectClose([...positionOf(e), ...forwardOf(e)], [...position, ...direction])
})

test('an entity is found where it is, under any parent and inside any relative track', () => {
  const { app, world, play, positionOf, forwardOf } = createRig()
  world.spawn(named('mark'), Transform({ position: [40, 50, 60], rotation: FACING_MINUS_X }))
  fc.assert(
    fc.property(pose(), anyTrack, (parentPose, to) => {
      const parent = world.spawn(Transform(parentPose))
      const follower = play({ type: 'relative', track: { type: 'relative', track: 'mark', to }, to: spin })
      const eye = play({ type: 'relative', track: { type: 'lookAt', target: 'mark' }, to })
      for (const child of [follower, eye]) world.setParent(child, parent)
      app.step(0.7)
      expectClose([...positionOf(follower), ...forwardOf(follower)], [40, 50, 60, -1, 0, 0])
      expectClose(forwardOf(eye), unit(vec3.subtract([], [40, 50, 60], positionOf(eye))))
      world.despawn(parent)
    }),
    RUNS,
  )
})

test('an interpolated target is followed where it is drawn', () => {
  const { app, world, play, positionOf } = createRig({ fixedStep: 1 })
  const ball = world.spawn(named('ball'), Interpolated)
  app.addSystem({ name: 'roll', phase: 'fixedUpdate', run: () => world.set(ball, Transform, { position: [4, 0, 0] }) })
  const e = play({ type: 'follow', target: 'ball' })
  app.step(1.25)
  expect(positionOf(e)).toEqual([1, 0, 0])
})
