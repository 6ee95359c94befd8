import { expect, test, vi } from 'vitest'
import { Log } from '../../ecs/log.ts'
import { expectError } from '../support/errors.ts'

test.each([
  [undefined, ['info', 'warn', 'error']],
  ['debug', ['debug', 'info', 'warn', 'error']],
  ['error', ['error']],
  ['silent', []],
])('at level %s every sink gets %j', (level, expected) => {
  const heard = [[], []]
  const log = new Log({ level, sinks: heard.map((list) => (entry) => list.push(entry.level)) })
  for (const method of ['debug', 'info', 'warn', 'error']) log[method]('text')
  expect(heard).toEqual([expected, expected])
})

test('the console gets a message as text, never as a format', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  new Log().warn('100%c')
  expect(warn.mock.calls).toEqual([['[colonnade] %s', '100%c']])
  warn.mockRestore()
})

test('bad options are refused', () => {
  expectError(() => new Log({ level: 'warning' }), 'INVALID_ARGUMENT', 'Did you mean "warn"?')
  expectError(() => new Log({ sink: [] }), 'INVALID_ARGUMENT', 'Did you mean "sinks"?')
  expectError(() => new Log({ sinks: () => {} }), 'INVALID_ARGUMENT', 'log.sinks must be a list')
})
