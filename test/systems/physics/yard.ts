import { expect, onTestFinished } from 'vitest'
import { createApp, Transform, worldPosition } from '../../../index.ts'
import { Body, Character, Collider, loadPhysics, physicsPlugin } from '../../../systems/physics/index.ts'

await loadPhysics()

export const G = 9.81

export const about = (axis, angle) => [...axis.map((part) => part * Math.sin(angle / 2)), Math.cos(angle / 2)]

export function expectNear(actual, expected, tolerance = 1e-3) {
  const [got, wanted] = [[actual].flat(), [expected].flat()]
  const isNear = got.length === wanted.length && got.every((part, at) => Math.abs(part - wanted[at]) <= tolerance)
  expect(isNear, `${got} should be within ${tolerance} of ${wanted}`).toBe(true)
}

/** An app with physics, and short ways to fill it. */
export function openYard(options = {}) {
  const app = createApp({ capacity: 2000, ...options }).use(physicsPlugin)
  onTestFinished(() => app.dispose())
  const { world } = app
  const block = (position, size, collider = {}, ...parts) =>
    world.spawn(Transform({ position }), Collider({ size, ...collider }), ...parts)
  return {
    app,
    world,
    physics: app.service(physicsPlugin),
    block,
    /** Its top is at y = 0. */
    floor: (collider = {}, side = 100) => block([0, -0.5, 0], [side, 1, side], collider),
    /** Its top rises along +X through the origin. */
    ramp: (angle, collider = {}) =>
      block(
        [0, 0, 0],
        [60, 1, 60],
        { offset: [0, -0.5, 0], ...collider },
        Transform({ rotation: about([0, 0, 1], angle) }),
      ),
    crate: (position, body = {}, collider = {}, ...parts) => block(position, [1, 1, 1], collider, Body(body), ...parts),
    ball: (position, body = {}, collider = {}) =>
      block(position, [1, 1, 1], { shape: 'sphere', ...collider }, Body(body)),
    /** 1.8 m tall, with its origin at its feet. */
    hero: (position, character = {}, collider = {}) =>
      world.spawn(
        Transform({ position }),
        Collider({ shape: 'capsule', radius: 0.3, height: 1.8, offset: [0, 0.9, 0], ...collider }),
        Character(character),
      ),
    at: (entity) => worldPosition(world, entity, [0, 0, 0]),
    velocity: (entity) => world.get(entity, Body).velocity,
    run(steps = 1, before = (_step) => {}) {
      for (let step = 0; step < steps; step++) {
        before(step)
        app.step()
      }
    },
  }
}
