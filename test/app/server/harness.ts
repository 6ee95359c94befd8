import { once } from 'node:events'
import { createServer } from 'node:net'
import { createApp } from 'colonnade'
import { connect } from 'colonnade/net'
import { startServer } from 'colonnade/server'
import { expect, onTestFinished, vi } from 'vitest'
import { WebSocket } from 'ws'
import { ByteReader } from '../../../net/link/bytes.ts'
import { manifestOf } from '../../../net/protocol/handshake.ts'
import { Add, Added, protocol, tally } from './game.ts'

export const until = (condition) => vi.waitUntil(condition, { timeout: 40_000, interval: 10 })
export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 40_000, interval: 10 })

/** A server that is stopped with the test. `endings` are those of its clients, by name. */
export async function serve({ setup = undefined, ...roomOptions } = {}, options = {}) {
  const logged = []
  const endings = {}
  const room = tally({
    ...roomOptions,
    setup(app, room) {
      app.events.on('net.leave', ({ client, reason }) => (endings[client.name] = reason))
      return setup?.(app, room)
    },
  })
  const log = { sinks: [({ message }) => logged.push(message)] }
  const server = await startServer({ rooms: [room], port: 0, log, ...options })
  onTestFinished(() => server.stop())
  return { server, url: server.url, logged, endings }
}

export function dial(url, options = {}) {
  const app = createApp({ capacity: 256 })
  onTestFinished(() => app.dispose())
  const connection = connect(app, { protocol, url, timeout: 40, ...options })
  const heard = []
  const states = []
  app.events.on(Added.event, ({ data }) => heard.push(data.amount))
  app.events.on('net.state', ({ state }) => states.push(state))
  app.start()
  return { app, connection, heard, states }
}

export async function join(url, options = {}) {
  const player = dial(url, options)
  await player.connection.ready
  return player
}

/** It is answered, and its connection has never broken. */
export async function expectPlaying({ connection, heard, states }) {
  const count = heard.length
  connection.send(Add, { amount: 1 })
  await until(() => heard.length > count)
  expect(states).toEqual(['connecting', 'connected'])
}

export const failure = (code, words = '') => ({ name: 'ColonnadeError', code, message: expect.stringContaining(words) })

export const portOf = (url) => Number(new URL(url).port)

/** One that was ours a moment ago. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

export const joinUrl = (url) => `${url.replace('ws:', 'http:')}/matchmake/joinOrCreate/tally`

/** Asks for a seat without the engine's client, and so without its checks. */
export async function reserve(url, fields = {}) {
  const request = { name: 'raw', token: '', roomKey: '', manifest: manifestOf(protocol, 1 / 60), ...fields }
  return (await fetch(joinUrl(url), { method: 'POST', body: JSON.stringify(request) })).json()
}

/** A bare socket in a seat. It notes the reason in a farewell. */
export async function joinRaw(url, { handshake = true } = {}) {
  const { room, sessionId } = await reserve(url)
  const socket = new WebSocket(`${url}/${room.processId}/${room.roomId}?sessionId=${sessionId}`)
  onTestFinished(() => socket.terminate())
  const raw = { socket, reason: '', send: (packet) => socket.send(Uint8Array.of(17, 0, ...packet)) }
  socket.on('message', (bytes) => {
    if (bytes[0] === 17 && bytes[2] === 4) raw.reason = new ByteReader(bytes.subarray(3)).text()
  })
  await once(socket, 'message')
  if (handshake) socket.send(Uint8Array.of(10))
  return raw
}
