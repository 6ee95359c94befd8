import type { Client, Room } from 'colyseus.js'
import { ColonnadeError, messageOf, show } from '../../ecs/errors.ts'
import { wrap } from '../link/envelope.ts'
import type { Wire } from '../link/link.ts'
import { type JoinRequest, MISMATCH } from '../protocol/handshake.ts'

/** Whoever a wire belongs to. */
export interface WireOwner {
  attach(wire: Wire): void
  hear(wire: Wire, packet: Uint8Array): void
  lose(wire: Wire): void
}

/** Makes wires to one seat of one room. */
export interface Dialer {
  /** Attaches the first wire, and returns the room's id. Throws a `ColonnadeError`. */
  join(owner: WireOwner, roomName: string, request: JoinRequest): Promise<string>
  /** Tries to attach another. */
  rejoin(owner: WireOwner): Promise<'joined' | 'not yet' | 'never'>
}

/** Colyseus' codes. Its refusals are 4,000 and up, where a failure to reach it has an HTTP status, or none. */
const FIRST_REFUSAL = 4000
const NO_SUCH_KIND = 4210
const NO_SUCH_ROOM = 4212

/** The only import of colyseus.js, which loads when a game first connects. */
export function dialColyseus(url: string): Dialer {
  let client: Client
  let token: string
  function use(room: Room, owner: WireOwner): void {
    token = room.reconnectionToken
    const wire = wireOf(room)
    room.onMessage(0, (packet: Uint8Array) => owner.hear(wire, packet))
    room.onLeave(() => owner.lose(wire))
    // A broken socket is told as a state, and needs no warning on the console.
    room.onError.clear()
    owner.attach(wire)
  }
  return {
    async join(owner, roomName, request) {
      client = new (await loadColyseus()).Client(url)
      const room = await client.joinOrCreate(roomName, request).catch((cause) => {
        throw explain(cause, url, roomName)
      })
      use(room, owner)
      return room.roomId
    },
    async rejoin(owner) {
      try {
        use(await client.reconnect(token), owner)
        return 'joined'
      } catch (error) {
        return codeOf(error) === NO_SUCH_ROOM ? 'never' : 'not yet'
      }
    },
  }
}

async function loadColyseus(): Promise<typeof import('colyseus.js')> {
  try {
    return await import('colyseus.js')
  } catch (cause) {
    throw new ColonnadeError('MISSING_PACKAGE', 'Connecting needs colyseus.js: npm install colyseus.js@0.16', { cause })
  }
}

function wireOf({ connection }: Room): Wire {
  const { ws } = connection.transport as unknown as { ws: WebSocket & { terminate?(): void } }
  return {
    get buffered() {
      return ws.bufferedAmount
    },
    send(packet) {
      if (connection.isOpen) connection.send(wrap(packet))
    },
    close: () => ws.close(),
    // Node would wait half a minute for an answer to `close`.
    cut: () => (ws.terminate ? ws.terminate() : ws.close()),
  }
}

function codeOf(error: unknown): number {
  return Number((error as { code?: unknown } | null)?.code)
}

function explain(cause: unknown, url: string, roomName: string): ColonnadeError {
  const code = codeOf(cause)
  if (code === MISMATCH) return new ColonnadeError('PROTOCOL_MISMATCH', messageOf(cause), { cause })
  if (code === NO_SUCH_KIND) {
    return new ColonnadeError('PROTOCOL_MISMATCH', `The server has no rooms for the protocol ${show(roomName)}.`, {
      cause,
    })
  }
  if (code >= FIRST_REFUSAL) return new ColonnadeError('JOIN_REFUSED', messageOf(cause), { cause })
  return new ColonnadeError('SERVER_UNREACHABLE', `No server answers at ${show(url)}. Is it started?`, { cause })
}
