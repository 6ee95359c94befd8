import fc from 'fast-check'
import { expect, test } from 'vitest'
import { defineComponent } from '../../ecs/component.ts'
import { handle } from '../../ecs/schema.ts'
import { createRuntime, expectRefusal, inSystem } from './fixtures.ts'

const Holder = defineComponent('Holder', { item: handle() })
const ITEMS = [null, { name: 'a' }, { name: 'b' }, { name: 'c' }]

test('an object is held, under one id, for just as long as some entity uses it', () => {
  const kind = fc.constantFrom('spawn', 'despawn', 'add', 'remove', 'set', 'column')
  const changes = fc.array(fc.tuple(kind, fc.nat(99), fc.constantFrom(...ITEMS)), { maxLength: 60, size: 'max' })
  const property = (changes) => {
    const { world } = createRuntime()
    const column = world.store(Holder).item
    const announced = new Map()
    column.watch((id) => (column.values[id] ? announced.set(id, column.values[id]) : announced.delete(id)))
    const model = new Map()
    for (const [kind, pick, item] of changes) {
      const entity = kind === 'spawn' || world.count() === 0 ? world.spawn() : world.query()[pick % world.count()]
      if (kind === 'despawn' || kind === 'remove') {
        world[kind](entity, Holder)
        model.delete(entity)
      } else {
        if (kind === 'set' && model.has(entity)) world.set(entity, Holder, { item })
        else if (kind === 'column' && model.has(entity)) column.set(entity, item)
        else world.add(entity, Holder({ item }))
        model.set(entity, item)
      }
      const inUse = ITEMS.filter((each) => each && [...model.values()].includes(each))
      const byName = (a, b) => a.name.localeCompare(b.name)
      expect(column.values.filter(Boolean).sort(byName)).toEqual(inUse)
      expect([...announced.values()].sort(byName)).toEqual(inUse)
      expect([...model.keys()].map((each) => column.values[column.ids[each]])).toEqual([...model.values()])
    }
    expect(column.values.length).toBeLessThanOrEqual(ITEMS.length)
  }
  fc.assert(fc.property(changes, property), { seed: 4, numRuns: 60 })
})

test('adding a component again with the same object never lets go of it', () => {
  const { world } = createRuntime()
  const entity = world.spawn(Holder({ item: ITEMS[1] }))
  const heard = []
  const stop = world.store(Holder).item.watch((id) => heard.push(id))
  world.add(entity, Holder({ item: ITEMS[1] }))
  stop()
  world.despawn(entity)
  expect(heard).toEqual([])
})

test('what a system despawns is let go as the system ends', () => {
  const { app, world } = createRuntime()
  const entity = world.spawn(Holder({ item: ITEMS[1] }))
  const column = world.store(Holder).item
  inSystem(app, () => {
    world.despawn(entity)
    expect(column.get(entity)).toBe(ITEMS[1])
  })
  expect(column.values).not.toContain(ITEMS[1])
})

test('the column checks what is set through it', () => {
  const { world } = createRuntime()
  const entity = world.spawn(Holder({ item: ITEMS[1] }))
  expectRefusal(world, () => world.store(Holder).item.set(entity, 5), 'INVALID_VALUE', 'Holder.item', 'got 5')
})
