import { createApp } from 'colonnade'
import { soundsPlugin, synthesize } from 'colonnade/audio'
import { addArena } from './arena.ts'
import { addGems } from './gems.ts'
import { addPlayer } from './player.ts'

const app = createApp({ canvas: document.querySelector('canvas') }).use(soundsPlugin)
const sounds = app.service(soundsPlugin)
sounds.define('chime', synthesize({ wave: 'triangle', pitch: 'E5', slide: 7, decay: 0.25, sustain: 0 }))

const scoreboard = document.querySelector('output') as HTMLOutputElement
scoreboard.value = '0'

addArena(app)
addPlayer(app)
addGems(app, (score) => {
  scoreboard.value = `${score}`
  sounds.play('chime', { rate: 1 + (score % 8) / 8 })
})

app.start()
