import { once } from 'node:events'
import { createServer, type Server as HttpServer } from 'node:http'
import type { AddressInfo, Socket } from 'node:net'
import { setTimeout } from 'node:timers/promises'
import { ColonnadeError, checkList, checkName, checkNumber, checkOptions, messageOf, show } from '../../ecs/errors.ts'
import { Log, type LogOptions } from '../../ecs/log.ts'
import { ENVELOPE_BYTES } from '../../net/link/envelope.ts'
import { LARGEST_PACKET } from '../../net/link/link.ts'
import { guardRequests } from './admission.ts'
import { type House, roomClass } from './colyseus-room.ts'
import { connectRedis, type SharedState } from './redis.ts'
import type { Room, RoomDefinition } from './room.ts'
import { CLOSING_MILLISECONDS } from './seat.ts'

/** The options of `startServer`: its kinds of room, and where it listens. */
export interface ServerOptions {
  /** What `defineRoom` made, one for each protocol. */
  rooms: readonly RoomDefinition[]
  /** 0 picks a free one. Default 2567. */
  port?: number
  /** `'0.0.0.0'` lets other machines in. Default `'127.0.0.1'`. */
  host?: string
  /** The most rooms in this process. Default 64. */
  maxRooms?: number
  /** The address of a Redis, through which several processes share their rooms. */
  redis?: string
  /** With `redis`: the host and port at which clients reach this process. Default: those that it listens on. */
  publicAddress?: string
  /** For the server, and for each room whose `app` has none. */
  log?: LogOptions
}

/** A running server. */
export interface Server {
  /** For `connect`. */
  readonly url: string
  /** Those in this process. */
  readonly rooms: readonly Room[]
  /** Closes the rooms, and stops listening. */
  stop(): Promise<void>
}

/** In milliseconds. */
const REDIS_PATIENCE = 3000
const WILDCARDS = ['0.0.0.0', '::']
/** Colyseus keeps its matchmaker in a module, so a process has one. This is where we note that it is taken. */
const TAKEN = Symbol.for('colonnade.server')

