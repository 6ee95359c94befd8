import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { statsPlugin } from '../../app/devtools/index.ts'
import { box, Camera, createApp, Mesh, Transform } from '../../index.ts'
import { expectError } from '../support/errors.ts'

function createLoggedApp(options = {}) {
  const entries = []
  const app = createApp({ capacity: 8, fixedStep: 0.02, log: { sinks: [(entry) => entries.push(entry)] }, ...options })
  return { app, entries }
}

test('a headless app culls and batches, but draws nothing', () => {
  const { app } = createLoggedApp()
  app.use(statsPlugin())
  app.world.spawn(Camera())
  for (const z of [-5, -6, 5]) app.world.spawn(Transform({ position: [0, 0, z] }), Mesh({ geometry: box() }))
  app.step()
  expect([app.canvas, app.renderer, app.service(statsPlugin())]).toEqual([null, null, null])
  expect(app.stats).toEqual({ entities: 4, visible: 2, batches: 1, draws: 0, triangles: 0 })
  app.dispose()
  expect(app.stats.visible).toBe(2)
})

test.each([
  [{ capasity: 10 }, 'Did you mean "capacity"'],
  [null, 'object of options'],
  [{ canvas: null }, 'headless'],
  [{ canvas: '#game' }, '"#game"'],
  [{ capacity: 0 }, 'capacity'],
  [{ fixedStep: 0 }, 'fixedStep'],
  [{ maxPixelRatio: 0 }, 'maxPixelRatio'],
])('createApp refuses %j', (options, words) => {
  expectError(() => createApp(options), 'INVALID_ARGUMENT', words)
})

test('statsPlugin refuses an unknown option', () => {
  expectError(() => statsPlugin({ parnet: null }), 'INVALID_ARGUMENT', 'Did you mean "parent"')
})

describe('the headless loop', () => {
  beforeEach(() => void vi.useFakeTimers())
  afterEach(() => void vi.useRealTimers())

  test('runs once for each fixed step, however often it is started, and skips the time spent stopped', () => {
    const { app } = createLoggedApp()
    app.start()
    app.start()
    vi.advanceTimersByTime(1020)
    expect([app.running, app.time.frame, app.time.tick]).toEqual([true, 51, 50])
    app.stop()
    vi.advanceTimersByTime(5000)
    expect([app.running, app.time.frame]).toEqual([false, 51])
    app.start()
    vi.advanceTimersByTime(1020)
    expect(app.time.elapsed).toBeCloseTo(2)
  })

  test('keeps time with a long fixed step', () => {
    const { app } = createLoggedApp({ fixedStep: 1 })
    app.start()
    vi.advanceTimersByTime(11_000)
    expect(app.time.tick).toBe(10)
  })

  test('counts a stall as a quarter of a second', () => {
    const { app } = createLoggedApp()
    app.start()
    vi.advanceTimersByTime(20)
    const now = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 60_000)
    vi.advanceTimersByTime(20)
    now.mockRestore()
    expect(app.time.realDelta).toBe(0.25)
  })

  test.each(['stop', 'dispose'])('leaves no timer after a system calls %s', (method) => {
    const { app, entries } = createLoggedApp()
    app.addSystem({ name: 'quit', run: () => app[method]() })
    app.start()
    vi.advanceTimersByTime(200)
    expect([app.time.frame, vi.getTimerCount(), entries]).toEqual([1, 0, []])
  })

  test('cannot be started or stepped after dispose, which may be repeated', () => {
    const { app } = createLoggedApp()
    app.start()
    app.dispose()
    app.dispose()
    expectError(() => app.start(), 'DISPOSED', 'start')
    expectError(() => app.step(), 'DISPOSED', 'step')
    expect(vi.getTimerCount()).toBe(0)
  })

  test('logs a throwing system once, by name, and goes on', () => {
    const { app, entries } = createLoggedApp()
    const error = new Error('out of fuel')
    app.addSystem({
      name: 'engine',
      run() {
        throw error
      },
    })
    app.start()
    vi.advanceTimersByTime(200)
    expect(entries).toEqual([{ level: 'error', message: expect.stringMatching(/"engine".*out of fuel/), error }])
    expect(app.time.frame).toBe(10)
  })

  test('does not start with an unknown name in the schedule, and stops if one comes later', () => {
    const { app, entries } = createLoggedApp()
    app.start()
    app.addSystem({ name: 'late', after: ['nobody'], run() {} })
    vi.advanceTimersByTime(200)
    expect(entries).toMatchObject([{ level: 'error', error: { code: 'UNKNOWN_SYSTEM' } }])
    expectError(() => app.start(), 'UNKNOWN_SYSTEM', '"nobody"')
    expect(app.running).toBe(false)
  })
})
