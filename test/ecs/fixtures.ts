import * as bitecs from 'bitecs'
import { expect } from 'vitest'
import { defineComponent } from '../../ecs/component.ts'
import { Runtime } from '../../ecs/runtime.ts'
import { expectError } from '../support/errors.ts'

export const Position = defineComponent('Position', { x: 'f32', y: 'f32' })
export const Health = defineComponent('Health', { points: 'u8' }, { defaults: { points: 100 } })
export const Enemy = defineComponent('Enemy')

/** Small, and with a log that can be read back. */
export function createRuntime(options = {}) {
  const logged = []
  const app = new Runtime({ capacity: 256, log: { sinks: [(entry) => logged.push(entry)] }, ...options })
  return { app, world: app.world, logged }
}

/** Runs `run` once, as a system. A failed expectation comes out as itself. */
export function inSystem(app, run) {
  app.addSystem({ name: 'once', run })
  try {
    app.step()
  } catch (error) {
    throw error.cause ?? error
  } finally {
    app.systems.remove('once')
  }
}

export const ascending = (entities) => [...entities].sort((a, b) => a - b)

/** Everything about the world's entities that can be observed. */
function contentsOf(world) {
  const entities = ascending(bitecs.getAllEntities(world)).map((entity) => ({
    ref: world.ref(entity),
    parent: world.parentOf(entity),
    children: world.childrenOf(entity),
    components: bitecs.getEntityComponents(world, entity).map((each) => [each.name, world.get(entity, each)]),
  }))
  return { count: world.count(), all: [...world.query()], entities }
}

/** Asserts that `action` is refused with this code and these words, and that it leaves the world as it was. */
export function expectRefusal(world, action, code, ...words) {
  const before = contentsOf(world)
  expectError(action, code, ...words)
  expect(contentsOf(world)).toEqual(before)
}
