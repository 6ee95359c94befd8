import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { setTimeout } from 'node:timers/promises'
import { onTestFinished } from 'vitest'
import { portOf } from './harness.ts'

/** A TCP proxy that holds each chunk for `delay` milliseconds and up to `jitter` more, and keeps their order. */
export async function startProxy(target, { delay = 0, jitter = 0 } = {}) {
  const sockets = new Set()
  const silenced = new Set()
  let seed = 1
  function random() {
    seed = (seed * 48_271) % 2_147_483_647
    return seed / 2_147_483_647
  }

  function forward(from, to) {
    let queue = Promise.resolve()
    function later(action) {
      const due = setTimeout(delay + jitter * random())
      queue = queue.then(() => due).then(() => silenced.has(from) || action())
    }
    sockets.add(from.setNoDelay())
    from.on('data', (chunk) => later(() => to.write(chunk)))
    from.on('close', () => later(() => to.end()))
    from.on('error', () => {})
  }
  const server = createServer((near) => {
    const far = connect(portOf(target), '127.0.0.1')
    forward(near, far)
    forward(far, near)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  /** Both ends see their sockets close, and what was on its way is lost. */
  function cut() {
    for (const socket of sockets) socket.destroy()
  }
  /** The sockets that are open stay so, and carry nothing more. */
  function silence() {
    for (const socket of sockets) silenced.add(socket)
  }
  onTestFinished(() => {
    server.close()
    cut()
  })
  return { url: `ws://127.0.0.1:${server.address().port}`, cut, silence }
}
