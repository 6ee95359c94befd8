import { expect, onTestFinished, test } from 'vitest'
import { statsPlugin } from '../../app/devtools/index.ts'
import { createStage, settle } from '../support/stage.ts'

test('start draws once for each frame of the display, until stop', async () => {
  const { app, add } = createStage()
  add()
  app.start()
  app.start()
  await settle()
  expect([app.time.frame, app.stats.draws]).toEqual([2, 1])
  app.stop()
  await settle()
  expect(app.time.frame).toBe(2)
})

test('a system may dispose of a running app', async () => {
  const { app, add } = createStage()
  add()
  app.addSystem({ name: 'quit', run: () => app.dispose() })
  app.start()
  await settle()
  expect([app.time.frame, app.running, app.renderer.countResources().bytes]).toEqual([1, false, 0])
})

test('statsPlugin shows five meters side by side, repaints them, and takes them away', () => {
  const { app, add } = createStage()
  const plugin = statsPlugin()
  const element = app.use(plugin).service(plugin)
  const meters = [...element.querySelectorAll('canvas')]
  expect(meters.map((meter) => meter.getBoundingClientRect().left)).toEqual([0, 80, 160, 240, 320])
  const counters = () => meters.slice(2).map((meter) => meter.toDataURL())
  const blank = counters()
  add()
  app.step()
  expect(counters().filter((image) => blank.includes(image))).toEqual([])
  app.dispose()
  expect(element.isConnected).toBe(false)
})

test('statsPlugin goes into the parent that it is given', () => {
  const parent = document.createElement('div')
  createStage().app.use(statsPlugin({ parent }))
  expect(parent.querySelectorAll('canvas')).toHaveLength(5)
})

test('statsPlugin draws in a page that is zoomed out to a quarter', () => {
  const real = Object.getOwnPropertyDescriptor(window, 'devicePixelRatio')
  onTestFinished(() => void Object.defineProperty(window, 'devicePixelRatio', real))
  Object.defineProperty(window, 'devicePixelRatio', { value: 0.25 })
  const parent = document.createElement('div')
  createStage().app.use(statsPlugin({ parent })).step()
  expect([...parent.querySelectorAll('canvas')].map(({ width }) => width)).toEqual([80, 80, 80, 80, 80])
  expect(devicePixelRatio).toBe(0.25)
})
