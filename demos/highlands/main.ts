import { animationPlugin, createApp } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { shellPage } from '../shared/shell/page.ts'
import { shell } from '../shared/shell/plugin.ts'
import { volume } from '../shared/shell/volume.ts'
import { FIXED_STEP, highlands } from './game/plugin.ts'
import { hud } from './page/hud.ts'
import { scene } from './scene/plugin.ts'
import { soundtrack } from './sound/plugin.ts'

const canvas = document.querySelector('canvas')
const app = createApp({ canvas, capacity: 8192, fixedStep: FIXED_STEP, seed: Date.now() })
app.use(shell).use(animationPlugin).use(soundsPlugin).use(volume)
app.use(highlands).use(scene).use(soundtrack).use(hud)
app.use(shellPage({ name: 'highlands' })).start()
