import { getEventListeners } from 'node:events'
import { expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'
import { call, createSet } from './fixtures.ts'

test('a signal cancels its own runs, through one listener', () => {
  const { app, sequences, mark, tween, trace, read } = createSet()
  const controller = new AbortController()
  const { signal } = controller
  sequences.run([tween({ to: 8, duration: 8 }), call(() => controller.abort(), 1)], { signal })
  for (let run = 0; run < 20; run++) sequences.run([mark('owned', 2)], { signal })
  sequences.run([mark('free', 2)], { signal: new AbortController().signal })
  expect(getEventListeners(signal, 'abort')).toHaveLength(1)
  app.step(3)
  expect([trace, read().x, sequences.isEmpty]).toEqual([['free@2'], 1, true])
})

test('a run whose signal has aborted never starts', () => {
  const { sequences, mark } = createSet()
  expect(sequences.isRunning(sequences.run([mark('a')], { signal: AbortSignal.abort() }))).toBe(false)
  expectError(() => sequences.run([], { signal: {} }), 'INVALID_ARGUMENT', 'AbortSignal')
})
