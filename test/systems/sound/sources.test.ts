import { Camera, sequencesPlugin, Transform } from 'colonnade'
import { Listener, SoundSource } from 'colonnade/audio'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'
import { headless, silence } from './headless.ts'

describe('a SoundSource', () => {
  test('plays, pauses, ends and plays again by its fields', () => {
    const { app, world, sound } = headless()
    const entity = world.spawn(SoundSource({ sound: 'second', rate: 2 }))
    const ended = []
    app.events.on('sound.end', (event) => void ended.push([event.entity, world.get(entity, SoundSource).playing]))
    app.step()
    app.step(0.25)
    world.set(entity, SoundSource, { playing: false })
    app.step(0)
    app.step(9)
    expect(sound.streamOf(entity)).toMatchObject({ position: expect.closeTo(0.5), state: 'paused' })
    world.set(entity, SoundSource, { playing: true })
    app.step()
    app.step(0.25)
    expect([ended, sound.streamOf(entity)]).toEqual([[[entity, false]], null])
    world.set(entity, SoundSource, { playing: true })
    app.step()
    expect(sound.streamOf(entity)).toMatchObject({ position: 0, state: 'playing' })
  })

  test('stops with its entity, even if the id is at once in use again', () => {
    const { app, world, sound, news } = headless()
    const entity = world.spawn(SoundSource({ sound: 'second' }))
    const shot = sound.play('second', { entity })
    app.step(0.1)
    const first = sound.streamOf(entity)
    world.despawn(entity)
    expect(world.spawn(SoundSource({ sound: 'second' }))).toBe(entity)
    app.step(0.1)
    expect([first.state, shot.state, sound.streamOf(entity).position, news]).toEqual(['released', 'released', 0, []])
    world.remove(entity, SoundSource)
    app.step()
    expect(sound.stats).toEqual({ streams: 0, voices: 0 })
  })

  test('starts afresh with another sound or bus, but not in another space', () => {
    const { app, world, sound } = headless()
    sound.define('other', silence(9000))
    const entity = world.spawn(SoundSource({ sound: 'second' }))
    const positions = [{}, { space: 'none' }, { sound: 'other' }, { bus: 'music' }].map((change) => {
      world.set(entity, SoundSource, change)
      app.step(0.25)
      expect(sound.stats).toEqual({ streams: 1, voices: 1 })
      return sound.streamOf(entity).position
    })
    expect(positions).toEqual([0, 0.25, 0, 0])
  })

  test('leaves a shared stream running when it drops out', () => {
    const { app, world, sound } = headless()
    const stream = sound.createStream('second').play()
    const [a, b] = [0, 1, 2].map(() => world.spawn(SoundSource({ stream })))
    app.step(0.25)
    expect(sound.stats).toEqual({ streams: 1, voices: 3 })
    world.despawn(a)
    world.set(b, SoundSource, { playing: false })
    app.step(0.25)
    expect([sound.stats.voices, stream.position]).toEqual([1, 0.5])
  })

  test('is heard by the first active listener, or else the camera', () => {
    const { app, world, sound } = headless()
    const there = Transform({ position: [100, 0, 0] })
    world.spawn(there, SoundSource({ sound: 'second', loop: true, far: 10 }))
    const voicesAfter = (...parts) => {
      world.spawn(...parts)
      app.step()
      return sound.stats.voices
    }
    expect(
      [[], [there, Camera], [Listener({ active: false })], [Listener]].map((parts) => voicesAfter(...parts)),
    ).toEqual([0, 1, 1, 0])
  })

  test('that is faulty is stopped and reported once, and the others play on', () => {
    const { app, world, sound } = headless()
    world.spawn(SoundSource({ sound: 'second', loop: true }))
    const faults = [
      [{ sound: 'secnod' }, 'UNKNOWN_SOUND', 'Did you mean "second"?'],
      [{ sound: 'second', bus: 'musik' }, 'UNKNOWN_SOUND', 'Did you mean "music"?'],
      [{ stream: headless().sound.createStream('second') }, 'INVALID_VALUE', 'another app'],
    ]
    for (const [fields, code, words] of faults) {
      const entity = world.spawn(SoundSource(fields))
      expectError(() => app.step(), code, `entity ${entity}`, words)
      app.step()
      expect([sound.stats.voices, world.get(entity, SoundSource).playing]).toEqual([1, false])
    }
  })
})

