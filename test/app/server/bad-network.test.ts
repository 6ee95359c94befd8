import { expect, onTestFinished, test } from 'vitest'
import { Add, totals } from './game.ts'
import { eventually, join, serve, until } from './harness.ts'
import { startProxy } from './proxy.ts'

test('clients converge through delay, a cut and a silence, and no message is lost or repeated', async () => {
  const { url, server, endings } = await serve({ limits: { timeout: 2, reconnectTime: 60 } })
  const proxy = await startProxy(url, { delay: 150, jitter: 40 })
  const players = await Promise.all([join(proxy.url), join(proxy.url), join(proxy.url)])
  const sent = []

  for (const mishap of [null, proxy.cut, proxy.silence]) {
    const talking = setInterval(() => {
      const amount = sent.push(sent.length + 1)
      for (const { connection } of players) connection.send(Add, { amount })
    }, 50)
    onTestFinished(() => clearInterval(talking))
    // By then, messages are on their way in both directions.
    const before = sent.length
    await until(() => players.every(({ heard }) => heard.length > before))
    if (mishap) {
      for (const { states } of players) states.length = 0
      mishap()
      await until(() => players.every(({ states }) => states.includes('reconnecting') && states.at(-1) === 'connected'))
    }
    clearInterval(talking)

    const sum = (sent.length * (sent.length + 1)) / 2
    await eventually(() => {
      for (const { heard } of players) expect(heard).toEqual(sent)
      for (const { app } of [...players, ...server.rooms]) expect(totals(app)).toEqual({ 1: sum, 2: sum, 3: sum })
    })
  }
  expect(endings).toEqual({})
  for (const { connection } of players) expect(connection.latency).toBeGreaterThan(0.25)
})

test('a seat is given up after reconnectTime, and the client learns that its room has gone', async () => {
  const { url, server, endings } = await serve({ limits: { reconnectTime: 0.05 } })
  const proxy = await startProxy(url, { delay: 100 })
  const { connection } = await join(proxy.url, { name: 'far' })
  proxy.cut()
  await until(() => connection.ending && server.rooms.length === 0)
  expect(connection.ending).toEqual({ reason: 'lost', message: expect.stringContaining('room has gone') })
  expect(endings).toEqual({ far: 'lost' })
})
