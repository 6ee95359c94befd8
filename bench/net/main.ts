import { runClients } from './clients.ts'
import { runServer } from './server.ts'

// The server forks this same program for its clients.
if (process.send) runClients()
else await runServer(process.argv[2] === 'smoke')
