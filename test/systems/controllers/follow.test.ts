import { quat, vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { FollowController, followPlugin } from '../../../systems/controllers/follow.ts'
import { Interpolated, Transform } from '../../../systems/transform/components.ts'
import { worldPosition } from '../../../systems/transform/pose.ts'
import { createRig, expectNear } from './rig.ts'

const FACING_MINUS_X = quat.fromEuler([], 0, 90, 0)

function setUp(settings = {}, pose = {}) {
  const rig = createRig(followPlugin)
  const target = rig.world.spawn(Transform(pose))
  const camera = rig.world.spawn(FollowController({ target, smoothing: 0, ...settings }))
  /** Moves the target along X at a metre per second. */
  function walk(phase) {
    const { x } = rig.world.store(Transform).position
    rig.app.addSystem({
      name: 'walk',
      phase,
      run({ time }) {
        x[target] += time.delta
      },
    })
  }
  return { ...rig, target, camera, walk }
}

test.each([
  ['target', [16, 2, 0], [-6, -1, 0]],
  ['world', [10, 2, 6], [0, -1, -6]],
])('an offset in %s space ignores scale', (space, position, direction) => {
  const pose = { position: [10, 0, 0], rotation: FACING_MINUS_X, scale: [2, 3, 4] }
  const { app, camera, positionOf, forwardOf } = setUp({ space, lookOffset: [0, 1, 0] }, pose)
  app.step()
  expectNear(positionOf(camera), position)
  expectNear(forwardOf(camera), vec3.normalize([], direction))
})

test.each([1, 7, 60])('it lags a moving target by the same in %i frames', (frames) => {
  const { app, camera, walk, run, positionOf } = setUp({ offset: [0, 0, 0], smoothing: 1 })
  walk('update')
  app.step(0)
  run(1, frames)
  expectNear(positionOf(camera), [Math.exp(-1), 0, 0])
})

test('it follows an interpolated target as it is drawn', () => {
  const { app, world, target, camera, walk, positionOf } = setUp()
  world.add(target, Interpolated)
  walk('fixedUpdate')
  app.step(2.25 / 60)
  expect(positionOf(camera)[0] * 60).toBeCloseTo(1.25)
})

test('under a parent of its own, it reaches the same place in the world', () => {
  const { app, world, camera } = setUp()
  world.setParent(camera, world.spawn(Transform({ position: [5, 5, 5], rotation: FACING_MINUS_X, scale: [2, 2, 2] })))
  app.step()
  expectNear(worldPosition(world, camera, vec3.create()), [0, 2, 6])
})

test('it holds still when the target is gone, even if the id is used again', () => {
  const { app, world, target, camera } = setUp()
  app.step()
  const pose = world.get(camera, Transform)
  world.despawn(target)
  app.step()
  world.spawn(Transform({ position: [9, 9, 9] }))
  app.step()
  expect(world.get(camera, Transform)).toEqual(pose)
})

test('a target scaled to nothing does no harm, and lookAt can be turned off', () => {
  const { app, world, camera } = setUp({ lookAt: false }, { scale: [0, 0, 0] })
  app.step()
  expect(world.get(camera, Transform)).toMatchObject({ position: [0, 2, 6], rotation: [0, 0, 0, 1] })
})
