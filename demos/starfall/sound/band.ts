import type { App } from 'colonnade'
import { compose, soundsPlugin } from 'colonnade/audio'
import { isPlaying } from '../../shared/shell/round.ts'
import { CAMPAIGN } from '../campaign/campaign.ts'
import { Mote } from '../game/components.ts'
import { Game } from '../game/state.ts'
import { LAYERS } from './music.ts'

/** So many motes in the sky raise the tension by a tenth. */
const MOTES_PER_TENTH = 1500

/** From 0 to 1: the chapter's own, and more as the sky fills or the last shield is all that is left. */
function tensionOf(app: App): number {
  const { chapter, shields } = app.world.resource(Game)
  if (!isPlaying(app) || shields === 0) return 0
  const { tension } = CAMPAIGN[chapter]
  const pressure = app.world.count(Mote) / MOTES_PER_TENTH / 10 + (shields === 1 ? 0.2 : 0)
  // Only the Queen brings in the last layer.
  return tension === 0 || tension === 1 ? tension : Math.min(tension + pressure, 0.9)
}

/** All layers play all the time, so that they stay in step, and are faded in and out. */
export function playMusic(app: App): void {
  const sound = app.service(soundsPlugin)
  const players = Object.entries(LAYERS).map(([name, { from, song }]) => {
    sound.define(name, compose(song, { sampleRate: 24_000 }))
    return { from, isIn: false, stream: sound.play(name, { bus: 'music', loop: true, volume: 0 }) }
  })
  app.addSystem({
    name: 'conduct',
    run() {
      const tension = tensionOf(app)
      for (const player of players) {
        if (player.isIn === tension >= player.from) continue
        player.isIn = !player.isIn
        player.stream.fade(player.isIn ? 1 : 0, player.isIn ? 0.8 : 2.5)
      }
    },
  })
}
