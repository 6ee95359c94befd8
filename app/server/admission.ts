import type { Server as HttpServer, IncomingMessage } from 'node:http'
import { messageOf, show } from '../../ecs/errors.ts'
import type { Log } from '../../ecs/log.ts'
import { checkRequest, findMismatch, type Manifest, MISMATCH, REFUSED } from '../../net/protocol/handshake.ts'
import type { RoomOptions } from './room.ts'

const LARGEST_REQUEST = 2 ** 16

/** What a seat is reserved with. It may cross Redis as JSON. */
export interface Ticket {
  readonly name: string
  readonly identity: unknown
}

/** An error whose code and message Colyseus passes on to the client. */
export function refusal(message: string, code = REFUSED): Error {
  return Object.assign(new Error(message), { code })
}

/** Decides on a request to join, before any room is looked for or made. */
export async function admit(
  body: unknown,
  { socket, headers }: IncomingMessage,
  { authenticate }: RoomOptions,
  expected: Manifest,
  log: Log,
): Promise<Ticket> {
  const { name, token, roomKey, manifest } = checkRequest(body)
  const mismatch = findMismatch(expected, manifest)
  if (mismatch) throw refusal(mismatch, MISMATCH)
  if (!authenticate) return { name, identity: null }
  let identity: unknown
  try {
    const answer = await authenticate({ name, token, roomKey, address: socket.remoteAddress ?? '', headers })
    identity = JSON.parse(JSON.stringify(answer ?? null))
  } catch (error) {
    // Its message is for the log alone: it may tell of databases and keys.
    log.error(`authenticate threw for ${show(name)}: ${messageOf(error)}`, error)
  }
  if ((identity ?? false) === false) throw refusal('The server did not let this client in.')
  return { name, identity }
}

/** Colyseus reads a request of any size into memory, and answers only those that it knows. This goes in front. */
export function guardRequests(http: HttpServer): void {
  const [matchmake] = http.listeners('request')
  http.removeAllListeners('request')
  http.on('request', (request, response) => {
    const { method, url = '', headers } = request
    const isForUs =
      /\/matchmake\/(joinOrCreate|reconnect)\/[\w-]+(\?|$)/.exec(url)?.index === url.indexOf('matchmake') - 1
    const isSmall = Number(headers['content-length']) <= LARGEST_REQUEST
    if (isForUs && (method === 'OPTIONS' || (method === 'POST' && isSmall))) matchmake.call(http, request, response)
    else response.writeHead(isForUs && method === 'POST' ? 413 : 404, { connection: 'close' }).end()
  })
}
