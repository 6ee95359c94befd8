import { expect, test } from 'vitest'
import { createApp } from '../../index.ts'

test('the life cycle is published, each change once', () => {
  const app = createApp({ capacity: 1 })
  const heard = []
  app.events.on('app', (_, name) => void heard.push(name))
  for (const paused of [true, true, false, false]) {
    app.time.paused = paused
    app.step()
  }
  for (const call of ['start', 'start', 'stop', 'stop', 'start', 'dispose', 'dispose']) app[call]()
  expect(heard.join(' ')).toBe('app.pause app.resume app.start app.stop app.start app.stop app.dispose')
})

test('input is published once it is applied, and handling it stops only later handlers', () => {
  const app = createApp({ capacity: 1 })
  const heard = []
  app.events.on('input', (event, name) => void heard.push([name, event.code, app.input.held('Space')]))
  app.events.on('input.key.down', () => true, { name: 'menu' })
  app.events.on('input.key', (_, name) => void heard.push(name))
  app.input.press('Space')
  app.input.release('Space')
  app.step()
  expect(heard).toEqual([['input.key.down', 'Space', true], ['input.key.up', 'Space', false], 'input.key.up'])
  expect(app.input.justPressed('Space')).toBe(true)
})