/** Listens for clients, and makes rooms for them. Node only; a process runs one at a time. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const { port, host, maxRooms } = checkServerOptions(options)
  const log = new Log(options.log)
  const [colyseus, { WebSocketTransport }] = await loadPackages()
  const { matchMaker } = colyseus
  const house: House = { rooms: new Set(), maxRooms, log, logOptions: options.log }
  const classes = options.rooms.map((room) => [room.protocol.name, roomClass(colyseus, room, house)] as const)
  if (Reflect.get(matchMaker.controller, TAKEN)) {
    throw new ColonnadeError('WRONG_MOMENT', 'This process runs a server already. Await its stop first.')
  }

  const http = createServer({ requestTimeout: 10_000, headersTimeout: 10_000 })
  const openSockets = trackSockets(http)
  let shared: SharedState | undefined
  function release(): void {
    shared?.disconnect()
    http.close()
    http.closeAllConnections()
    // That spares WebSockets, which would wait half a minute for a client that does not answer.
    setTimeout(CLOSING_MILLISECONDS, openSockets, { ref: false }).then((sockets) => {
      for (const socket of sockets) socket.destroy()
    })
    Reflect.set(matchMaker.controller, TAKEN, false)
  }
  Reflect.set(matchMaker.controller, TAKEN, true)
  try {
    const address = await listen(http, port, host)
    if (options.redis !== undefined) shared = await connectRedis(options.redis, log)
    // Our own pings find dead sockets, and an automatic pong would pile up behind a client that does not read.
    const sockets = { maxPayload: LARGEST_PACKET + ENVELOPE_BYTES, pingInterval: 0, autoPong: false }
    // What Colyseus reports is what clients got wrong, and is answered to them.
    const note = (...parts: unknown[]) => log.debug(`Colyseus: ${show(parts.join(' '))}`)
    const server = new colyseus.Server({
      presence: shared?.presence,
      driver: shared?.driver,
      transport: new WebSocketTransport({ server: http, ...sockets }),
      publicAddress: options.publicAddress ?? (shared && address),
      logger: { debug: note, trace: note, info: note, warn: note, error: note },
      gracefullyShutdown: false,
    })
    guardRequests(http)
    for (const [name, Class] of classes) server.define(name, Class).filterBy(['roomKey'])
    await matchMaker.accept()

    let stopping: Promise<void> | undefined
    async function stop(): Promise<void> {
      // Colyseus starts by telling Redis, and would wait for ever for one that is down.
      const shutDown = server.gracefullyShutdown(false).catch(note)
      await Promise.all([...house.rooms].map((room) => room.close()))
      await Promise.race([shutDown, setTimeout(REDIS_PATIENCE, undefined, { ref: false })])
      matchMaker.stats.clearAutoPersistInterval()
      for (const [name] of classes) server.removeRoomType(name)
      release()
    }
    return {
      url: `ws://${address}`,
      get rooms() {
        return [...house.rooms]
      },
      stop: () => (stopping ??= stop()),
    }
  } catch (error) {
    release()
    throw error
  }
}

function checkServerOptions(options: ServerOptions) {
  checkOptions('startServer', options, ['rooms', 'port', 'host', 'maxRooms', 'redis', 'publicAddress', 'log'])
  const { rooms, port = 2567, host = '127.0.0.1', maxRooms = 64, redis, publicAddress } = options
  const invalid = (message: string) => new ColonnadeError('INVALID_ARGUMENT', `startServer: ${message}`)
  checkList('startServer: "rooms"', rooms)
  if (!rooms?.length || !rooms.every((room) => room?.settings)) throw invalid('"rooms" must list what defineRoom made.')
  const names = rooms.map(({ protocol }) => protocol.name)
  const twice = names.find((name, index) => names.indexOf(name) < index)
  if (twice) throw invalid(`two kinds of room have the protocol ${show(twice)}. Rename one.`)
  checkNumber('port', port, { integer: true, min: 0, max: 65_535 })
  checkNumber('maxRooms', maxRooms, { integer: true, min: 1 })
  checkName('"host"', host)
  if (publicAddress !== undefined && !/^[\w.[\]:-]+(\/[\w./-]*)?$/.test(publicAddress.replace('://', ' '))) {
    throw invalid(`"publicAddress" must be a host and port, such as example.com:2567; got ${show(publicAddress)}.`)
  }
  if (redis !== undefined && publicAddress === undefined && WILDCARDS.includes(host)) {
    throw invalid(`with "redis" and the host ${host}, give the "publicAddress" at which clients reach this process.`)
  }
  return { port, host, maxRooms }
}

function trackSockets(http: HttpServer): ReadonlySet<Socket> {
  const sockets = new Set<Socket>()
  http.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))))
  return sockets
}

/** Returns the host and port at which this machine reaches it. */
async function listen(http: HttpServer, port: number, host: string): Promise<string> {
  try {
    await once(http.listen(port, host), 'listening')
  } catch (cause) {
    const message = `Cannot listen on port ${port} of ${show(host)}: ${messageOf(cause)}`
    throw new ColonnadeError('LISTEN_FAILED', message, { cause })
  }
  const reached = WILDCARDS.includes(host) ? '127.0.0.1' : host
  return `${reached.includes(':') ? `[${reached}]` : reached}:${(http.address() as AddressInfo).port}`
}

async function loadPackages() {
  try {
    return await Promise.all([import('@colyseus/core'), import('@colyseus/ws-transport')])
  } catch (cause) {
    const remedy = 'npm install @colyseus/core@0.16 @colyseus/ws-transport@0.16'
    throw new ColonnadeError('MISSING_PACKAGE', `A server needs Colyseus: ${remedy}`, { cause })
  }
}
