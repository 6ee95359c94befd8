import { Cosmetic, definePlugin, Transform } from 'colonnade'
import { Listener, soundsPlugin, synthesize } from 'colonnade/audio'
import { Ship } from '../game/components.ts'
import type { Spot } from '../game/events.ts'
import { starfall } from '../game/plugin.ts'
import { playMusic } from './band.ts'
import { EFFECTS } from './effects.ts'

/** Within this many metres of the listener, nothing is turned down. */
const NEAR = 30
/** Hits come in every step, and their sounds would add up to a buzz. */
const SHORTEST_GAP = 0.06
/** Pops climb the minor pentatonic scale, in semitones. */
const POP_NOTES = [0, 3, 5, 7, 10, 12]

/** Listens to the game, which does not know that it is there. */
export const soundtrack = definePlugin({
  name: 'soundtrack',
  requires: [starfall, soundsPlugin],
  start(app) {
    const { events, world, time } = app
    const sound = app.service(soundsPlugin)
    for (const [name, tones] of Object.entries(EFFECTS)) sound.define(name, synthesize(tones))
    sound.bus('music').volume = 0.6
    sound.bus('effects').volume = 0.8
    // Closer than the camera, so that the edges of the arena are well to the left and right.
    world.spawn(Transform({ position: [0, -8, 22] }), Listener, Cosmetic)
    playMusic(app)

    const lastPlayed = new Map<string, number>()
    function playAt(name: keyof typeof EFFECTS, { x, y }: Spot, rate = 1): void {
      // Either way, since a rewind turns the clock back.
      if (Math.abs(time.elapsed - (lastPlayed.get(name) ?? -1)) < SHORTEST_GAP) return
      lastPlayed.set(name, time.elapsed)
      sound.play(name, { position: [x, y, 0], near: NEAR, rate })
    }

    events.on('shot.gun', (spot) => playAt('bolt', spot))
    events.on('shot.lance', (spot) => playAt('lance', spot))
    events.on('shot.seekers', (spot) => playAt('seekers', spot))
    events.on('shot.nova', (spot) => playAt('nova', spot))
    events.on('shot.enemy', (spot) => playAt('shot', spot))
    events.on('enemy.hit', (spot) => playAt('clang', spot))
    events.on('ship.hit', (spot) => playAt('hurt', spot))
    events.on('pickup', (spot) => playAt('pickup', spot))
    events.on('upgrade.taken', (spot) => playAt('upgrade', spot))
    events.on('explosion', (blast) => playAt(blast.isFriendly ? 'thud' : 'boom', blast, Math.sqrt(2 / blast.radius)))
    events.on('swarm.cut', (cut) => {
      const note = POP_NOTES[Math.floor(time.elapsed * 12) % POP_NOTES.length]
      playAt('pop', cut, 2 ** (note / 12))
    })
    events.on('nova.ready', () => sound.play('ready'))
    events.on('chapter.start', () => sound.play('wave'))
    events.on('queen.arrive', () => sound.play('roar'))
    events.on('queen.wounded', () => sound.play('roar', { rate: 1.3 }))
    events.on('ship.lost', () => sound.play('lost'))
    events.on('game.won', () => sound.play('won'))
    events.on('firework', () => sound.play('thud', { volume: 0.5 }))
    events.on('game.quit', () => sound.releaseAll('effects'))

    const startGame = () => {
      sound.releaseAll('effects')
      sound.play('flyby', { entity: world.first(Ship) ?? undefined, near: NEAR })
    }
    events.on('game.start', startGame, { after: ['director'] })
  },
})
