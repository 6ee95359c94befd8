import { request } from 'node:http'
import { setTimeout } from 'node:timers/promises'
import { matchMaker } from '@colyseus/core'
import { defineComponent } from 'colonnade'
import { defineProtocol } from 'colonnade/net'
import { startServer } from 'colonnade/server'
import { describe, expect, test } from 'vitest'
import { Add, Added, Bulk, protocol, tally } from './game.ts'
import {
  dial,
  eventually,
  expectPlaying,
  failure,
  freePort,
  join,
  joinUrl,
  portOf,
  reserve,
  serve,
  until,
} from './harness.ts'
import { startProxy } from './proxy.ts'

describe('joining fails', () => {
  test('where nothing listens', async () => {
    const { connection } = dial(`ws://127.0.0.1:${await freePort()}`)
    await expect(connection.ready).rejects.toMatchObject(failure('SERVER_UNREACHABLE', 'No server answers'))
    expect(connection.ending.reason).toBe('refused')
  })

  test('after the timeout', async () => {
    const { url } = await serve({ authenticate: () => new Promise(() => {}) })
    await expect(join(url, { timeout: 0.1 })).rejects.toMatchObject(failure('SERVER_UNREACHABLE', '0.1 seconds'))
  })

  test('for another protocol, naming what differs', async () => {
    const { url, server } = await serve()
    const components = [defineComponent('Score', { total: 'f32' })]
    const changed = defineProtocol('tally', { components, messages: [Add, Added, Bulk] })
    await expect(join(url, { protocol: changed })).rejects.toMatchObject(failure('PROTOCOL_MISMATCH', 'Score.total'))
    const unknown = defineProtocol('chess', { messages: [Add] })
    await expect(join(url, { protocol: unknown })).rejects.toMatchObject(failure('PROTOCOL_MISMATCH', 'chess'))
    expect(server.rooms).toEqual([])
  })

  test('when authenticate refuses or throws, and only the log hears why', async () => {
    const { url, server, logged } = await serve({ authenticate: async ({ token }) => JSON.parse(token) ?? undefined })
    for (const token of ['false', 'null', 'secret']) {
      const refused = { code: 'JOIN_REFUSED', message: 'The server did not let this client in.' }
      await expect(join(url, { token })).rejects.toMatchObject(refused)
    }
    expect(logged).toEqual([expect.stringContaining('secret')])
    expect(server.rooms).toEqual([])
  })

  test('for a bad name, token or key, whatever the client checks', async () => {
    const { url, server } = await serve()
    const bad = [{ name: 'x'.repeat(33) }, { name: 'a\nb' }, { name: 7 }, { token: 'x'.repeat(4097) }, { roomKey: {} }]
    for (const fields of bad) {
      expect(() => dial(url, fields)).toThrow(Object.keys(fields)[0])
      expect((await reserve(url, fields)).error).toContain(Object.keys(fields)[0])
    }
    expect(server.rooms).toEqual([])
  })

  test('past maxRooms, until a room has gone', async () => {
    const { url, server } = await serve({}, { maxRooms: 1 })
    const first = await join(url)
    await expect(join(url, { roomKey: 'b' })).rejects.toMatchObject(failure('JOIN_REFUSED', 'full'))
    await first.connection.disconnect()
    await until(() => server.rooms.length === 0)
    await expectPlaying(await join(url, { roomKey: 'b' }))
  })

  test('when setup throws, which leaves no room', async () => {
    const apps = []
    function setup(app) {
      if (apps.push(app) === 1) throw new Error('no map')
    }
    const { url, logged } = await serve({ setup })
    await expect(join(url)).rejects.toMatchObject(failure('JOIN_REFUSED', 'could not set up'))
    expect(logged).toEqual([expect.stringContaining('no map')])
    await until(() => apps[0].state === 'disposed')
    await expectPlaying(await join(url))
  })

  test('for a request that is too large, of unknown length, or not to join', async () => {
    const { url } = await serve()
    const status = (address, headers) =>
      new Promise((resolve, reject) => {
        const asked = request(address, { method: 'POST', headers }, (response) => resolve(response.resume().statusCode))
        asked.on('error', reject).flushHeaders()
      })
    expect(await status(joinUrl(url), { 'content-length': 2 ** 16 + 1 })).toBe(413)
    expect(await status(joinUrl(url), { 'transfer-encoding': 'chunked' })).toBe(413)
    expect(await status(joinUrl(url).replace('joinOrCreate', 'create'), { 'content-length': 0 })).toBe(404)
    for (const body of ['', '{', 'null', '[]']) {
      expect(await (await fetch(joinUrl(url), { method: 'POST', body })).json()).toHaveProperty('error')
    }
    await expectPlaying(await join(url))
  })
})

