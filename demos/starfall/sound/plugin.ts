import { definePlugin, Transform } from 'colonnade'
import { compose, Listener, soundPlugin, synthesize } from 'colonnade/audio'
import { Ship } from '../game/components.ts'
import type { Spot } from '../game/events.ts'
import { starfall } from '../game/plugin.ts'
import { EFFECTS } from './effects.ts'
import { THEME } from './music.ts'

/** Within this many metres of the listener, nothing is turned down. */
const NEAR = 30
/** A nova ends hundreds of motes at once, and their pops would add up to one loud click. */
const SHORTEST_GAP = 0.045
/** Pops climb the minor pentatonic scale, in semitones. */
const POP_NOTES = [0, 3, 5, 7, 10, 12]

/** Listens to the game, which does not know that it is there. */
export const soundtrack = definePlugin({
  name: 'soundtrack',
  requires: [starfall, soundPlugin],
  start(app) {
    const { events, world, time } = app
    const sound = app.service(soundPlugin)
    for (const [name, tones] of Object.entries(EFFECTS)) sound.define(name, synthesize(tones))
    sound.define('theme', compose(THEME))
    sound.bus('music').volume = 0.5
    sound.bus('effects').volume = 0.7
    // Closer than the camera, so that the edges of the arena are well to the left and right.
    world.spawn(Transform({ position: [0, -8, 22] }), Listener)

    const lastPlayed = new Map<string, number>()
    function playAt(name: keyof typeof EFFECTS, { x, y }: Spot, rate = 1): void {
      if (time.elapsed < (lastPlayed.get(name) ?? -1) + SHORTEST_GAP) return
      lastPlayed.set(name, time.elapsed)
      sound.play(name, { position: [x, y, 0], near: NEAR, rate })
    }

    events.on('shot.ship', (spot) => playAt('bolt', spot))
    events.on('shot.gunner', (spot) => playAt('shot', spot))
    events.on('shot.nova', (spot) => playAt('nova', spot))
    events.on('hit.enemy', (spot) => playAt('clang', spot))
    events.on('hit.ship', (spot) => playAt('hurt', spot))
    events.on('pickup', (spot) => playAt('pickup', spot))
    events.on('wave.start', () => sound.play('wave'))
    events.on('explosion', (blast) => {
      const note = POP_NOTES[Math.floor(time.elapsed * 12) % POP_NOTES.length]
      if (blast.radius > 1) playAt('boom', blast, 2 / blast.radius)
      else playAt('pop', blast, 2 ** (note / 12))
    })

    const music = sound.play('theme', { bus: 'music', loop: true, volume: 0.4 })
    const startGame = () => {
      sound.releaseAll('effects')
      sound.play('flyby', { entity: world.first(Ship) ?? undefined, near: NEAR })
      music.seek(0)
      music.fade(0.6, 0.5)
    }
    events.on('game.start', startGame, { after: ['director'] })
    events.on('game.play', () => music.fade(1, 1))
    events.on('game.lost', () => {
      music.fade(0.25, 0.6)
      sound.play('lost')
    })
  },
})
