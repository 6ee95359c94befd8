import { createApp, createRandom, defineComponent } from 'colonnade'
import { connect, defineMessage, defineProtocol, Replicated } from 'colonnade/net'
import { describe, expect, test } from 'vitest'
import { ByteWriter } from '../../net/link/bytes.ts'
import { expectError } from '../support/errors.ts'
import { createNetwork, record, useFakeTime } from './network.ts'

const EVERY_TYPE = {
  ...Object.fromEntries(
    'f32 f64 i8 i32 u16 u32 bool vec2 vec3 quat color string bytes'.split(' ').map((type) => [type, type]),
  ),
  choice: ['a', 'b'],
}
const Everything = defineMessage('everything', EVERY_TYPE, { from: 'client' })
const Up = defineMessage('up', { number: 'u32' }, { from: 'client', channel: 1, maxBytes: 8 })
const Down = defineMessage('down', { number: 'u32' }, { from: 'server', channel: 1 })
const File = defineMessage('file', { bytes: 'bytes' }, { from: 'server', channel: 2, maxBytes: 2 ** 20 })
const Upload = defineMessage('upload', { bytes: 'bytes' }, { from: 'client', channel: 2, maxBytes: 2 ** 19 })
const Point = defineMessage('point', { at: 'entity' }, { from: 'client' })
const Bang = defineMessage('bang', { at: 'entity' }, { from: 'server' })
const Stick = defineComponent(
  'Stick',
  { x: 'f32', gear: ['low', 'high'] },
  { validate: ({ x }) => (Math.abs(x) > 1 ? 'x is at most 1.' : undefined) },
)
const protocol = defineProtocol('test', { input: Stick, messages: [Everything, Up, Down, File, Upload, Point, Bang] })

const numbers = (count) => Array.from({ length: count }, (_, number) => number)
const noise = (length) => Uint8Array.from({ length }, (_, at) => (at * 2654435761) >>> 24)
const numberOf = ({ data }) => data.number

useFakeTime()

async function start(options) {
  const network = createNetwork(protocol, options)
  const player = network.join()
  const states = record(player.app, 'net.state', ({ state }) => state)
  await network.run(0.5)
  return { ...network, ...player, server: network.server, states, player }
}