describe('the voice cap', () => {
  test('keeps the most audible, and the others keep time', () => {
    const { app, sound } = headless()
    sound.bus('music').volume = 0.3
    const shot = fc.record({ volume: fc.nat(9), distance: fc.nat(20), bus: fc.constantFrom('effects', 'music') })
    const property = fc.property(fc.nat(8), fc.array(shot, { maxLength: 30, size: 'max' }), (cap, shots) => {
      sound.releaseAll()
      sound.maxVoices = cap
      const streams = shots.map(({ distance, ...rest }) =>
        sound.play('second', { ...rest, position: [0, distance, 0] }),
      )
      app.step(0.5)
      const levels = shots.map(({ volume, distance, bus }) => (volume * sound.bus(bus).volume) / Math.max(1, distance))
      const sorted = (list) => list.filter((level) => level > 0).sort((a, b) => b - a)
      const heard = sorted(levels.filter((_, index) => streams[index].audible))
      expect(heard).toEqual(
        sorted(levels)
          .slice(0, cap)
          .map((level) => expect.closeTo(level, 9)),
      )
      expect(streams.every(({ position }) => position === 0.5)).toBe(true)
    })
    fc.assert(property, { seed: 1, numRuns: 200 })
  })

  test('takes a voice away only for a sound that is clearly louder', () => {
    const { app, sound } = headless()
    sound.maxVoices = 1
    sound.play('second')
    app.step()
    const rival = sound.play('second', { volume: 1.1 })
    app.step()
    expect(rival.audible).toBe(false)
    rival.volume = 1.5
    app.step()
    expect(rival.audible).toBe(true)
  })
})

describe('the sound step', () => {
  function cutscene() {
    const game = headless()
    const sequences = game.app.use(sequencesPlugin).service(sequencesPlugin)
    return { ...game, sequences }
  }

  test.each([1, 7, 90])('ends at the same time in %d frames a second', (fps) => {
    const { app, world, sequences } = cutscene()
    const target = world.spawn()
    const step = { at: 0.3, do: 'sound', sound: { param: 'name' }, target, rate: 0.5, volume: 0.25, bus: 'music' }
    sequences.run([step], { params: { name: 'second' } })
    const paused = []
    app.events.on('sound.pause', (event) => void paused.push(event))
    for (let frame = 0; frame < fps; frame++) app.step(1 / fps)
    app.time.paused = true
    app.step()
    expect(paused).toMatchObject([{ entity: target, frame: 2800, stream: { volume: 0.25, bus: { name: 'music' } } }])
  })

  test('makes no pile of noise in a warp, and none for a target that has gone', () => {
    const { app, world, sound, sequences } = cutscene()
    const target = world.spawn()
    sequences.run(Array.from({ length: 50 }, (_, at) => ({ at, do: 'sound', sound: 'second' })))
    sequences.run([{ at: 30, do: 'sound', sound: 'second', target }])
    world.despawn(target)
    sequences.warp(30.5)
    expect(sound.stats.streams).toBe(1)
    app.step(0)
    sequences.warp(10, { passed: 'skip' })
    expect(sound.stats.streams).toBe(1)
  })

  test('is checked as its sequence is started, and sequences know the components by name', () => {
    const { sequences } = cutscene()
    const run = (fields) => () => sequences.run([{ do: 'sound', sound: 'second', ...fields }])
    expectError(run({ sound: 'bang' }), 'UNKNOWN_SOUND', 'sequence[0]', '"bang"')
    expectError(run({ bus: 'drums' }), 'UNKNOWN_SOUND', '"drums"')
    expectError(run({ volume: -1 }), 'INVALID_SEQUENCE', 'volume')
    expectError(run({ rate: 0 }), 'INVALID_SEQUENCE', 'rate')
    sequences.run([{ do: 'spawn', components: { SoundSource: { sound: 'second' }, Listener: {} } }])
  })
})
