import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { type App, Transform } from 'colonnade'
import { Replicated } from 'colonnade/net'
import { defineRoom, type Room, startServer } from 'colonnade/server'
import { capacity, type Order, placesIn, protocol, Serial, Stick } from './game.ts'

const FULL = { clients: 64, entities: 5000, warmUp: 180, ticks: 600 }
const SMOKE = { clients: 4, entities: 300, warmUp: 12, ticks: 12 }
const SCENES = [
  { name: 'moving, radius 50 m', isMoving: true, radius: 50 },
  { name: 'moving, no radius', isMoving: true, radius: Infinity },
  { name: 'still, no radius', isMoving: false, radius: Infinity },
]
type Scene = (typeof SCENES)[number]
type Size = typeof FULL

/** Of the square field, in metres. */
const SIDE = 500
const SPEED = 4
const STEP = 1 / 60

export async function runServer(isSmoke: boolean): Promise<void> {
  const size = isSmoke ? SMOKE : FULL
  const clients = fork(process.argv[1], { serialization: 'advanced' })
  clients.on('exit', (code) => code === 0 || process.exit(1))
  const rows: Record<string, object> = {}
  for (const scene of SCENES) rows[scene.name] = await runScene(scene, size, clients)
  clients.disconnect()
  console.log(`${size.clients} clients, ${size.entities} entities. Ticks are in milliseconds: median, 99th percentile.`)
  console.table(rows)
}

async function runScene({ isMoving, radius }: Scene, size: Size, clients: ChildProcess): Promise<object> {
  async function order(message: Order): Promise<void> {
    clients.send(message)
    await once(clients, 'message')
  }
  const motion = { isMoving }
  const setup = (app: App) => populate(app, size, motion)
  const definition = defineRoom({ protocol, setup, radius, maxClients: size.clients, app: { capacity } })
  const server = await startServer({ rooms: [definition], port: 0 })
  await order({ kind: 'join', url: server.url, count: size.clients, isMoving })
  const [room] = server.rooms
  const { app } = room
  app.stop()
  await measure(room, size.warmUp)
  const figures = await measure(room, size.ticks)
  if (room.clients.length !== size.clients) throw new Error(`Only ${room.clients.length} clients are in the room.`)

  motion.isMoving = false
  app.start()
  await order({ kind: 'check', places: placesIn(app.world), radius })
  await server.stop()
  return figures
}

/** Scatters entities evenly. Those of clients follow their input, and the others go in circles. */
function populate(app: App, size: Size, motion: { isMoving: boolean }): void {
  const { world } = app
  let number = 0
  function spawn(owner: number) {
    number++
    const position = [SIDE * ((number * 0.7548777) % 1), 0, SIDE * ((number * 0.5698403) % 1)] as const
    return world.spawn(Transform({ position }), Serial({ number }), Replicated({ owner }))
  }
  while (number < size.entities - size.clients) spawn(0)
  app.events.on('net.join', ({ client }) => world.add(spawn(client.id), Stick))
  app.addSystem({
    name: 'move',
    phase: 'fixedUpdate',
    after: ['net-input'],
    run({ time }) {
      if (!motion.isMoving) return
      const { position } = world.store(Transform)
      const { owner } = world.store(Replicated)
      const stick = world.store(Stick)
      for (const e of world.query(Transform, Replicated)) {
        const angle = e + time.tick / 100
        position.x[e] += SPEED * STEP * (owner[e] ? stick.x[e] : Math.cos(angle))
        position.z[e] += SPEED * STEP * (owner[e] ? stick.z[e] : Math.sin(angle))
      }
    },
  })
}

/** Steps the room 60 times a second, or as fast as it can. */
async function measure({ app, clients }: Room, count: number): Promise<object> {
  const bytesSent = () => clients.reduce((sum, client) => sum + client.bytesSent, 0)
  // The game sends no messages, so only a state adds to what a client's outbox has ever held.
  const queued = () => clients.map(({ link: { outbox } }) => outbox.taken[0] + outbox.size)
  const ticks: number[] = []
  const stateTicks: number[] = []
  let states = 0
  const bytesBefore = bytesSent()
  const usageBefore = process.cpuUsage()
  const began = performance.now()
  while (ticks.length < count) {
    const due = began + 1000 * STEP * (ticks.length + 1)
    await new Promise((wake) => setTimeout(wake, Math.max(0, due - performance.now())))
    const before = queued()
    const start = performance.now()
    app.step(STEP)
    const time = performance.now() - start
    const served = queued().filter((bytes, index) => bytes > before[index]).length
    ticks.push(time)
    if (served > 0) stateTicks.push(time)
    states += served
  }
  const seconds = (performance.now() - began) / 1000
  const { user, system } = process.cpuUsage(usageBefore)
  return {
    'all ticks': summarize(ticks),
    'ticks with states': summarize(stateTicks),
    'processor ms/tick': Math.round((user + system) / count / 100) / 10,
    'ticks/s': Math.round(count / seconds),
    'states/client/s': Math.round(states / clients.length / seconds),
    'bytes/client/s': Math.round((bytesSent() - bytesBefore) / clients.length / seconds),
  }
}

function summarize(times: number[]): string {
  times.sort((a, b) => a - b)
  return [0.5, 0.99].map((share) => times[Math.floor(share * times.length)]?.toFixed(2)).join(', ')
}
