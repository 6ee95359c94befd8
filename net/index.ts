export { type Connection, type ConnectOptions, connect } from './client/connection.ts'
export type { ConnectionState, DisconnectOptions, Ending, EndReason, Peer } from './peer.ts'
export { type Net, netPlugin } from './plugin.ts'
export {
  type AnyMessage,
  defineMessage,
  type Message,
  type MessageInputs,
  type MessageOptions,
  type MessageSchema,
  type MessageValues,
} from './protocol/message.ts'
export { defineProtocol, type Protocol, type ProtocolOptions } from './protocol/protocol.ts'
export { Replicated, type ReplicateOptions, type Replication, replicate } from './protocol/replicated.ts'
