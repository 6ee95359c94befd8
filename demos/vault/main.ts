import { createApp, openSlots } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { loadPhysics } from 'colonnade/physics'
import { shellPage } from '../shared/shell/page.ts'
import { shell } from '../shared/shell/plugin.ts'
import { volume } from '../shared/shell/volume.ts'
import { createArt } from './art/library.ts'
import { checkpoints } from './game/checkpoints.ts'
import { openLevel } from './game/director.ts'
import { vault } from './game/plugin.ts'
import { lightRooms } from './light/light-rooms.ts'
import { hud } from './page/hud.ts'
import { show } from './show/plugin.ts'
import { soundtrack } from './sound/plugin.ts'

await loadPhysics()
const canvas = document.querySelector('canvas')
const app = createApp({ canvas, capacity: 4096, seed: Date.now() })
app.use(shell).use(soundsPlugin).use(volume)
app.use(vault(createArt())).use(checkpoints(openSlots('colonnade-vault')))
app.use(show).use(soundtrack).use(hud)
await lightRooms(app)
await openLevel(app)
app.use(shellPage({ name: 'vault', pointerLock: true })).start()
