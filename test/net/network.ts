import { afterEach, beforeEach, vi } from 'vitest'
import { createApp } from '../../app/app.ts'
import { createRandom } from '../../ecs/random.ts'
import { Connection } from '../../net/client/connection.ts'
import { Host } from '../../net/room/host.ts'
import { toSettings } from '../../net/room/settings.ts'

export const STEP = 1 / 60

/** Time passes only when a test says so. */
export function useFakeTime() {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['performance', 'setTimeout', 'clearTimeout'] }))
  afterEach(() => void vi.useRealTimers())
}

/** Two wires in memory that keep order, as a socket does. `delay` gives each packet's seconds on the way. */
function createCable(ends, delay = () => 0) {
  const lanes = [[], []]
  const cable = {
    isCut: false,
    wires: [0, 1].map((from) => ({
      buffered: 0,
      send: (packet) => post(from, packet.slice()),
      close: () => post(from, null),
      cut: () => cable.cut(),
    })),
    /** What is on its way is lost. Unless `silently`, both ends notice. */
    cut(silently = false) {
      if (cable.isCut) return
      cable.isCut = true
      if (!silently) for (const side of [0, 1]) ends[side]?.lose(cable.wires[side])
    },
    deliver() {
      for (const from of [0, 1]) {
        while (!cable.isCut && lanes[from][0]?.due <= performance.now()) {
          const { packet } = lanes[from].shift()
          if (packet) ends[1 - from].hear(cable.wires[1 - from], packet)
          else ends[1 - from].lose(cable.wires[1 - from])
        }
      }
    },
  }
  const post = (from, packet) => void lanes[from].push({ packet, due: performance.now() + 1000 * delay() })
  return cable
}

/** A room and its clients, all real but for the sockets. */
export function createNetwork(protocol, { oneWay = 0, jitter = 0, seed = 1, capacity = 512, ...options } = {}) {
  const random = createRandom(seed)
  const delay = () => oneWay + jitter * random.next()
  const server = createApp({ capacity })
  const host = new Host(server, protocol, toSettings(options))
  const players = []

  function join({ app = createApp({ capacity }), ...more } = {}) {
    const player = { app, world: app.world, isOffline: false, isFrozen: false, ends: [] }
    const dialer = {
      async join(owner) {
        player.ends[0] = owner
        player.cable = createCable(player.ends, delay)
        owner.attach(player.cable.wires[0])
        player.client = player.ends[1] = host.admit(player.cable.wires[1], `Player ${players.length}`, null)
        return 'room'
      },
      async rejoin(owner) {
        if (player.isOffline || player.client.state !== 'reconnecting') return 'not yet'
        player.cable = createCable(player.ends, delay)
        owner.attach(player.cable.wires[0])
        player.client.attach(player.cable.wires[1])
        return 'joined'
      },
    }
    player.connection = new Connection(app, { protocol, url: 'ws://memory', ...more }, dialer)
    players.push(player)
    return player
  }

  /** `each` is called before every frame. */
  async function run(seconds, each = () => {}) {
    for (let frame = 0; frame < Math.round(seconds / STEP); frame++) {
      vi.advanceTimersByTime(1000 * STEP)
      await Promise.resolve()
      each(frame)
      for (const { cable } of players) cable.deliver()
      server.step(STEP)
      for (const { cable, app, isFrozen } of players) {
        cable.deliver()
        if (!isFrozen) app.step(STEP)
      }
    }
  }

  return { server, world: server.world, host, players, join, run }
}

/** A list that gathers the payloads of an event. */
export function record(app, event, pick = (payload) => payload) {
  const heard = []
  app.events.on(event, (payload) => void heard.push(pick(payload)))
  return heard
}
