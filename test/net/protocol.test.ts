import { defineComponent, Mesh, Transform } from 'colonnade'
import { defineMessage, defineProtocol, Replicated, replicate } from 'colonnade/net'
import { expect, test } from 'vitest'
import { checkRequest, findMismatch, manifestOf } from '../../net/protocol/handshake.ts'
import { expectError } from '../support/errors.ts'

const Health = defineComponent('Health', { points: 'u8' })
const Say = defineMessage('say', { text: 'string' }, { from: 'client' })
const Wide = defineComponent('Wide', Object.fromEntries(Array.from({ length: 63 }, (_, at) => [`v${at}`, 'vec4'])))

test.each([
  [() => defineProtocol('a b'), 'INVALID_ARGUMENT', '"a b"'],
  [() => defineProtocol('game', { component: [] }), 'INVALID_ARGUMENT', '"components"'],
  [() => defineProtocol('game', { components: [Mesh] }), 'INVALID_SCHEMA', 'Mesh.geometry'],
  [() => defineProtocol('game', { components: [Health()] }), 'INVALID_ARGUMENT', 'Health itself'],
  [() => defineProtocol('game', { components: [Health], input: Health }), 'INVALID_ARGUMENT', '"Health"'],
  [() => defineProtocol('game', { components: [Replicated] }), 'INVALID_ARGUMENT', '"Replicated"'],
  [() => defineProtocol('game', { components: [Wide] }), 'LIMIT_EXCEEDED', '256'],
  [() => defineProtocol('game', { input: defineComponent('Aim', { at: 'entity' }) }), 'INVALID_SCHEMA', 'Aim.at'],
  [() => defineProtocol('game', { messages: [Say, Say] }), 'INVALID_ARGUMENT', '"say"'],
  [() => defineProtocol('game', { messages: ['say'] }), 'INVALID_ARGUMENT', 'defineMessage'],
  [() => replicate(Transform, { fields: ['positon'] }), 'UNKNOWN_FIELD', '"position"'],
  [() => replicate(Transform, { precision: { position: -1 } }), 'INVALID_ARGUMENT', 'Transform.position'],
  [() => replicate(Health, { precision: { points: 2 } }), 'INVALID_ARGUMENT', 'exactly'],
  [() => defineMessage('say', {}, {}), 'INVALID_ARGUMENT', '"from"'],
  [() => defineMessage('say', {}, { from: 'client', channel: 16 }), 'INVALID_ARGUMENT', '"channel"'],
  [() => defineMessage('say', {}, { from: 'client', maxBytes: 2 ** 25 }), 'INVALID_ARGUMENT', '"maxBytes"'],
  [() => defineMessage('say', { text: 'strng' }, { from: 'client' }), 'INVALID_SCHEMA', 'say.text'],
  [() => defineMessage('say', Mesh.schema, { from: 'client' }), 'INVALID_SCHEMA', 'say.geometry'],
])('refuses a faulty definition (%#)', (define, code, words) => {
  expectError(define, code, words)
})

const compare = (options, fixedStep = 1 / 60) =>
  findMismatch(
    manifestOf(defineProtocol('game', { components: [Transform, Health], messages: [Say] }), 1 / 60),
    manifestOf(defineProtocol('game', { components: [Health, Transform], messages: [Say], ...options }), fixedStep),
  )

test('a mismatch is named, and the order of lists is none', () => {
  const withHealth = (...rest) => ({ components: [Transform, defineComponent('Health', ...rest)] })
  expect(compare({})).toBeUndefined()
  expect(compare({}, 1 / 30)).toContain('fixedStep')
  expect(compare({ components: [Transform] })).toBe('The client lacks the component Health.')
  expect(compare(withHealth({ points: 'u16' }))).toContain('field Health.points')
  expect(compare(withHealth({ points: 'u8' }, { defaults: { points: 9 } }))).toContain('field Health.points')
  expect(compare(withHealth({ points: 'u8', armour: 'u8' }))).toContain('component Health')
  expect(compare({ components: [Health, replicate(Transform, { precision: { scale: 0 } })] })).toContain(
    'Transform.scale',
  )
  expect(compare({ input: defineComponent('Stick') })).toBe('The server lacks the "input Stick".')
  expect(compare({ messages: [defineMessage('say', Say.schema, { from: 'client', channel: 1 })] })).toContain(
    'message say',
  )
})

test('a client of another wire version is told so', () => {
  const ours = manifestOf(defineProtocol('game'), 1 / 60)
  const newer = ours.map(([name, text]) => [name, name === 'wire format' ? 'version 2' : text])
  expect(findMismatch(ours, newer)).toBe('The wire format is version 1 on the server, and "version 2" here.')
})

test('a name is any printable text of up to 32 characters', () => {
  const ask = (name) => checkRequest({ name, token: '', roomKey: '', manifest: [] }).name
  for (const name of ['<img src=x>', '%c%s', '🦊'.repeat(32), 'שלום']) expect(ask(name)).toBe(name)
  for (const name of ['a\nb', '\u001b[31m', '\u202eabc', '\ud800', 'x'.repeat(33), 7, null]) {
    expectError(() => ask(name), 'INVALID_ARGUMENT', '"name"')
  }
})
