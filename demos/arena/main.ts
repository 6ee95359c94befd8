// The page's end. The other is './server/serve.ts', and `npm run arena` starts both.
import { createApp } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { netPlugin } from 'colonnade/net'
import { shellPage } from '../shared/shell/page.ts'
import { shell } from '../shared/shell/plugin.ts'
import { volume } from '../shared/shell/volume.ts'
import { controls } from './page/controls.ts'
import { hud } from './page/hud.ts'
import { session } from './page/session.ts'
import { rules } from './rules/plugin.ts'
import { soundtrack } from './sound/plugin.ts'
import { view } from './view/plugin.ts'

const app = createApp({ canvas: document.querySelector('canvas'), capacity: 4096, seed: Date.now() })
app.use(shell).use(soundsPlugin).use(volume).use(netPlugin)
app.use(rules).use(session).use(controls).use(view).use(soundtrack).use(hud)
app.use(shellPage({ name: 'arena' }))
app.start()
