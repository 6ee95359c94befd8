import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { Message, MessageInputs, MessageSchema } from '../../net/protocol/message.ts'
import { checkProtocol, type Protocol } from '../../net/protocol/protocol.ts'
import type { Client } from '../../net/room/client.ts'
import { type RoomSettings, type SendOptions, toSettings } from '../../net/room/settings.ts'
import type { App, AppOptions } from '../app.ts'

/** One game on the server. */
export interface Room {
  readonly id: string
  /** The `roomKey` that its clients asked for. */
  readonly key: string
  readonly app: App
  /** Those between `net.join` and `net.leave`, in the order in which they came. */
  readonly clients: readonly Client[]
  /** Sends a message to all of them. */
  broadcast<S extends MessageSchema>(message: Message<S, 'server'>, data?: MessageInputs<NoInfer<S>>): void
  /** Delivers what was sent, ends every connection, and disposes the app. */
  close(): Promise<void>
}

/** Who asks to join. */
export interface AuthRequest {
  readonly name: string
  readonly token: string
  readonly roomKey: string
  /** The socket's. Behind a proxy, look in the headers. */
  readonly address: string
  readonly headers: Readonly<Record<string, string | string[] | undefined>>
}

/** The options of `defineRoom`: the game that a room runs, who may join, and how it sends. */
export interface RoomOptions extends SendOptions {
  protocol: Protocol
  /** Adds the game to a new room's app. A promise that it returns is awaited. */
  setup(app: App, room: Room): unknown
  /** For `createApp`. */
  app?: Omit<AppOptions, 'canvas'>
  /** Up to 1,024. Default 16. */
  maxClients?: number
  /** Returns, or promises, the client's `identity`: data that JSON can hold. `false`, `null` or `undefined` refuses. */
  authenticate?(request: AuthRequest): unknown
}

/** A kind of room. Make one with `defineRoom`. */
export interface RoomDefinition {
  readonly protocol: Protocol
  /** @internal */
  readonly options: RoomOptions
  /** @internal */
  readonly settings: RoomSettings
  /** @internal */
  readonly maxClients: number
}

/** Describes the rooms for one protocol, which a server then makes as clients come. */
export function defineRoom(options: RoomOptions): RoomDefinition {
  const known = ['protocol', 'setup', 'app', 'maxClients', 'sendRate', 'radius', 'authenticate', 'limits']
  checkOptions('defineRoom', options, known)
  const { protocol, setup, authenticate = setup } = options
  checkProtocol(protocol)
  for (const [name, hook] of Object.entries({ setup, authenticate })) {
    if (typeof hook === 'function') continue
    throw new ColonnadeError('INVALID_ARGUMENT', `defineRoom: "${name}" must be a function; got ${show(hook)}.`)
  }
  const maxClients = checkNumber('maxClients', options.maxClients ?? 16, { integer: true, min: 1, max: 1024 })
  return { protocol, options, settings: toSettings(options), maxClients }
}
