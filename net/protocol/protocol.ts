import { type AnyComponent, type Component, isComponent } from '../../ecs/component.ts'
import { ColonnadeError, checkList, checkOptions, show } from '../../ecs/errors.ts'
import { MOST_LANES } from '../state/rows.ts'
import { ENGINE_LANES, laneCount } from '../state/sheet.ts'
import type { AnyMessage } from './message.ts'
import { Replicated, type Replication, replicate } from './replicated.ts'

/** What `defineProtocol` lists: the components, input and messages that cross the network. */
export interface ProtocolOptions {
  /** What is sent of `Replicated` entities: components, or what `replicate` made of them. */
  components?: readonly (AnyComponent | Replication)[]
  /** What a client sends at each fixed step, and the server writes to that client's entities. */
  input?: AnyComponent | Replication
  messages?: readonly AnyMessage[]
}

/** All that crosses the network. Both ends must have the same. */
export interface Protocol {
  /** Also the name of the rooms that speak it. */
  readonly name: string
  /** @internal Sorted by name, like the messages, so that the order in the source is no part of the protocol. */
  readonly components: readonly Replication[]
  /** @internal */
  readonly input: Replication | null
  /** @internal */
  readonly messages: readonly AnyMessage[]
}

const MOST_MESSAGES = 256

/** Lists what a game sends. The name is of letters, digits, `_` and `-`. */
export function defineProtocol(name: string, options: ProtocolOptions = {}): Protocol {
  if (typeof name !== 'string' || !/^[\w-]{1,64}$/.test(name)) {
    const wanted = '1 to 64 letters, digits, "_" and "-"'
    throw new ColonnadeError('INVALID_ARGUMENT', `A protocol's name must be ${wanted}; got ${show(name)}.`)
  }
  const label = `The protocol ${show(name)}`
  checkOptions(label, options, ['components', 'input', 'messages'])
  checkList(`${label}: "components"`, options.components)
  checkList(`${label}: "messages"`, options.messages)
  const components = (options.components ?? []).map(toReplication).sort((a, b) => byName(a.component, b.component))
  const input = options.input === undefined ? null : checkInput(toReplication(options.input))
  const messages = (options.messages ?? []).map(checkMessage).sort(byName)

  const listed = [...components, ...(input ? [input] : [])].map(({ component }) => component)
  checkUnique(`${label} has the component`, [Replicated, ...listed])
  checkUnique(`${label} has the message`, messages)
  const lanes = components.reduce((sum, replication) => sum + laneCount(replication), ENGINE_LANES)
  if (Math.max(lanes, input ? laneCount(input) : 0) > MOST_LANES) {
    throw new ColonnadeError('LIMIT_EXCEEDED', `${label} sends more than ${MOST_LANES} numbers. Leave out some fields.`)
  }
  if (messages.length > MOST_MESSAGES) {
    throw new ColonnadeError('LIMIT_EXCEEDED', `${label} has more than ${MOST_MESSAGES} messages.`)
  }
  return { name, components, input, messages }
}

export function checkProtocol(protocol: Protocol): void {
  if (Array.isArray(protocol?.components) && Array.isArray(protocol.messages)) return
  throw new ColonnadeError('INVALID_ARGUMENT', `Expected a protocol made by defineProtocol; got ${show(protocol)}.`)
}

function toReplication(entry: AnyComponent | Replication): Replication {
  const isReplication = !isComponent(entry) && Array.isArray(entry?.fields)
  return isReplication ? entry : replicate(entry as Component)
}

function checkInput(input: Replication): Replication {
  const unfit = input.fields.find(({ type }) => type === 'entity' || type === 'string')
  if (!unfit) return input
  const field = `${input.component.name}.${unfit.name}`
  throw new ColonnadeError('INVALID_SCHEMA', `Input holds numbers, flags and enums. Send ${field} in a message.`)
}

function checkMessage(message: AnyMessage): AnyMessage {
  if (message?.kinds instanceof Map) return message
  throw new ColonnadeError('INVALID_ARGUMENT', `Expected a message made by defineMessage; got ${show(message)}.`)
}

function checkUnique(start: string, items: readonly { name: string }[]): void {
  const twice = items.find((item, index) => items.findIndex(({ name }) => name === item.name) < index)
  if (twice) throw new ColonnadeError('INVALID_ARGUMENT', `${start} ${show(twice.name)} already. List it once.`)
}

/** By code unit: both ends must agree whatever their locale. */
function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : 1
}
