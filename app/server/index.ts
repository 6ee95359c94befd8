export type { Client } from '../../net/room/client.ts'
export type { RoomLimits } from '../../net/room/settings.ts'
export { type AuthRequest, defineRoom, type Room, type RoomDefinition, type RoomOptions } from './room.ts'
export { type Server, type ServerOptions, startServer } from './server.ts'
