import { quat } from 'gl-matrix'
import { expect, test } from 'vitest'
import { FlyController, flyPlugin } from '../../../systems/controllers/fly.ts'
import { Transform } from '../../../systems/transform/components.ts'
import { createRig, expectNear } from './rig.ts'

const PIXELS_PER_RADIAN = 400

function setUp(settings = {}, rotation = quat.create()) {
  const rig = createRig(flyPlugin)
  const camera = rig.world.spawn(Transform({ rotation }), FlyController({ speed: 1, smoothing: 0, ...settings }))
  return { ...rig, camera }
}

test.each([
  [['KeyW'], [-1, 0, 0]],
  [['KeyD'], [0, 0, -1]],
  [['KeyQ'], [0, -1, 0]],
  [
    ['KeyS', 'KeyE'],
    [Math.SQRT1_2, Math.SQRT1_2, 0],
  ],
  [
    ['KeyA', 'ShiftLeft'],
    [0, 0, 4],
  ],
  [['GamepadLeftY-'], [-1, 0, 0]],
])('facing -X while paused, %j moves it by %j', (controls, expected) => {
  const { app, input, camera, run, positionOf } = setUp({}, quat.fromEuler([], 0, 90, 0))
  app.time.paused = true
  for (const control of controls) input.press(control)
  run(1, 10)
  expectNear(positionOf(camera), expected)
})

test.each([1, 7, 60])('it covers the same ground in %i frames', (frames) => {
  const { input, camera, run, positionOf } = setUp({ smoothing: 1 })
  input.press('KeyW')
  run(1, frames)
  expectNear(positionOf(camera), [0, 0, -Math.exp(-1)])
})

test('the mouse looks around only while dragging or locked, and stops short of vertical', () => {
  const { app, input, camera, drag, forwardOf } = setUp()
  const move = (dx, dy) => input.inject({ type: 'mouse.move', x: 0, y: 0, dx, dy })
  move(100, 100)
  drag('MouseLeft', PIXELS_PER_RADIAN, 0)
  app.step()
  expectNear(forwardOf(camera), [Math.sin(1), 0, -Math.cos(1)])
  input.inject({ type: 'mouse.lock', locked: true })
  move(-PIXELS_PER_RADIAN, -5000)
  app.step()
  expectNear(forwardOf(camera), [0, 1, -0.01])
})

test('it keeps its yaw when it starts out looking straight down', () => {
  const { app, camera, drag, forwardOf } = setUp({}, quat.fromEuler([], -90, 90, 0))
  drag('MouseLeft', 0, (-PIXELS_PER_RADIAN * Math.PI) / 2)
  app.step()
  expectNear(forwardOf(camera), [-1, 0, 0])
})

test('a click asks for the pointer only with pointerLock', () => {
  const { app, world, input, camera, drag } = setUp()
  const requests = []
  input.addSource({ setPointerLock: (locked) => requests.push(locked) })
  for (const pointerLock of [false, true]) {
    world.set(camera, FlyController, { pointerLock })
    drag('MouseLeft', 0, 0)
    app.step()
  }
  expect(requests).toEqual([true])
})
