// A server in a process of its own. It prints its address, and stops when its input ends.
import { startServer } from 'colonnade/server'
import { tally } from './game.ts'

const [redis] = process.argv.slice(2)
const room = tally({ setup: (_, { id }) => console.log(`room ${id}`) })
const server = await startServer({ rooms: [room], port: 0, redis })
console.log(server.url)
process.stdin.resume().on('end', async () => {
  await server.stop()
  // This fires only if something else keeps the process alive.
  setTimeout(() => process.exit(3), 8000).unref()
})
