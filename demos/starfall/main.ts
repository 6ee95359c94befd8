import { createApp } from 'colonnade'
import { starfall } from './game/plugin.ts'
import { hud } from './page/hud.ts'
import { scenery } from './scenery.ts'

const app = createApp({ canvas: document.querySelector('canvas'), seed: Date.now() })
app.use(starfall).use(scenery).use(hud)

if (new URLSearchParams(location.search).has('stats')) {
  const { statsPlugin } = await import('colonnade/devtools')
  app.use(statsPlugin({ parent: document.getElementById('stats') ?? undefined }))
}

app.start()