describe('messages', () => {
  test('carry every type of field, and arrive in the input phase', async () => {
    const { server, connection, client, run } = await start()
    const order = []
    const heard = record(server, Everything.event)
    server.events.on('net.message', () => void order.push('message'))
    for (const phase of ['input', 'fixedUpdate'])
      server.addSystem({ name: `note-${phase}`, phase, run: () => order.push(phase) })
    const data = {
      ...{ f32: 0.5, f64: Math.PI, i8: -128, i32: -(2 ** 31), u16: 65_535, u32: 2 ** 32 - 1, bool: true, choice: 'b' },
      ...{
        vec2: [1, 2],
        vec3: [1, 2, 3],
        quat: [0, 1, 0, 0],
        color: [1, 0, 0, 1],
        string: '\ufeff<b>é',
        bytes: noise(9),
      },
    }
    connection.send(Everything, { ...data, color: '#f00' })
    connection.send(Everything)
    await run(2 / 60)
    expect(heard[0].data).toEqual(data)
    expect(heard[0].client).toBe(client)
    expect(heard[1].data).toMatchObject({
      f32: 0,
      quat: [0, 0, 0, 1],
      string: '',
      bytes: new Uint8Array(),
      choice: 'a',
    })
    expect(order).toEqual(['input', 'fixedUpdate', 'message', 'message', 'input', 'fixedUpdate'])
  })

  test('are checked as they are sent', async () => {
    const { connection, client } = await start()
    expectError(() => connection.send(Up, { number: -1 }), 'INVALID_VALUE', 'up.number')
    expectError(() => connection.send(Up, { numbr: 1 }), 'UNKNOWN_FIELD', '"number"')
    expectError(() => connection.send(Down), 'INVALID_ARGUMENT', 'from the server')
    expectError(
      () => connection.send(defineMessage('other', {}, { from: 'client' })),
      'INVALID_ARGUMENT',
      'does not list',
    )
    expectError(() => client.send(File, { bytes: [1] }), 'INVALID_VALUE', 'Uint8Array')
    expectError(() => client.send(File, { bytes: new Uint8Array(2 ** 20) }), 'LIMIT_EXCEEDED', '"file"')
    expect(connection.backlog).toBe(0)
  })

  test('a large one arrives whole, at the bandwidth, and holds up no other channel', async () => {
    const { app, client, connection, run } = await start({ limits: { download: 100_000 } })
    const heard = record(app, 'net.message', ({ data }) => data)
    const bytes = noise(300_000)
    client.send(File, { bytes })
    client.send(Down, { number: 7 })
    const before = connection.bytesReceived
    await run(2)
    expect(heard).toEqual([{ number: 7 }])
    expect((connection.bytesReceived - before) / 200_000).toBeCloseTo(1, 0.6)
    expect(client.backlog).toBeGreaterThan(70_000)
    await run(1.5)
    expect(Buffer.compare(heard[1].bytes, bytes)).toBe(0)
  })

  test('a client that uploads all that it may, through jitter and a break, is not taken for a flood', async () => {
    const { server, connection, player, run } = await start({ oneWay: 0.02, jitter: 0.2 })
    const heard = record(server, Upload.event)
    connection.send(Upload, { bytes: noise(500_000) })
    await run(18, (frame) => frame === 200 && player.cable.cut())
    expect(heard.map(({ data }) => data.bytes.length)).toEqual([500_000])
  })

  test('name entities by the ids of each end, and wait for their picture', async () => {
    const { server, app, connection, client, run } = await start()
    app.world.spawn()
    const bangs = record(app, Bang.event, ({ data }) => data.at)
    const points = record(server, Point.event, ({ data }) => data.at)
    const target = server.world.spawn(Replicated)
    client.send(Bang, { at: target })
    client.send(Bang, { at: server.world.spawn() })
    await run(0.3)
    const replica = app.world.first(Replicated)
    expect(replica).not.toBe(target)
    expect(bangs).toEqual([replica, null])

    connection.send(Point, { at: replica })
    await run(0.1)
    connection.send(Point, { at: replica })
    server.world.despawn(target)
    expect(server.world.spawn(Replicated)).toBe(target)
    await run(0.1)
    expect(points).toEqual([target, null])
  })
})

