import { expect, test } from 'vitest'
import { EventLog } from '../../../app/devtools/inspector/event-log.ts'
import { Profile } from '../../../app/devtools/inspector/profile.ts'
import { summarize } from '../../../app/devtools/inspector/text.ts'
import { createInspected } from './support.ts'

function createLog() {
  const { app } = createInspected()
  const log = new EventLog(app)
  return { app, events: app.events, log, names: () => log.list().map(({ name }) => name) }
}

test('the log sees a dispatch that a handler ends, with the payload as it was, and changes nothing', () => {
  const { events, log } = createLog()
  const calls = []
  events.on('door', () => calls.push('first') > 0)
  log.listen(true)
  events.on('door', () => calls.push('second'))
  const payload = { key: 'brass' }
  expect([events.dispatch('door.open', payload), events.dispatch('bell')]).toEqual([true, false])
  payload.key = 'iron'
  log.listen(false)
  events.notify('unheard')
  expect(log.list().map((entry) => `${entry.name} ${entry.payload}`)).toEqual(['bell ', 'door.open {key: "brass"}'])
  expect(calls).toEqual(['first'])
})

test('a filter takes any of its words, and none of those with a minus', () => {
  const { events, log, names } = createLog()
  log.listen(true)
  for (const name of ['enemy.hit', 'enemy.die', 'ship.Hit', 'wave']) events.notify(name)
  log.setFilter('HIT wave')
  expect(names()).toEqual(['wave', 'ship.Hit', 'enemy.hit'])
  log.setFilter('enemy -hit')
  expect(names()).toEqual(['enemy.die'])
  log.setFilter('-enemy')
  expect(names()).toEqual(['wave', 'ship.Hit'])
})

test('a flood is counted, and the log is bounded', () => {
  const { app, events, log, names } = createLog()
  log.listen(true)
  events.notify('boss')
  for (let count = 0; count < 10_000; count++) events.notify('hit')
  expect([names().length, names().at(-1), log.list()[0].more]).toEqual([9, 'boss', 9992])
  for (let frame = 0; frame < 15; frame++) {
    app.step()
    for (let id = 0; id < 500; id++) events.notify(`hit.${id}`)
  }
  expect(names()).toHaveLength(2000)
})

test('any value has a short summary', () => {
  const knot = { list: new Float32Array(1e6), map: new Map([[1, 2]]), id: 7n, bare: Object.create(null) }
  Object.defineProperty(knot, 'trap', { enumerable: true, get: () => expect.unreachable() })
  knot.self = knot
  expect(summarize(knot, 1)).toBe('{list: […], map: Map(1), id: 7, bare: {}, trap: …, self: {…}}')
  expect(summarize([1 / 3, 0.000012345, 'x'.repeat(1e6)]).length).toBeLessThan(150)
  expect(summarize([1 / 3, 0.00001234, new RangeError('far')])).toBe('[0.333, 0.0000123, RangeError: far]')
})

test('the profile gives the mean and peak of each half second', () => {
  const systems = [{ milliseconds: 99 }, { milliseconds: 1 }]
  const profile = new Profile({ list: () => systems })
  const isNew = [99, 1, 2, 9, 2, 1].map((milliseconds, frame) => {
    systems[0].milliseconds = milliseconds
    return profile.sample(1000 + frame * 100)
  })
  expect(isNew.indexOf(true)).toBe(5)
  expect(profile.report).toMatchObject({ framesPerSecond: 10, milliseconds: 4 })
  expect(profile.report.timings.get(systems[0])).toEqual({ mean: 3, peak: 9 })
})
