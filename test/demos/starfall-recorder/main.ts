import { createApp, encodeReplay, fixedSequencesPlugin, startRecording } from 'colonnade'
import { shell } from '../../../demos/shared/shell/plugin.ts'
import { starfall } from '../../../demos/starfall/game/plugin.ts'
import { Game } from '../../../demos/starfall/game/state.ts'
import { createPilot } from '../pilot.ts'

/** Runs in a page: records a game on a canvas, with uneven frames, key events and a pause. */
function recordStarfall() {
  const canvas = document.body.appendChild(document.createElement('canvas'))
  canvas.style.cssText = 'width: 96px; height: 64px'
  const app = createApp({ canvas, seed: 5, quality: 'low' }).use(shell).use(fixedSequencesPlugin).use(starfall)
  const tap = (code: string) => {
    for (const type of ['keydown', 'keyup']) window.dispatchEvent(new KeyboardEvent(type, { code }))
  }
  const pilot = createPilot(app)
  const recording = startRecording(app)
  for (let frame = 0; app.time.tick < 900; frame++) {
    if (frame === 2) tap('Enter')
    if (frame === 90 || frame === 95) tap('KeyP')
    if (frame > 2 && !app.world.resource(Game).inCutscene) pilot()
    app.step([0.13, 0.004, 0.11, 0.09][frame % 4])
  }
  const replay = recording.stop()
  return { bytes: [...encodeReplay(app, replay)], hash: replay.hash, score: app.world.resource(Game).score }
}

Object.assign(window, { recordStarfall })
