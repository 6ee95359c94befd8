import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { OrbitController, orbitPlugin } from '../../../systems/controllers/orbit.ts'
import { Transform } from '../../../systems/transform/components.ts'
import { expectError } from '../../support/errors.ts'
import { createRig, expectNear } from './rig.ts'

const QUARTER_TURN_IN_PIXELS = Math.PI / 2 / 0.005

function setUp(settings = {}, position = [0, 0, 8]) {
  const rig = createRig(orbitPlugin)
  const camera = rig.world.spawn(Transform({ position }), OrbitController({ smoothing: 0, ...settings }))
  const positionAfterFrame = () => {
    rig.app.step()
    return rig.positionOf(camera)
  }
  return { ...rig, camera, positionAfterFrame }
}

test('it starts where the transform is, faces the target, and does not creep', () => {
  const { camera, run, positionOf, forwardOf } = setUp({ target: [0, 1, 0] }, [3, 2, 8])
  run(10, 600)
  expect(positionOf(camera)).toEqual([3, 2, 8])
  expectNear(forwardOf(camera), vec3.normalize([], [-3, -1, -8]))
})

test('on its target it backs away, and straight above it stays near', () => {
  expectNear(setUp({}, [0, 0, 0]).positionAfterFrame(), [0, 0, 5])
  expectNear(setUp({}, [0, 10, 0]).positionAfterFrame(), [0, 10, 0.1], 2)
})

test('a drag turns the scene with the pointer, even while paused', () => {
  const { app, drag, positionAfterFrame } = setUp()
  app.time.paused = true
  drag('MouseLeft', QUARTER_TURN_IN_PIXELS, QUARTER_TURN_IN_PIXELS / 3)
  expectNear(positionAfterFrame(), [-8 * Math.cos(Math.PI / 6), 4, 0])
})

test('a right drag pans, and the wheel zooms', () => {
  const { world, camera, input, drag, positionAfterFrame } = setUp()
  drag('MouseRight', 100, 50)
  expectNear(positionAfterFrame(), [-1.2, 0.6, 8])
  expectNear(world.get(camera, OrbitController).target, [-1.2, 0.6, 0])
  input.inject({ type: 'wheel', dx: 0, dy: 1000 * Math.LN2 })
  expectNear(positionAfterFrame(), [-1.2, 0.6, 16])
})

test('one finger turns; two pinch and pan', () => {
  const { input, positionAfterFrame } = setUp()
  input.inject({ type: 'touch.start', id: 1, x: 0, y: 0 })
  input.inject({ type: 'touch.start', id: 2, x: -100, y: 0 })
  input.inject({ type: 'touch.move', id: 1, x: 50, y: 100 })
  input.inject({ type: 'touch.move', id: 2, x: -150, y: 100 })
  input.inject({ type: 'touch.end', id: 2 })
  expectNear(positionAfterFrame(), [0, 0.6, 4])
  input.inject({ type: 'touch.move', id: 1, x: 50 - QUARTER_TURN_IN_PIXELS, y: 100 })
  expectNear(positionAfterFrame(), [4, 0.6, 0])
})

test('a stick and autoRotate turn at a steady rate, and keep the distance', () => {
  const { camera, input, run, positionOf } = setUp({ autoRotate: 0.5 })
  input.drive('GamepadRightX', 1)
  run(10, 600)
  expectNear(positionOf(camera), [8 * Math.sin(30), 0, 8 * Math.cos(30)])
})

test('limits hold, also for a range of azimuth that spans the back', () => {
  const limits = { minDistance: 2, maxElevation: 0, minAzimuth: 2, maxAzimuth: 4 }
  const { input, drag, positionAfterFrame } = setUp(limits, [0, 0, -8])
  input.inject({ type: 'wheel', dx: 0, dy: -1e6 })
  drag('MouseLeft', -5000, 5000)
  expectNear(positionAfterFrame(), [2 * Math.sin(4), 0, 2 * Math.cos(4)])
  expectNear(positionAfterFrame(), [2 * Math.sin(4), 0, 2 * Math.cos(4)])
})

test.each([1, 7, 60])('smoothing follows the same curve in %i frames', (frames) => {
  const { camera, drag, run, positionOf } = setUp({ smoothing: 0.5 })
  drag('MouseLeft', -200, 0)
  run(0.5, frames)
  const angle = 1 - Math.exp(-1)
  expectNear(positionOf(camera), [8 * Math.sin(angle), 0, 8 * Math.cos(angle)])
})

test('while disabled it neither moves nor takes the wheel from the page', () => {
  const { input, drag, positionAfterFrame } = setUp({ enabled: false })
  drag('MouseLeft', 100, 0)
  expect(positionAfterFrame()).toEqual([0, 0, 8])
  expect(input.uses('Wheel')).toBe(false)
})

test('impossible settings are refused', () => {
  expectError(() => setUp({ minDistance: 5, maxDistance: 4 }), 'INVALID_VALUE', 'minDistance', 'maxDistance')
  expectError(() => setUp({ minDistance: 0 }), 'INVALID_VALUE', 'above 0')
  expectError(() => setUp({ smoothing: -1 }), 'INVALID_VALUE', 'smoothing')
})
