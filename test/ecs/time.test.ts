import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectError } from '../support/errors.ts'
import { createRuntime } from './fixtures.ts'

test.each([30, 60, 75, 144, 240])('a minute at %i frames a second is 3,600 fixed steps', (rate) => {
  const { app } = createRuntime()
  for (let frame = 0; frame < 60 * rate; frame++) app.step(1 / rate)
  expect(app.time).toMatchObject({ tick: 3600, frame: 60 * rate, elapsed: expect.closeTo(60, 6) })
})

test('steps and alpha follow a count of whole milliseconds, with catch-up bounded', () => {
  const frame = fc.record({ milliseconds: fc.nat(80), scale: fc.nat(3), paused: fc.boolean() })
  const property = (frames) => {
    const { app } = createRuntime({ fixedStep: 0.02, maxFixedSteps: 4 })
    let [tick, owed] = [0, 0]
    for (const { milliseconds, scale, paused } of frames) {
      Object.assign(app.time, { scale, paused })
      app.step(milliseconds / 1000)
      const passed = paused ? 0 : milliseconds * scale
      tick += Math.min(4, Math.floor((owed + passed) / 20))
      owed = (owed + passed) % 20
      const [alpha, delta] = [expect.closeTo(owed / 20, 6), expect.closeTo(passed / 1000, 9)]
      expect(app.time).toMatchObject({ tick, alpha, delta, realDelta: milliseconds / 1000 })
    }
  }
  fc.assert(fc.property(fc.array(frame, { maxLength: 40, size: 'max' }), property), { seed: 6 })
})

test('fixedUpdate sees the time of its step, and the phases around it that of the frame', () => {
  const { app } = createRuntime({ fixedStep: 1 })
  const seen = []
  for (const phase of ['input', 'fixedUpdate', 'update']) {
    app.addSystem({ name: phase, phase, run: ({ time }) => seen.push([time.delta, time.elapsed, time.inFixedStep]) })
  }
  app.step(2.5)
  expect(seen).toEqual([
    [2.5, 2.5, false],
    [1, 1, true],
    [1, 2, true],
    [2.5, 2.5, false],
  ])
})

test('pausing in a fixed step drops the rest of the steps of that frame', () => {
  const { app } = createRuntime({ fixedStep: 1 })
  app.addSystem({ name: 'pause', phase: 'fixedUpdate', run: ({ time }) => (time.paused = true) })
  app.step(5)
  app.time.paused = false
  app.step(0)
  expect(app.time.tick).toBe(1)
})

test.each([-1, Number.NaN, Infinity, '1'])('%s is refused as a length of time or a scale', (value) => {
  const { app } = createRuntime()
  expectError(() => app.step(value), 'INVALID_ARGUMENT', 'The length of a step')
  expectError(() => (app.time.scale = value), 'INVALID_ARGUMENT', 'time.scale')
  expect([app.time.frame, app.time.scale]).toEqual([0, 1])
  expectError(() => createRuntime({ fixedStep: value }), 'INVALID_ARGUMENT', 'fixedStep', 'above 0')
  expectError(() => createRuntime({ maxFixedSteps: value }), 'INVALID_ARGUMENT', 'maxFixedSteps', 'at least 1')
})
