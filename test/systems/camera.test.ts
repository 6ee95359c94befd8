import fc from 'fast-check'
import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { Camera, createApp, Interpolated, Transform } from '../../index.ts'
import { expectError } from '../support/errors.ts'
import { between, expectClose, matrixOf, point, rotation } from '../support/poses.ts'

test('toScreen and rayThrough follow the pinhole and parallel formulas', () => {
  const camera = fc.record({
    projection: fc.constantFrom('perspective', 'orthographic'),
    fov: between(0.25, 2.5),
    height: between(1, 30),
    near: between(0.25, 1),
  })
  const property = (lens, position, turn, size, x, y, depth) => {
    const app = createApp({ capacity: 1 })
    const { view } = app
    app.world.spawn(Transform({ position, rotation: turn, scale: [size, 2 * size, 3] }), Camera(lens))
    Object.assign(view, { width: 400, height: 300 })
    app.step()

    const pointAt = (distance) => {
      const span = lens.projection === 'perspective' ? 2 * distance * Math.tan(lens.fov / 2) : lens.height
      const local = [((x - 200) / 300) * span, ((150 - y) / 300) * span, -distance]
      return vec3.transformMat4([], local, matrixOf({ position, rotation: turn }))
    }
    expectClose(view.toScreen(pointAt(depth)), [x, y, depth])
    const { origin, direction } = view.rayThrough(x, y)
    expectClose(origin, pointAt(lens.near))
    expectClose(direction, vec3.normalize([], vec3.subtract([], pointAt(2), pointAt(1))))
  }
  const inputs = [camera, point(20), rotation, between(0.5, 4), between(0, 400), between(0, 300), between(1, 100)]
  fc.assert(fc.property(...inputs, property), { seed: 1 })
})

test('depth is negative behind the camera, and results go into what is given', () => {
  const app = createApp({ capacity: 1 })
  app.world.spawn(Camera())
  app.step()
  const out = [0, 0, 0]
  const ray = { origin: [0, 0, 0], direction: [0, 0, 0] }
  expect(app.view.toScreen([0, 0, 3], out)).toBe(out)
  expectClose(out, [640, 360, -3])
  expect(app.view.rayThrough(640, 360, ray)).toBe(ray)
  expectClose(ray.direction, [0, 0, -1])
})

test('the first active camera is the view', () => {
  const app = createApp({ capacity: 3 })
  const cameras = [false, true, true].map((active) => app.world.spawn(Camera({ active })))
  const current = () => [app.step(), app.view.camera][1]
  expect(current()).toBe(cameras[1])
  app.world.despawn(cameras[1])
  expect(current()).toBe(cameras[2])
  app.world.set(cameras[2], Camera, { active: false })
  expect(current()).toBe(null)
})

test('a camera rides on an interpolated parent', () => {
  const app = createApp({ capacity: 2, fixedStep: 1 })
  const ship = app.world.spawn(Transform({ rotation: [0, 1, 0, 1] }), Interpolated)
  app.world.setParent(app.world.spawn(Transform({ position: [0, 0, 2] }), Camera()), ship)
  app.addSystem({ name: 'rise', phase: 'fixedUpdate', run: ({ world }) => world.store(Transform).position.y[ship]++ })
  app.step(1.25)
  expectClose(app.view.position, [2, 0.25, 0])
  expectClose(app.view.forward, [-1, 0, 0])
})

test.each([
  [{ near: 5, far: 5 }, '"far"'],
  [{ near: 0 }, '"near"'],
  [{ fov: 60 }, 'radians'],
  [{ fov: 0 }, '"fov"'],
  [{ projection: 'orthographic', height: 0 }, '"height"'],
  [{ projection: 'ortho' }, 'orthographic'],
])('a camera of %j is refused', (fields, word) => {
  const { world } = createApp({ capacity: 2 })
  expectError(() => world.spawn(Camera(fields)), 'INVALID_VALUE', word)
  expectError(() => world.set(world.spawn(Camera()), Camera, fields), 'INVALID_VALUE', word)
})
