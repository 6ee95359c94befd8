import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Breach } from '../../net/link/breach.ts'
import { ByteReader, ByteWriter } from '../../net/link/bytes.ts'
import { Inbox, Outbox } from '../../net/link/channels.ts'
import { Latency } from '../../net/link/latency.ts'
import { Rows } from '../../net/state/rows.ts'

const SEEDED = { seed: 13, numRuns: 100 }
const text = fc.string({ unit: 'binary', maxLength: 12 })

describe('bytes', () => {
  test('come back as they were written, and end too soon at every shorter length', () => {
    const item = fc.oneof(
      fc.tuple(fc.constant('count'), fc.integer({ min: 0, max: 2 ** 32 - 1 })),
      fc.tuple(fc.constant('signed'), fc.integer()),
      fc.tuple(fc.constant('float'), fc.float()),
      fc.tuple(fc.constant('double'), fc.double()),
      fc.tuple(fc.constant('text'), text),
      fc.tuple(fc.constant('block'), fc.uint8Array()),
    )
    const property = fc.property(fc.array(item, { maxLength: 6 }), (items) => {
      const out = new ByteWriter()
      for (const [kind, value] of items) out[kind](value)
      const read = (length) => {
        const reader = new ByteReader(out.front(length))
        return items.map(([kind]) => [kind, reader[kind]()])
      }
      expect(read(out.length)).toEqual(items)
      for (let length = 0; length < out.length; length++) expect(() => read(length)).toThrow(Breach)
    })
    fc.assert(property, SEEDED)
  })

  test('refuse broken UTF-8, and numbers without an end', () => {
    expect(() => new ByteReader(Uint8Array.of(1, 0xff)).text()).toThrow('UTF-8')
    expect(() => new ByteReader(new Uint8Array(9).fill(0xff)).count()).toThrow('32 bits')
  })
})

test('channels deliver whole messages in order, wherever packets cut them', () => {
  const message = fc.tuple(fc.integer({ min: 0, max: 16 }), fc.uint8Array({ maxLength: 300, size: 'max' }))
  const property = fc.property(fc.array(message), fc.integer({ min: 5, max: 400 }), (messages, size) => {
    const [outbox, inbox] = [new Outbox(), new Inbox()]
    const heard = []
    for (const [channel, bytes] of messages) outbox.write(channel, bytes)
    while (outbox.size > 0) {
      const packet = new ByteWriter()
      outbox.fill(packet, size)
      if (packet.length > size) return false
      inbox.take(new ByteReader(packet.front()))
      for (let channel = 0; channel <= 16; channel++) {
        for (let reader = inbox.read(channel); reader; reader = inbox.read(channel)) {
          heard.push([channel, reader.raw(reader.left).slice()])
        }
      }
    }
    const byChannel = (list) => list.toSorted((a, b) => a[0] - b[0])
    expect(byChannel(heard)).toEqual(byChannel(messages))
  })
  fc.assert(property, SEEDED)
})

test('a change turns one row into another, at any width', () => {
  const number = fc.oneof(fc.constant(0), fc.integer())
  const shapes = fc.record({ width: fc.integer({ min: 0, max: 250 }), textWidth: fc.integer({ min: 0, max: 6 }) })
  const cases = shapes.chain((shape) => {
    const list = (item, length) => fc.array(item, { minLength: length, maxLength: length })
    const row = fc.tuple(list(number, shape.width), list(fc.oneof(fc.constant(''), text), shape.textWidth))
    return fc.tuple(fc.constant(shape), row, row)
  })
  const property = fc.property(cases, ([shape, ...contents]) => {
    const rows = new Rows(shape, 2)
    contents.forEach(([numbers, texts], row) => {
      for (const [lane, value] of numbers.entries()) rows.set(row, lane, value)
      for (const [lane, value] of texts.entries()) rows.setText(row, lane, value)
    })
    const out = new ByteWriter()
    rows.writeChange(out, 1, rows, 0)
    const reader = new ByteReader(out.front())
    rows.readChange(reader, 0)
    expect(reader.left).toBe(0)
    expect([...rows.numbers.subarray(0, shape.width)]).toEqual(contents[1][0])
    expect(contents[1][1].map((_, lane) => rows.getText(0, lane))).toEqual(contents[1][1])
  })
  fc.assert(property, SEEDED)
})

test('latency settles on the mean and variance of its samples', () => {
  const latency = new Latency()
  for (let sample = 0; sample < 200; sample++) latency.add(sample % 2 ? 0.08 : 0.12)
  expect(latency.mean).toBeCloseTo(0.1, 2)
  expect(Math.sqrt(latency.variance)).toBeCloseTo(0.02, 3)
})
