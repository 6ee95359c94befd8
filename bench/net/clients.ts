import { setTimeout } from 'node:timers/promises'
import { type App, createApp } from 'colonnade'
import { type Connection, connect } from 'colonnade/net'
import { capacity, type Order, type Places, placesIn, protocol, Serial, Stick } from './game.ts'

/** Each frame has three fixed steps, and so three inputs. At 60 frames a second, one core could not hold them all. */
const FRAME = 1 / 20
const CHECK_ATTEMPTS = 200
const TOLERANCE = 0.002

interface Player {
  readonly app: App
  readonly connection: Connection
}

export function runClients(): void {
  let players: Player[] = []
  setInterval(() => {
    for (const { app } of players) app.step(FRAME)
  }, 1000 * FRAME)
  process.on('disconnect', () => process.exit())
  process.on('message', async (order: Order) => {
    if (order.kind === 'join') {
      players = Array.from({ length: order.count }, () => createPlayer(order.url, order.isMoving))
      await Promise.all(players.map(({ connection }) => connection.ready))
    } else {
      for (const player of players) await check(player, order.places, order.radius)
    }
    process.send?.('done')
  })
}

function createPlayer(url: string, isMoving: boolean): Player {
  const app = createApp({ capacity })
  const connection = connect(app, { protocol, url, timeout: 60 })
  app.addSystem({
    name: 'steer',
    phase: 'input',
    run({ world, time }) {
      if (connection.entity === null || !isMoving) return
      const angle = connection.id + time.tick / 100
      world.set(connection.entity, Stick, { x: Math.cos(angle), z: Math.sin(angle) })
    },
  })
  return { app, connection }
}

async function check(player: Player, places: Places, radius: number): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    const difference = findDifference(player, places, radius)
    if (!difference) return
    if (attempt === CHECK_ATTEMPTS) throw new Error(`Client ${player.connection.id} ${difference}.`)
    await setTimeout(1000 * FRAME)
  }
}

function findDifference({ app, connection }: Player, places: Places, radius: number): string | undefined {
  const centre = connection.entity === null ? undefined : places.get(app.world.get(connection.entity, Serial).number)
  if (!centre) return 'has no entity'
  const shown = placesIn(app.world)
  for (const [serial, [x, z]] of places) {
    const distance = Math.hypot(x - centre[0], z - centre[1])
    const place = shown.get(serial)
    if (!place && distance < radius - TOLERANCE) return `lacks entity ${serial}`
    if (place && distance > 1.1 * radius + TOLERANCE) return `has the distant entity ${serial}`
    if (place && Math.hypot(place[0] - x, place[1] - z) > TOLERANCE) return `has misplaced entity ${serial}`
  }
}
