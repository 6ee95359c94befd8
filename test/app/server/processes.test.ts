import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { type BuiltProgram, buildProgram } from '../../../tools/built-program.ts'
import { expectPlaying, failure, freePort, join, joinRaw, reserve, serve, until } from './harness.ts'

const canStartRedis = !spawnSync('redis-server', ['--version']).error
const givenRedis = process.env.COLONNADE_REDIS

let program: BuiltProgram
beforeAll(async () => {
  program = await buildProgram(fileURLToPath(new URL('server-program.ts', import.meta.url)))
})
afterAll(() => program.remove())

/** Starts a process, and waits for it to print `greeting`. */
async function launch(command, args, greeting) {
  const child = spawn(command, args)
  onTestFinished(() => void child.kill('SIGKILL'))
  const launched = { child, output: '', exit: once(child, 'exit').then(([code]) => code) }
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (launched.output += text))
  await until(() => greeting.test(launched.output) || child.exitCode !== null)
  expect(launched.output).toMatch(greeting)
  return launched
}

async function launchServer(...args) {
  const server = await launch(process.execPath, [program.file, ...args], /ws:\S+\n/)
  return Object.assign(server, {
    url: /ws:\S+/.exec(server.output)[0],
    hosts: ({ connection }) => server.output.includes(`room ${connection.roomId}`),
    async stop() {
      server.child.stdin.end()
      expect(await server.exit, server.output).toBe(0)
    },
  })
}

async function launchRedis(port) {
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '']
  return { ...(await launch('redis-server', args, /Ready to accept/)), url: `redis://127.0.0.1:${port}` }
}

test('nothing keeps a process alive after stop', async () => {
  const server = await launchServer()
  const player = await join(server.url)
  const deaf = await joinRaw(server.url)
  deaf.socket.pause()
  expect(await reserve(server.url, { roomKey: 'nobody comes' })).toHaveProperty('sessionId')
  await server.stop()
  await until(() => player.connection.ending?.reason === 'closed')
})

test('a Redis that is not there is named, without its password', async () => {
  const host = `127.0.0.1:${await freePort()}`
  const error = await serve({}, { redis: `redis://:secret@${host}` }).catch((thrown) => thrown)
  expect(error).toMatchObject(failure('SERVER_UNREACHABLE', host))
  expect(error.message).not.toContain('secret')
  await expectPlaying(await join((await serve()).url))
})

describe('with Redis', () => {
  test.skipIf(!givenRedis && !canStartRedis).each(['stop', 'SIGKILL'])(
    'two processes share rooms, and one carries on after the other has had %s',
    async (how) => {
      const redis = givenRedis ?? (await launchRedis(await freePort())).url
      const [a, b] = await Promise.all([launchServer(redis), launchServer(redis)])
      let keys = 0
      /** New rooms go to whichever has fewest, so this asks until one is where it is wanted. */
      async function joinRoomOn(wanted, asked) {
        for (;;) {
          const roomKey = `${how} ${keys++}`
          const player = await join(asked.url, { roomKey })
          await until(() => a.hosts(player) || b.hosts(player))
          if (wanted.hosts(player)) return { ...player, roomKey }
          expect(keys).toBeLessThan(20)
        }
      }
      const onB = await joinRoomOn(b, a)
      const onA = await joinRoomOn(a, b)
      for (const { roomKey, connection } of [onA, onB]) {
        for (const { url } of [a, b]) expect((await join(url, { roomKey })).connection.roomId).toBe(connection.roomId)
      }
      await Promise.all([onA, onB].map(expectPlaying))

      if (how === 'stop') {
        await b.stop()
        await until(() => onB.connection.ending?.reason === 'closed')
      } else {
        b.child.kill('SIGKILL')
        await b.exit
      }
      // Together, so that asking for a new room finds the death before asking for a seat in an old one does.
      const roomKeys = [onB.roomKey, `${how} new`, `${how} newer`, onA.roomKey]
      for (const player of await Promise.all(roomKeys.map((roomKey) => join(a.url, { roomKey })))) {
        await until(() => a.hosts(player))
        await expectPlaying(player)
      }
      await expectPlaying(onA)
      await a.stop()
    },
  )

  test.skipIf(!canStartRedis)('rooms play on while it is away, joining resumes, and stop does without it', async () => {
    const port = await freePort()
    const redis = await launchRedis(port)
    const server = await launchServer(redis.url)
    const [player, leaver] = [await join(server.url), await join(server.url)]
    redis.child.kill('SIGKILL')
    await until(() => server.output.includes('nobody can join'))
    await leaver.connection.disconnect()
    await expectPlaying(player)

    const restarted = await launchRedis(port)
    await expectPlaying(await join(server.url, { roomKey: 'later' }))
    // Its sockets stay open, so commands are under way when the server gives up.
    restarted.child.kill('SIGSTOP')
    await server.stop()
    await until(() => player.connection.ending?.reason === 'closed')
  })
})
