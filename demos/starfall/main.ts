import { createApp, fixedSequencesPlugin } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { shellPage } from '../shared/shell/page.ts'
import { shell } from '../shared/shell/plugin.ts'
import { volume } from '../shared/shell/volume.ts'
import { starfall } from './game/plugin.ts'
import { hud } from './page/hud.ts'
import { scenery } from './scenery/plugin.ts'
import { soundtrack } from './sound/plugin.ts'

const app = createApp({ canvas: document.querySelector('canvas'), seed: Date.now() })
app.use(shell).use(fixedSequencesPlugin).use(soundsPlugin).use(volume)
app.use(starfall).use(scenery).use(soundtrack).use(hud)
app.use(shellPage({ name: 'starfall' }))

if (new URLSearchParams(location.search).has('stats')) {
  const { statsPlugin } = await import('colonnade/devtools')
  app.use(statsPlugin({ parent: document.getElementById('stats') ?? undefined }))
}

app.start()
