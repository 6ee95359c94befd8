import { expect, test } from 'vitest'
import { defineComponent } from '../../ecs/component.ts'
import { expectError } from '../support/errors.ts'
import { createRuntime } from './fixtures.ts'

function createRecorder() {
  const events = []
  const plugin = (name, ...requires) => ({
    name,
    requires,
    start() {
      events.push(`+${name}`)
      return `${name} service`
    },
    stop: (service) => events.push(`-${service}`),
  })
  return { ...createRuntime(), events, plugin }
}

const fail = () => {
  throw new Error('boom')
}

test('plugins start in dependency order, and stop in reverse after all systems', () => {
  const { app, events, plugin } = createRecorder()
  const base = plugin('base')
  app
    .use(plugin('top', 'middle', base))
    .use(plugin('middle', base))
    .use(base)
  app.addSystem({ name: 'system', run() {}, teardown: ({ service }) => events.push(`used ${service(base)}`) })
  expect(events.splice(0)).toEqual(['+base', '+middle', '+top'])
  app.dispose()
  expect(events).toEqual(['used base service', '-top service', '-middle service', '-base service'])
})

test('a plugin brings the plugins that it requires, and can be added again if one of those failed', () => {
  const { app, events, plugin } = createRecorder()
  app.use(plugin('top', plugin('middle', plugin('base'))))
  expect(events.splice(0)).toEqual(['+base', '+middle', '+top'])
  expect(() => app.use(plugin('boat', { name: 'wind', start: fail }))).toThrow('boom')
  app.use(plugin('boat', plugin('wind')))
  expect(events).toEqual(['+wind', '+boat'])

  const hen = plugin('hen')
  hen.requires.push(plugin('egg', hen))
  expectError(() => app.use(hen), 'ORDER_CYCLE', 'hen', 'egg')
})

test('a missing dependency stops the frame, suggests the nearest name, and can still be supplied', () => {
  const { app, plugin } = createRecorder()
  const cars = plugin('cars', 'physic')
  app.use(plugin('physics')).use(cars)
  expectError(() => app.step(), 'MISSING_PLUGIN', '"cars" requires "physic"', 'Did you mean "physics"?')
  expectError(() => app.service(cars), 'MISSING_PLUGIN', '"cars" requires "physic"')
  expectError(() => app.service(plugin('sound')), 'MISSING_PLUGIN', '"sound" has not started', 'app.use')
  expect(app.time.frame).toBe(0)
  expect(app.use(plugin('physic')).service(cars)).toBe('cars service')
})

test('a cycle is refused by name, and the name stays free', () => {
  const { app, events, plugin } = createRecorder()
  app.use(plugin('a', 'b'))
  expectError(() => app.use(plugin('b', 'a')), 'ORDER_CYCLE', 'plugins', '"a" -> "b" -> "a"')
  app.use(plugin('b'))
  expect(events).toEqual(['+b', '+a'])
})

test.each([
  [{ name: 'a', start: fail }, 'DUPLICATE_PLUGIN', '"a"'],
  [() => {}, 'INVALID_ARGUMENT', 'call it to make the plugin'],
  [undefined, 'INVALID_ARGUMENT', 'a name and a start function'],
  [{ start: fail }, 'INVALID_ARGUMENT', 'needs a name'],
  [{ name: 'b', start: fail, require: [] }, 'INVALID_ARGUMENT', 'Did you mean "requires"?'],
  [{ name: 'b', start: fail, requires: 'a' }, 'INVALID_ARGUMENT', '"requires" must be a list'],
  [{ name: 'b', start: fail, requires: [undefined] }, 'INVALID_ARGUMENT', '"b" requires needs a name'],
])('a bad plugin is refused (%#)', (bad, code, words) => {
  const { app, events, plugin } = createRecorder()
  app.use(plugin('a'))
  expectError(() => app.use(bad), code, words)
  app.use(plugin('b')).step()
  expect(events).toEqual(['+a', '+b'])
})

test('a plugin that fails to start takes its own systems with it, but not those of a plugin that it started', () => {
  const { app, plugin } = createRecorder()
  const inner = { name: 'inner', start: () => app.addSystem({ name: 'of inner', run() {} }) }
  const outer = { name: 'outer', start: () => fail(app.addSystem({ name: 'of outer', run() {} }).use(inner)) }
  app.addSystem({ name: 'earlier', run() {} })
  expect(() => app.use(outer)).toThrow('boom')
  expect(app.systems.list().map((system) => system.name)).toEqual(['earlier', 'of inner'])
  expect(app.use(plugin('outer')).service(outer)).toBe('outer service')
})

test('a plugin that was ready when another failed starts before the next frame', () => {
  const { app, events, plugin } = createRecorder()
  app.use({ name: 'broken', requires: ['base'], start: fail }).use(plugin('sound', 'base'))
  expect(() => app.use(plugin('base'))).toThrow('boom')
  app.step()
  expect(events).toEqual(['+base', '+sound'])
})

test('a plugin that fails to stop is logged, and the rest stop', () => {
  const { app, events, logged, plugin } = createRecorder()
  app.use(plugin('a')).use({ name: 'broken', start() {}, stop: fail })
  app.dispose()
  expect(events).toEqual(['+a', '-a service'])
  expect(logged).toMatchObject([{ level: 'error', message: 'Plugin "broken" threw while stopping: boom' }])
})

test('a component starts its plugin, and what that requires, once and only when it is first used', () => {
  const { app, events, plugin } = createRecorder()
  const base = plugin('base')
  const Sail = defineComponent('Sail', {}, { plugin: plugin('sailing', base) })
  app.world.register(Sail)
  expect(events).toEqual([])
  app.world.spawn(Sail)
  app.world.spawn(Sail)
  app.use(base)
  expect(events).toEqual(['+base', '+sailing'])
  expectError(() => app.use(plugin('sailing')), 'DUPLICATE_PLUGIN')
  expectError(() => defineComponent('Oar', {}, { plugin: () => base }), 'INVALID_ARGUMENT', 'call it')
})