describe('rooms', () => {
  test('authenticate sees the request, and gives the identity', async () => {
    const { url, server } = await serve({ authenticate: ({ headers, ...rest }) => ({ ...rest, host: headers.host }) })
    const asked = { name: '<b>Zoë', token: 't', roomKey: 'k' }
    await expectPlaying(await join(url, asked))
    const identity = { ...asked, address: '127.0.0.1', host: new URL(url).host }
    expect(server.rooms[0].clients).toMatchObject([{ id: 1, name: asked.name, identity }])
  })

  test('are shared by key, up to maxClients', async () => {
    const { url, server } = await serve({ maxClients: 2 })
    for (const roomKey of ['a', '', 'a', 'a']) await expectPlaying(await join(url, { roomKey }))
    expect(server.rooms.map(({ key, clients }) => `${key}:${clients.length}`)).toEqual(['a:2', ':1', 'a:1'])
  })

  test('with a slow setup are shared by those who come meanwhile', async () => {
    const { url, server } = await serve({ setup: () => setTimeout(1000) })
    await Promise.all([join(url), join(url)])
    expect(server.rooms).toHaveLength(1)
  })

  test('never use an id again, and are disposed after the last client', async () => {
    const { url, server, endings } = await serve({ maxClients: 2 })
    const stayer = await join(url)
    const [room] = server.rooms
    const kicked = await join(url, { name: 'kicked' })
    await expectPlaying(kicked)
    await room.clients[1].disconnect({ message: 'Bye' })
    await eventually(() => expect(kicked.connection.ending).toEqual({ reason: 'kicked', message: 'Bye' }))
    await until(() => !matchMaker.getLocalRoomById(room.id).locked)
    const next = await join(url, { name: 'next' })
    expect(next.connection).toMatchObject({ id: 3, roomId: room.id })
    await expectPlaying(next)
    await next.connection.disconnect()
    await eventually(() => expect(endings).toEqual({ kicked: 'kicked', next: 'left' }))
    await stayer.connection.disconnect()
    await until(() => server.rooms.length === 0)
    expect(room.app.state).toBe('disposed')
  })

  test('tell net.leave of their last client', async () => {
    const { url, server, endings } = await serve()
    const player = await join(url, { name: 'last' })
    await expectPlaying(player)
    await player.connection.disconnect()
    await until(() => server.rooms.length === 0)
    expect(endings).toEqual({ last: 'left' })
  })

  test.each(['close', 'stop'])('deliver what was sent before %s', async (how) => {
    const { url, server, endings } = await serve()
    const player = await join(url, { name: 'only' })
    await expectPlaying(player)
    const [room] = server.rooms
    room.broadcast(Added, { amount: 9 })
    await (how === 'close' ? room.close() : server.stop())
    expect(server.rooms).toEqual([])
    expect(room.app.state).toBe('disposed')
    expect(endings).toEqual({ only: 'closed' })
    await eventually(() => expect(player.heard).toEqual([1, 9]))
    await eventually(() => expect(player.connection.ending?.reason).toBe('closed'))
  })

  test('that are being set up do not hold up stop', async () => {
    const apps = []
    const { url, server } = await serve({ setup: (app) => new Promise(() => apps.push(app)) })
    const { connection } = dial(url)
    const app = await until(() => apps[0])
    await server.stop()
    expect(app.state).toBe('disposed')
    await expect(connection.ready).rejects.toMatchObject(failure('JOIN_REFUSED', 'closed'))
  })
})

describe('startServer', () => {
  test('listens on loopback, one at a time', async () => {
    const { url, server } = await serve()
    expect(url).toMatch(/^ws:\/\/127\.0\.0\.1:\d+$/)
    const listening = process._getActiveHandles().map((handle) => handle.listening && handle.address())
    expect(listening).toContainEqual({ address: '127.0.0.1', family: 'IPv4', port: portOf(url) })
    await expect(serve()).rejects.toMatchObject(failure('WRONG_MOMENT'))
    await expectPlaying(await join(url))
    await server.stop()
    await expect(join(url)).rejects.toMatchObject(failure('SERVER_UNREACHABLE'))
    await expectPlaying(await join((await serve()).url))
  })

  test('refuses a port in use, and can then start on another', async () => {
    const port = portOf((await startProxy(`ws://127.0.0.1:${await freePort()}`)).url)
    await expect(serve({}, { port })).rejects.toMatchObject(failure('LISTEN_FAILED', String(port)))
    await expectPlaying(await join((await serve()).url))
  })

  test.each([
    [{ rooms: [] }, 'rooms'],
    [{ rooms: [tally(), tally()] }, protocol.name],
    [{ port: -1 }, 'port'],
    [{ redis: 'nonsense' }, 'redis'],
    [{ publicAddress: 'ws://127.0.0.1' }, 'publicAddress'],
  ])('checks its options: %#', async (options, word) => {
    const started = startServer({ rooms: [tally()], port: 0, ...options })
    await expect(started).rejects.toMatchObject(failure('INVALID_ARGUMENT', word))
  })
})
