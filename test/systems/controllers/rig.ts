import { vec3 } from 'gl-matrix'
import { expect } from 'vitest'
import { Runtime } from '../../../ecs/runtime.ts'
import { inputPlugin } from '../../../systems/input/plugin.ts'
import { Transform } from '../../../systems/transform/components.ts'
import { transformPlugin } from '../../../systems/transform/plugin.ts'

/** An app with one controller's plugin, and ways to move the mouse and look at an entity. */
export function createRig(plugin) {
  const app = new Runtime({ capacity: 8 }).use(inputPlugin).use(transformPlugin).use(plugin)
  const { world } = app
  const input = app.service(inputPlugin)
  return {
    app,
    world,
    input,
    positionOf: (entity) => world.get(entity, Transform).position,
    forwardOf: (entity) => vec3.transformQuat([], [0, 0, -1], world.get(entity, Transform).rotation),
    run(seconds, frames) {
      for (let frame = 0; frame < frames; frame++) app.step(seconds / frames)
    },
    drag(button, dx, dy) {
      input.press(button)
      input.inject({ type: 'mouse.move', x: 0, y: 0, dx, dy })
      input.release(button)
    },
  }
}

export function expectNear(actual, expected, digits = 3) {
  expect([...actual]).toEqual([...expected].map((lane) => expect.closeTo(lane, digits)))
}
