import { createFeed, SoundSource } from 'colonnade/audio'
import { expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'
import { headless, RATE, silence } from './headless.ts'

const { app, world, sound } = headless()
const feed = createFeed()
const closed = createFeed()
closed.close()
sound.define('feed', feed)
const stream = sound.createStream('second')
const fed = sound.createStream('feed')
const pcm = (...channels) => ({ sampleRate: RATE, channels })
const one = new Float32Array(1)

const MISUSES = {
  UNKNOWN_SOUND: [
    [() => sound.play('secnd'), 'Did you mean "second"?'],
    [() => sound.createStream('nothing'), '"nothing"'],
    [() => sound.forget('nothing'), '"nothing"'],
    [() => sound.play('second', { bus: 'efects' }), 'Did you mean "effects"?'],
    [() => sound.releaseAll('nothing'), 'No bus'],
  ],
  INVALID_ARGUMENT: [
    [() => sound.define('', silence(1)), 'name'],
    [() => sound.define('a', 'a.ogg'), 'object'],
    [() => sound.define('a', { ...silence(1), sampleRate: 1 }), 'sampleRate'],
    [() => sound.define('a', pcm([0])), 'Float32Array'],
    [() => sound.define('a', pcm(one, one, one)), 'one or two'],
    [() => sound.define('a', pcm(one, new Float32Array(2))), '1 and 2'],
    [() => sound.define('a', silence(0)), 'one frame'],
    [() => sound.load('a'), 'URL'],
    [() => sound.load('a', 'a.ogg', { stream: true }), '"streamed"'],
    [() => sound.defineBus('music'), 'already'],
    [() => sound.defineBus('a', { muted: 1 }), 'muted'],
    [() => (sound.bus('music').volume = -1), 'volume'],
    [() => (sound.maxVoices = 1.5), 'maxVoices'],
    [() => sound.play('second', { volum: 1 }), '"volume"'],
    [() => sound.play('second', { rate: 0 }), 'rate'],
    [() => sound.play('second', { loop: 'yes' }), 'loop'],
    [() => sound.play('second', { offset: -1 }), 'offset'],
    [() => sound.play('second', { fadeIn: Number.NaN }), 'fadeIn'],
    [() => sound.play('second', { position: [1, 2] }), 'position'],
    [() => sound.play('second', { position: [0, 0, 0], entity: 1 }), 'not both'],
    [() => sound.play('second', { near: 5, far: 5 }), 'beyond'],
    [() => sound.play('second', { space: 'local' }), 'space'],
    [() => sound.createStream('second', { entity: 1 }), 'entity'],
    [() => stream.seek(-1), 'position'],
    [() => stream.seekFrame(0.5), 'whole'],
    [() => stream.addMark(-1), 'mark'],
    [() => stream.sync(Number.NaN), 'position'],
    [() => stream.fade(0, 1, 'stop'), 'ending'],
    [() => stream.on('ended', () => {}), '"end"'],
    [() => stream.on('end'), 'function'],
    [() => (stream.volume = Infinity), 'volume'],
    [() => (stream.rate = 17), 'rate'],
    [() => createFeed({ channels: 3 }), 'channels'],
    [() => createFeed({ capacity: 0 }), 'capacity'],
    [() => feed.write(one, one), 'got 2'],
    [() => closed.write(one), 'closed'],
    [() => sound.play('feed'), 'has a stream already'],
    [() => fed.seek(0), 'cannot seek'],
    [() => (fed.loop = true), 'cannot loop'],
  ],
  NOT_FINITE: [
    [() => sound.define('a', pcm(Float32Array.of(0, Number.NaN))), 'frame 1'],
    [() => feed.write(Float32Array.of(Infinity)), 'frame 0'],
  ],
  DEAD_ENTITY: [[() => sound.play('second', { entity: 99 }), '99']],
  INVALID_VALUE: [
    [{ sound: 'second', stream }, 'not both'],
    [{ stream: sound.clip('second') }, 'a Stream'],
    [{ volume: -1 }, 'volume'],
    [{ rate: 0 }, 'rate'],
    [{ near: 0 }, 'near'],
    [{ far: 0.5 }, 'far'],
    [{ innerAngle: 30, outerAngle: 60 }, 'radians'],
    [{ outerVolume: 2 }, 'outerVolume'],
  ].map(([fields, words]) => [() => world.spawn(SoundSource(fields)), words]),
}

for (const [code, misuses] of Object.entries(MISUSES)) {
  test.each(misuses)(`${code} %#`, (misuse, words) => {
    expectError(misuse, code, words)
    app.step()
    expect(sound.stats).toEqual({ streams: 2, voices: 0 })
  })
}

test('a disposed app releases its streams, gives up its files and takes no more', async () => {
  const { app, sound, logged } = headless()
  const playing = sound.play('second')
  const loading = sound.load('file', import.meta.filename)
  app.dispose()
  await expect(loading).rejects.toMatchObject({ code: 'DISPOSED' })
  expect([playing.state, logged]).toEqual(['released', []])
  for (const call of ['play', 'createStream', 'define', 'load']) expectError(() => sound[call]('second'), 'DISPOSED')
})
