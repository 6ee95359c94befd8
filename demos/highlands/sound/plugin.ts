import { type App, Cosmetic, createRandom, definePlugin, type Entity, type System, Transform } from 'colonnade'
import { compose, SoundSource, soundsPlugin, synthesize } from 'colonnade/audio'
import { Dog, Sheep, Walker } from '../game/components.ts'
import { DUSK } from '../game/days.ts'
import { highlands } from '../game/plugin.ts'
import { Game } from '../game/state.ts'
import { FOLD, LOCH, WOODS } from '../land/glen.ts'
import { EFFECTS } from './effects.ts'
import { AIR, DRUM } from './music.ts'

/** Sheep come in to a rising pentatonic scale, in semitones. */
const SCALE = [0, 2, 4, 7, 9, 12, 14, 16, 19, 21]
const AT_FOLD = [0, FOLD.level, 0] as const

/** Listens to the game, which does not know that it is there. The camera hears, so a flock can be found by ear. */
export const soundtrack = definePlugin({
  name: 'soundtrack',
  requires: [highlands, soundsPlugin],
  start(app) {
    const sound = app.service(soundsPlugin)
    for (const [name, tones] of Object.entries(EFFECTS)) sound.define(name, synthesize(tones))
    playMusic(app)
    answerEvents(app)
    placeAmbience(app)
    app.addSystem(callAcrossGlen(app))
    app.addSystem(patter(app))
  },
})

/** Each sheep has a voice of its own. */
const voiceOf = (entity: Entity) => ({ entity, near: 12, far: 220, rate: 0.8 + ((entity * 0.618) % 1) * 0.65 })

function playMusic(app: App): void {
  const sound = app.service(soundsPlugin)
  // Nothing in it is high, and half the rate is made in half the time.
  sound.define('air', compose(AIR, { sampleRate: 22_050 }))
  sound.define('drum', compose(DRUM, { sampleRate: 22_050 }))
  sound.bus('music').volume = 0.5
  sound.play('air', { bus: 'music', loop: true })
  const drum = sound.play('drum', { bus: 'music', loop: true, volume: 0 })
  app.events.on('day.dusk', () => drum.fade(1, 3))
  for (const name of ['day.done', 'game']) app.events.on(name, () => drum.fade(0, 0.5))
}

function answerEvents(app: App): void {
  const { events, time, world } = app
  const sound = app.service(soundsPlugin)
  const last = { bleat: 0, chime: 0 }
  /** A whole flock does things at once, and a few voices stand for it. */
  function isDue(name: keyof typeof last, gap: number): boolean {
    if (Math.abs(time.elapsed - last[name]) < gap) return false
    last[name] = time.elapsed
    return true
  }
  events.on('dog.bark', ({ entity }) => sound.play('bark', { entity, near: 14 }))
  events.on('sheep.startle', ({ entity }) => void (isDue('bleat', 0.3) && sound.play('bleat', voiceOf(entity))))
  events.on('sheep.pen', ({ entity, streak }) => {
    const rate = 2 ** (SCALE[(Math.floor(streak / 12) + (streak % 4)) % SCALE.length] / 12)
    if (world.store(Sheep).stray[entity]) sound.play('prize', { entity, near: 40 })
    else if (isDue('chime', 0.09)) sound.play('chime', { entity, near: 40, rate })
  })
  events.on('day.start', () => sound.play('whistle', { position: [...AT_FOLD], near: 70 }))
  events.on('day.dusk', () => sound.play('bell', { position: [...AT_FOLD], near: 90 }))
  events.on('day.done', () => sound.play('done'))
  events.on('game.won', () => sound.play('done', { rate: 1.5 }))
  events.on('game.lost', () => sound.play('lost'))
}

function placeAmbience(app: App): void {
  const { world } = app
  const [{ x, z, radius }] = LOCH
  const lapping = SoundSource({
    sound: 'water',
    loop: true,
    falloff: 'linear',
    near: radius,
    far: radius + 45,
    volume: 0.5,
  })
  world.spawn(Transform({ position: [x, 0, z] }), lapping, Cosmetic)
  world.spawn(
    Transform({ position: [...AT_FOLD] }),
    SoundSource({ sound: 'fire', loop: true, near: 9, far: 70 }),
    Cosmetic,
  )
  world.spawn(SoundSource({ sound: 'wind', loop: true, space: 'none' }), Cosmetic)
}

/** Now a sheep, wherever it is, and now a bird from one of the woods. */
function callAcrossGlen(app: App): System {
  const sound = app.service(soundsPlugin)
  const random = createRandom(2)
  return {
    name: 'call-across-glen',
    run({ world, time }) {
      if (random.next() < time.delta * 0.9) sound.play('bleat', voiceOf(random.pick(world.query(Sheep))))
      if (random.next() > time.delta * 0.15) return
      const { x, z } = random.pick(WOODS)
      sound.play(world.resource(Game).hour < DUSK ? 'curlew' : 'owl', { position: [x, 15, z], near: 30 })
    },
  }
}

/** The dog's footfalls, and its panting when it is spent. */
function patter(app: App): System {
  const sound = app.service(soundsPlugin)
  let metres = 0
  let wasWinded = 0
  return {
    name: 'patter',
    run({ world, time }) {
      const [entity] = world.query(Dog)
      const { velocity } = world.store(Walker)
      const winded = world.store(Dog).winded[entity]
      if (winded > wasWinded) sound.play('pant', { entity, near: 12 })
      wasWinded = winded
      metres += Math.hypot(velocity.x[entity], velocity.y[entity]) * time.delta
      if (metres < 1.7) return
      metres = 0
      const isWet = world.store(Transform).position.y[entity] < 0.1
      sound.play(isWet ? 'splash' : 'paw', { entity, near: 8, rate: 0.85 + ((time.elapsed * 7) % 0.3) })
    },
  }
}
