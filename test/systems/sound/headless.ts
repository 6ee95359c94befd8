import { createApp } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'

export const RATE = 8000

export const silence = (frames) => ({ sampleRate: RATE, channels: [new Float32Array(frames)] })

/** An app with a sound named `second`, which is that long. `news` gathers its events, as `'end 8000'`. */
export function headless() {
  const logged = []
  const app = createApp({ capacity: 1000, log: { sinks: [(entry) => logged.push(entry)] } }).use(soundsPlugin)
  const sound = app.service(soundsPlugin)
  sound.define('second', silence(RATE))
  const news = []
  app.events.on('sound', (event, name) => void news.push(`${name.slice(6)} ${event.frame ?? event.url}`))
  return { app, world: app.world, sound, news, logged }
}
