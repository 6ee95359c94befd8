import { expect, onTestFinished, test } from 'vitest'
import { ByteWriter } from '../../../net/link/bytes.ts'
import { Add, Bulk } from './game.ts'
import { eventually, expectPlaying, join, joinRaw, serve, until } from './harness.ts'

const ACK = 1
const data = (channel, bytes) => new ByteWriter().byte(0).count(1).count(0).byte(channel).block(bytes).front()

function flood(raw) {
  for (let count = 0; count < 6000; count++) raw.send([ACK, 0])
}

// After a broken frame, the socket takes no farewell.
test.each([
  ['text', 'malformed', 'malformed', (raw) => raw.socket.send('hello')],
  ['an empty frame', 'malformed', 'malformed', (raw) => raw.socket.send(new Uint8Array())],
  ["a message for Colyseus' parser", 'malformed', 'malformed', (raw) => raw.socket.send(Uint8Array.of(13, 1, 0xc1))],
  ['a packet of no kind', 'malformed', 'malformed', (raw) => raw.send([99])],
  ['an undeclared message', 'malformed', 'malformed', (raw) => raw.send(data(0, Uint8Array.of(1, 77)))],
  ['a frame without a mask', 'malformed', '', (raw) => raw.socket.send('x', { mask: false })],
  ['a long message', 'oversized', 'oversized', (raw) => raw.send(data(0, Uint8Array.of(255, 255, 3)))],
  ['a long packet', 'oversized', '', (raw) => raw.send(new Uint8Array(16_385))],
  ['too many packets', 'flooding', 'flooding', flood],
  ['too many pings', 'flooding', 'flooding', (raw) => Array.from({ length: 6000 }, () => raw.socket.ping())],
])('a client that sends %s is dropped as %s, and another plays on', async (_, reason, told, misbehave) => {
  const { url, endings, logged } = await serve()
  const player = await join(url)
  const raw = await joinRaw(url)
  misbehave(raw)
  await until(() => endings.raw && raw.socket.readyState === raw.socket.CLOSED)
  expect(endings).toEqual({ raw: reason })
  expect(raw.reason).toBe(told)
  await expectPlaying(player)
  expect(logged).toEqual([])
})

test('a packet before the handshake is malformed', async () => {
  const { url, endings } = await serve()
  await join(url)
  const raw = await joinRaw(url, { handshake: false })
  raw.send([ACK, 0])
  await eventually(() => expect(endings).toEqual({ raw: 'malformed' }))
})

test('too many messages are flooding', async () => {
  const { url } = await serve({ limits: { messageRate: 2 } })
  const [player, { connection }] = [await join(url), await join(url)]
  for (let amount = 0; amount < 200; amount++) connection.send(Add, { amount })
  await eventually(() => expect(connection.ending?.reason).toBe('flooding'))
  await expectPlaying(player)
})

test.each([false, true])(
  'a client that stops reading holds bounded memory; forging acknowledgements: %s',
  async (forges) => {
    const limits = { download: 2 ** 24, maxBacklog: 2 ** 22, timeout: 60 }
    const { url, server, endings } = await serve({ limits })
    const player = await join(url)
    const raw = await joinRaw(url)
    const [room] = server.rooms
    const client = await until(() => room.clients[1])
    const { link } = client
    raw.socket.pause()

    const bytes = new Uint8Array(2 ** 18)
    let mostHeld = 0
    let mostBuffered = 0
    const feeding = setInterval(() => {
      if (forges) raw.send(new ByteWriter().byte(ACK).count(link.sentCount).front())
      mostBuffered = Math.max(mostBuffered, link.wire?.buffered ?? 0)
      mostHeld = Math.max(mostHeld, client.backlog)
      // A forger is fed slowly enough to be dropped only once its socket is full.
      if (!forges || client.backlog < 2 ** 20 || mostBuffered > 2 ** 22) client.send(Bulk, { bytes })
    }, 10)
    onTestFinished(() => clearInterval(feeding))

    await eventually(() => expect(endings).toEqual({ raw: 'slow' }))
    expect(mostHeld).toBeLessThan(limits.maxBacklog + 2 * bytes.length)
    expect(mostBuffered).toBeLessThan(2 * 2 ** 22 + bytes.length)
    await expectPlaying(player)
  },
)
