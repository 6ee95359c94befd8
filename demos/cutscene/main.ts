import { createApp, sequencesPlugin } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { controls } from './page/controls.ts'
import { overlay } from './page/overlay.ts'
import { projector } from './projector.ts'
import { soundtrack } from './sound/plugin.ts'
import { stage } from './stage/plugin.ts'

const app = createApp({ canvas: document.querySelector('canvas'), capacity: 4096 })
app.use(sequencesPlugin).use(soundsPlugin)
app.use(stage).use(soundtrack).use(projector).use(controls).use(overlay)
app.service(projector).restart()
app.start()
