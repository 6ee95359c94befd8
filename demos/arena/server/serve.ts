import { defineRoom, type ServerOptions, startServer } from 'colonnade/server'
import { rules } from '../rules/plugin.ts'
import { Impact, MOST_PLAYERS, protocol } from '../shared/protocol.ts'

export interface ArenaOptions extends Omit<ServerOptions, 'rooms'> {
  /** Bots fill each room up to this many craft. */
  readonly places?: number
}

/** The server's whole part. A craft leaves with its owner by itself, and the rules then call a bot. */
export function serveArena({ places, ...options }: ArenaOptions) {
  const room = defineRoom({
    protocol,
    app: { capacity: 1024 },
    maxClients: MOST_PLAYERS,
    sendRate: 30,
    setup(app, room) {
      const arena = app.use(rules).service(rules)
      arena.places = places ?? arena.places
      app.events.on('net.join', ({ client }) => void arena.enter(client.name, client.id))
      app.events.on('arena.impact', (impact) => room.broadcast(Impact, impact))
    },
  })
  return startServer({ ...options, rooms: [room] })
}
