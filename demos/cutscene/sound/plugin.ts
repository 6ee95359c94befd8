import { definePlugin, sequencesPlugin } from 'colonnade'
import { compose, type Stream, soundsPlugin, synthesize } from 'colonnade/audio'
import { EFFECTS } from './effects.ts'
import { MUSIC } from './music.ts'

declare module 'colonnade' {
  interface EventPayloads {
    'dawn.music': { readonly piece: keyof typeof MUSIC }
  }
}

/** Makes the sounds that the script names, and holds the music to the script's clock through pauses and warps. */
export const soundtrack = definePlugin({
  name: 'soundtrack',
  requires: [soundsPlugin, sequencesPlugin],
  start(app) {
    const sound = app.service(soundsPlugin)
    const sequences = app.service(sequencesPlugin)
    for (const [name, tones] of Object.entries(EFFECTS)) sound.define(name, synthesize(tones))
    // These instruments have next to no treble, so half the samples will do, and are made in half the time.
    for (const [name, song] of Object.entries(MUSIC)) sound.define(name, compose(song, { sampleRate: 24_000 }))

    const playing: { music: Stream | null; since: number } = { music: null, since: 0 }
    app.events.on('dawn.start', () => sound.releaseAll())
    app.events.on('dawn.music', ({ piece }) => {
      playing.music?.fade(0, 1, 'release')
      playing.music = sound.play(piece, { bus: 'music', releaseAtEnd: false })
      playing.since = sequences.time
    })
    app.addSystem({
      name: 'follow-clock',
      after: ['sequences'],
      run: () => playing.music?.sync(sequences.time - playing.since),
    })
    return playing
  },
})
