import { ColonnadeError, show } from '../../ecs/errors.ts'
import { fits } from '../../ecs/plain-data.ts'
import type { Protocol } from './protocol.ts'
import type { Replication } from './replicated.ts'

/** Goes up with any change to what is on the wire. */
const WIRE_VERSION = 1

/** What a client asks to join with. */
export interface JoinRequest {
  readonly name: string
  readonly token: string
  readonly roomKey: string
  readonly manifest: Manifest
}

/** The server's first message. */
export interface Welcome {
  readonly id: number
  /** Fixed steps between states. */
  readonly interval: number
  readonly upload: number
  readonly maxBacklog: number
  readonly timeout: number
  readonly reconnectTime: number
}

/** The codes of refusals, as Colyseus passes them on. */
export const REFUSED = 4403
export const MISMATCH = 4409

/** Each part of a protocol by name, and a text that differs if the part does. */
export type Manifest = readonly (readonly string[])[]

export function manifestOf({ components, input, messages }: Protocol, fixedStep: number): Manifest {
  return [
    ['wire format', `version ${WIRE_VERSION}`],
    ['fixedStep', String(fixedStep)],
    ...components.flatMap((replication) => describe('component', replication)),
    ...(input ? describe('input', input) : []),
    ...messages.map(({ name, schema, from, channel, maxBytes }) => [
      `message ${name}`,
      `${JSON.stringify(schema)} from the ${from} on channel ${channel}, up to ${maxBytes} bytes`,
    ]),
  ]
}

/** Values are sent as differences from the defaults, so those count too. */
function describe(role: string, { component, fields, predicted }: Replication): string[][] {
  const details = fields.map(({ name, type, precision }) => {
    const initial = JSON.stringify(component.layout.fields.get(name)?.initial)
    return [`field ${component.name}.${name}`, `${type}${precision === null ? '' : ` to ${precision}`} from ${initial}`]
  })
  const names = fields.map(({ name }) => name).join(', ')
  return [[`${role} ${component.name}`, `{ ${names} }${predicted ? ', predicted' : ''}`], ...details]
}

/** The first difference, as a sentence. The client's text is quoted, since it ends up in logs. */
export function findMismatch(server: Manifest, client: Manifest): string | undefined {
  const theirs = new Map(client.map(([name, text]) => [name, text]))
  for (const [name, text] of server) {
    if (!theirs.has(name)) return `The client lacks the ${name}.`
    if (theirs.get(name) !== text) return `The ${name} is ${text} on the server, and ${show(theirs.get(name))} here.`
    theirs.delete(name)
  }
  for (const name of theirs.keys()) return `The server lacks the ${show(name)}.`
}

/** Both ends check: a client so that it fails early, and the server because it must. */
export function checkRequest(request: unknown): JoinRequest {
  const { name, token, roomKey, manifest } = (request ?? {}) as JoinRequest
  for (const [label, value, longest] of [
    ['name', name, 32],
    ['token', token, 4096],
    ['roomKey', roomKey, 64],
  ] as const) {
    if (typeof value === 'string' && [...value].length <= longest && !UNPRINTABLE.test(value)) continue
    const wanted = `a text of up to ${longest} characters, none of them a control character`
    throw new ColonnadeError('INVALID_ARGUMENT', `"${label}" must be ${wanted}.`)
  }
  if (!fits(manifest, [['string']])) throw new ColonnadeError('INVALID_ARGUMENT', 'The request names no protocol.')
  return { name, token, roomKey, manifest }
}

/** Controls, halves of characters, line breaks, and the marks that turn the text after them around. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/u
