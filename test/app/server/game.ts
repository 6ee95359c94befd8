import { defineComponent } from 'colonnade'
import { defineMessage, defineProtocol, Replicated } from 'colonnade/net'
import { defineRoom } from 'colonnade/server'

const Score = defineComponent('Score', { total: 'u32' })
export const Add = defineMessage('add', { amount: 'u32' }, { from: 'client' })
export const Added = defineMessage('added', { amount: 'u32' }, { from: 'server' })
export const Bulk = defineMessage('bulk', { bytes: 'bytes' }, { from: 'server', channel: 1, maxBytes: 2 ** 20 })
export const protocol = defineProtocol('tally', { components: [Score], messages: [Add, Added, Bulk] })

/** Each client has a score, adds to it, and is told each amount back. */
export function tally({ setup = undefined, ...options } = {}) {
  return defineRoom({
    protocol,
    app: { capacity: 256 },
    ...options,
    setup(app, room) {
      const { world, events } = app
      const scores = new Map()
      events.on('net.join', ({ client }) => scores.set(client, world.spawn(Score, Replicated({ owner: client.id }))))
      events.on(Add.event, ({ client, data }) => {
        world.store(Score).total[scores.get(client)] += data.amount
        client.send(Added, data)
      })
      return setup?.(app, room)
    },
  })
}

/** The totals in a world, by owner. */
export function totals({ world }) {
  const rows = world.query(Score, Replicated).map((e) => [world.get(e, Replicated).owner, world.get(e, Score).total])
  return Object.fromEntries(rows)
}