describe('a connection', () => {
  test('measures the round trip and its variance', async () => {
    const steady = await start({ oneWay: 0.075 })
    await steady.run(5)
    expect(steady.connection.latency).toBeCloseTo(0.167, 1.6)
    expect(steady.client.latency).toBeCloseTo(0.167, 1.6)
    expect(steady.connection.latencyVariance).toBeLessThan(0.005 ** 2)
    const { connection, run } = await start({ oneWay: 0.02, jitter: 0.1 })
    await run(8)
    expect(connection.latencyVariance).toBeGreaterThan(0.015 ** 2)
  })

  test.each([false, true])('loses and repeats nothing over breaks (silent: %s)', async (silently) => {
    const { server, app, connection, client, player, states, run } = await start({
      oneWay: 0.08,
      limits: { timeout: 1 },
    })
    const [up, down] = [record(server, Up.event, numberOf), record(app, Down.event, numberOf)]
    await run(6, (number) => {
      if (number % 150 === 50) player.cable.cut(silently)
      connection.send(Up, { number })
      client.send(Down, { number })
    })
    await run(2)
    expect(up).toEqual(numbers(360))
    expect(down).toEqual(numbers(360))
    expect(states).toEqual(['connecting', 'connected', ...numbers(3).flatMap(() => ['reconnecting', 'connected'])])
  })

  test('is lost when it does not come back in time, and its entities go unless they are taken over', async () => {
    const { server, app, connection, client, player, run } = await start({ limits: { timeout: 1, reconnectTime: 1 } })
    const [gone, kept] = [0, 1].map(() => server.world.spawn(Replicated({ owner: client.id })))
    server.events.on('net.leave', () => server.world.set(kept, Replicated, { owner: 0 }))
    await run(0.3)
    expect(app.world.count(Replicated)).toBe(2)
    player.isOffline = true
    player.cable.cut()
    await run(0.9)
    expect(server.world.isAlive(gone)).toBe(true)
    await run(1.3)
    expect([client.ending.reason, connection.ending.reason]).toEqual(['lost', 'lost'])
    expect(server.world.query(Replicated)).toEqual([kept])
    expect(app.world.count()).toBe(0)
  })

  test.each([
    [true, 1],
    [false, 0],
  ])('disconnects with flush %s', async (flush, delivered) => {
    const { server, connection, states, run } = await start({ oneWay: 0.05 })
    const uploads = record(server, Upload.event)
    const leaves = record(server, 'net.leave', ({ reason, message }) => [reason, message, uploads.length])
    connection.send(Upload, { bytes: noise(100_000) })
    const ended = connection.disconnect({ flush, message: 'Good night' })
    expect(connection.send(Up)).toBe(false)
    await run(3)
    await ended
    expect(leaves).toEqual([['left', 'Good night', delivered]])
    expect(states.slice(2)).toEqual(flush ? ['disconnecting', 'disconnected'] : ['disconnected'])
  })

  test('that is kicked hears what was sent first, and may connect again', async () => {
    const { app, connection, client, join, run } = await start({ oneWay: 0.05 })
    const heard = record(app, 'net', (payload) => payload.state ?? 'message')
    expectError(() => join({ app }), 'WRONG_MOMENT', 'already')
    client.send(Bang)
    client.disconnect({ message: 'Too loud' })
    await run(0.5)
    expect(connection.ending).toEqual({ reason: 'kicked', message: 'Too loud' })
    expect(heard).toEqual(['message', 'disconnected'])
    const again = join({ app }).connection
    await run(0.2)
    expect([again.state, again.id]).toEqual(['connected', 2])
  })

  test('refuses to pile up more than the backlog', async () => {
    const { connection } = await start({ limits: { maxBacklog: 1024 } })
    connection.send(Upload, { bytes: noise(2000) })
    expectError(() => connection.send(Up), 'LIMIT_EXCEEDED', 'backlog')
  })

  test('ends with a reason when its world is full', async () => {
    const { world, join, run } = createNetwork(protocol)
    const errors = []
    const { connection, client, app } = join({
      app: createApp({ capacity: 2, log: { sinks: [(entry) => errors.push(entry)] } }),
    })
    for (const _ of numbers(3)) world.spawn(Replicated)
    await run(0.5)
    expect([connection.ending.reason, client.ending.reason]).toEqual(['failed', 'failed'])
    expect(errors[0].message).toContain('"capacity"')
    expect(app.world.count()).toBe(0)
  })

  test('checks its options before it dials', () => {
    const app = createApp({ capacity: 4 })
    expectError(() => connect(app, { protocol, url: 'localhost:1' }), 'INVALID_ARGUMENT', '"url"')
    expectError(() => connect(app, { protocol: {}, url: 'ws://memory' }), 'INVALID_ARGUMENT', 'defineProtocol')
    expectError(() => connect(app, { protocol, url: 'ws://memory', name: 'a\nb' }), 'INVALID_ARGUMENT', '"name"')
  })
})

