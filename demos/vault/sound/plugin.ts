import { type App, definePlugin, type System } from 'colonnade'
import { compose, soundsPlugin, synthesize } from 'colonnade/audio'
import { Character } from 'colonnade/physics'
import { isPlaying } from '../../shared/shell/round.ts'
import { Guard } from '../game/components.ts'
import { Heist } from '../game/heist.ts'
import { moodOf } from '../game/senses.ts'
import { EFFECTS } from './effects.ts'
import { PROWL, PURSUIT } from './music.ts'

/** The events whose sound comes from no place in particular. */
const CUES: Record<string, keyof typeof EFFECTS> = {
  'thief.lift': 'lift',
  'thief.throw': 'whoosh',
  'thief.hurt': 'hurt',
  'loot.take': 'coin',
  'key.take': 'key',
  'gate.locked': 'rattle',
  'gate.raise': 'winch',
  'gate.slam': 'slam',
  'plate.press': 'clang',
  'cave-in': 'rumble',
  checkpoint: 'saved',
  'game.won': 'won',
  'game.lost': 'lost',
}

/** Listens to the game, which does not know that it is there. */
export const soundtrack = definePlugin({
  name: 'soundtrack',
  requires: [soundsPlugin],
  start(app) {
    const sound = app.service(soundsPlugin)
    for (const [name, tones] of Object.entries(EFFECTS)) sound.define(name, synthesize(tones))
    answerEvents(app)
    app.addSystem(playMusic(app))
    app.addSystem(beatTime(app))
  },
})

function answerEvents(app: App): void {
  const { events } = app
  const sound = app.service(soundsPlugin)
  for (const [event, name] of Object.entries(CUES)) events.on(event, () => sound.play(name))
  events.on('menu', () => sound.play('tick', { bus: 'menu' }))
  events.on('thief.step', ({ loudness, isWading }) =>
    sound.play(isWading ? 'splash' : 'step', { volume: 0.2 + loudness, rate: 0.85 + ((app.time.elapsed * 7) % 0.3) }),
  )
  events.on('pot.break', ({ at }) => sound.play('smash', { position: at, near: 6 }))
  events.on('prop.knock', ({ at }) => sound.play('knock', { position: at, near: 2 }))
  events.on('guard.wary', ({ guard }) => sound.play('huh', { entity: guard, near: 6 }))
  events.on('guard.chase', ({ guard }) => sound.play('halt', { entity: guard, near: 8 }))
  events.on('guard.dazed', ({ guard }) => sound.play('clang', { entity: guard, near: 6 }))
}

function playMusic(app: App): System {
  const sound = app.service(soundsPlugin)
  sound.define('prowl', compose(PROWL, { sampleRate: 22_050 }))
  sound.define('pursuit', compose(PURSUIT, { sampleRate: 22_050 }))
  sound.bus('music').volume = 0.55
  sound.play('prowl', { bus: 'music', loop: true })
  const pursuit = sound.play('pursuit', { bus: 'music', loop: true, volume: 0 })
  let wasHunted = false
  return {
    name: 'play-music',
    run({ world }) {
      let isHunted = world.resource(Heist).deadline !== null
      for (const guard of world.query(Guard)) isHunted ||= moodOf(world, guard) === 'chase'
      isHunted &&= isPlaying(app)
      if (isHunted !== wasHunted) pursuit.fade(Number(isHunted), isHunted ? 0.2 : 2)
      wasHunted = isHunted
    },
  }
}

/** The guards' boots, by which they can be placed around a corner, and the alarm bell. */
function beatTime(app: App): System {
  const sound = app.service(soundsPlugin)
  const { time } = app
  const isDue = (every: number, offset = 0) => (time.elapsed + offset) % every < time.delta
  return {
    name: 'beat-time',
    runIf: isPlaying,
    run({ world }) {
      const { velocity } = world.store(Character)
      for (const entity of world.query(Guard)) {
        const speed = Math.hypot(velocity.x[entity], velocity.z[entity])
        if (speed > 0.4 && isDue(speed > 1.6 ? 0.29 : 0.57, entity)) sound.play('boot', { entity, near: 3, far: 18 })
      }
      if (world.resource(Heist).deadline !== null && isDue(1.25)) sound.play('bell')
    },
  }
}
