import { createApp, Name, StartsSequence, sequencesPlugin, Visitor } from 'colonnade'
import { expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'

function setUp(fields) {
  const app = createApp({ capacity: 16 })
  const trigger = app.world.spawn(Name({ value: 'porch' }), StartsSequence({ sequence: 'ring', ...fields }))
  const heard = []
  const run = ({ param }) => heard.push([param('trigger'), param('visitor')])
  app.service(sequencesPlugin).define('ring', [{ do: 'call', run }])
  const settle = () => [1, 2].map(() => app.step())
  return { app, world: app.world, trigger, heard, settle }
}

test.each([false, true])('it starts for each visitor, or with once for the first (once: %s)', (once) => {
  const { world, trigger, heard, settle } = setUp({ once })
  const visitors = [world.spawn(Visitor), world.spawn(Visitor)]
  settle()
  expect(heard).toEqual(visitors.slice(0, once ? 1 : 2).map((visitor) => [trigger, visitor]))
  expect(world.get(trigger, StartsSequence).started).toBe(true)
})

test("on leave, a despawned visitor is null, not its id's next holder", () => {
  const { world, trigger, heard, settle } = setUp({ on: 'leave' })
  const visitor = world.spawn(Visitor)
  settle()
  world.despawn(visitor)
  world.spawn()
  settle()
  expect(heard).toEqual([[trigger, null]])
})

test('an unknown name is reported with the trigger, and does not use up a once', () => {
  const { app, world, trigger } = setUp({ sequence: 'rign', once: true })
  world.spawn(Visitor)
  expectError(() => app.step(), 'INVALID_SEQUENCE', '"porch"', 'Did you mean "ring"')
  expect(world.get(trigger, StartsSequence).started).toBe(false)
})