describe('the server drops', () => {
  const bytes = (write) => write(new ByteWriter()).front()
  const on = (channel, write) => (link) => link.outbox.write(channel, bytes(write))
  const numberIn = (message) => protocol.messages.indexOf(message) + 1
  const raw =
    (...packet) =>
    (link) =>
      link.wire.send(Uint8Array.from(packet))
  const times = (count, act) => (link) => numbers(count).map(() => act(link))

  test.each([
    ['an empty packet', raw(), 'malformed', 'ends too soon'],
    ['an unknown packet', raw(99), 'malformed', 'kind 99'],
    ['a packet out of turn', raw(0, 100, 0), 'malformed', 'out of turn'],
    ['a forged acknowledgement', raw(1, 127), 'malformed', 'never sent'],
    ['a state', on(0, (out) => out.count(0).count(1)), 'malformed', 'No message 0'],
    ["a server's message", on(1, (out) => out.count(numberIn(Down)).count(1)), 'malformed', 'declared'],
    ['an unused channel', on(9, (out) => out.count(1)), 'malformed', 'channel 9'],
    ['NaN', on(0, (out) => out.count(numberIn(Everything)).float(Number.NaN)), 'malformed', 'everything.f32'],
    ['bytes left over', on(1, (out) => out.count(numberIn(Up)).count(1).count(1)), 'malformed', 'left over'],
    ['input that breaks its rule', on(16, (out) => out.count(1).byte(2).signed(5000)), 'malformed', 'at most 1'],
    ['an enum out of range', on(16, (out) => out.count(1).byte(4).signed(2)), 'malformed', 'Stick.gear'],
    ['a long message', on(1, (out) => out.raw(noise(11))), 'oversized', 'channel 1'],
    ['a long packet', (link) => link.wire.send(new Uint8Array(16_385)), 'oversized', 'packet'],
    [
      'many messages',
      times(
        400,
        on(1, (out) => out.count(numberIn(Up)).count(1)),
      ),
      'flooding',
      'messages',
    ],
    ['many packets', times(3000, raw(1, 0)), 'flooding', 'upload'],
  ])('%s, and goes on', async (_, misbehave, reason, words) => {
    const { server, connection, client, join, run } = await start()
    const bystander = join()
    const leaves = record(server, 'net.leave')
    misbehave(connection.link)
    await run(0.1)
    server.world.spawn(Replicated)
    await run(0.2)
    expect(leaves).toHaveLength(1)
    expect(leaves[0].client).toBe(client)
    expect(connection.ending).toEqual({ reason, message: expect.stringContaining(words) })
    expect(client.ending).toEqual(connection.ending)
    expect(bystander.world.count(Replicated)).toBe(1)
  })

  test('a client that reads too slowly for its messages', async () => {
    const { client, player, run } = await start({ limits: { maxBacklog: 200_000 } })
    const bytes = noise(10_000)
    let most = 0
    player.isFrozen = true
    await run(1, () => {
      client.send(File, { bytes })
      most = Math.max(most, client.backlog)
    })
    expect(client.ending.reason).toBe('slow')
    expect(most).toBeLessThan(211_000)
  })

  test('or outlives whatever bytes it is sent', async () => {
    const random = createRandom(5)
    const { server, host, run } = createNetwork(protocol)
    const wire = { buffered: 0, send() {}, close() {} }
    const reasons = record(server, 'net.leave', ({ reason }) => reason)
    const byte = () => Math.floor(random.next() ** 3 * 256)
    for (const _ of numbers(60)) {
      for (const channel of [0, 1, 2, 16, 16]) {
        const client = host.admit(wire, '', null)
        server.world.spawn(Stick, Replicated({ owner: client.id }))
        const message = bytes((out) => out.block(Uint8Array.from(numbers(byte() % 40), byte)))
        const packet = bytes((out) => out.byte(0).count(1).count(0).byte(channel).block(message))
        if (random.next() < 0.3) packet[byte() % packet.length] = byte()
        client.hear(wire, packet)
      }
      await run(1 / 60)
    }
    expect(reasons.length).toBeGreaterThan(200)
    expect(server.systems.list().every(({ enabled }) => enabled)).toBe(true)
    for (const entity of server.world.query(Stick))
      expect(Math.abs(server.world.get(entity, Stick).x)).toBeLessThan(1.001)
  })
})
