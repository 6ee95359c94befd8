import { lookAt, Transform } from 'colonnade'
import { createFeed, Listener, SoundSource } from 'colonnade/audio'
import { describe, expect, test, vi } from 'vitest'
import { wav } from '../../audio/files.ts'
import { amplitudeAt, peak, pitchOf } from '../../audio/measure.ts'
import { click, context, RATE, samplesOf, sine, studio } from './studio.ts'

const about = (...levels) => levels.map((level) => expect.closeTo(level, 3))
const urlOf = (bytes) => URL.createObjectURL(new Blob([bytes]))
const steps = (samples) => samples.subarray(1).map((sample, index) => sample - samples[index])

/** A mono 0.5, at this gain and panned with constant power. */
function panned(gain, pan) {
  const angle = ((pan + 1) * Math.PI) / 4
  return about(0.5 * gain * Math.cos(angle), 0.5 * gain * Math.sin(angle))
}

/** A sound whose every sample tells its own time. It outlasts a test's time limit. */
function defineRamp(sound) {
  sound.define('ramp', { sampleRate: RATE, channels: [samplesOf(128, (time) => time / 128)] })
  return (sample) => sample * 128
}

describe('space', () => {
  test('a source is panned by where it is from the listener, as either moves', async () => {
    const { world, levels } = await studio()
    const listener = world.spawn(Listener)
    const parent = world.spawn(Transform({ position: [1, 0, 0] }))
    const source = world.spawn(SoundSource({ sound: 'level', loop: true }))
    world.setParent(source, parent)
    expect(await levels()).toEqual(panned(1, 1))
    world.set(parent, Transform, { position: [-3, 0, -4] })
    expect(await levels()).toEqual(panned(1 / 5, -3 / 5))
    world.set(listener, Transform, { position: [-3, 0, -2] })
    expect(await levels()).toEqual(panned(1 / 2, 0))
    lookAt(world, listener, [9, 0, -2])
    expect(await levels()).toEqual(panned(1 / 2, -1))
    world.set(source, SoundSource, { space: 'listener' })
    expect(await levels()).toEqual(panned(1 / 5, -3 / 5))
    world.set(source, SoundSource, { space: 'none', volume: 0.5 })
    expect(await levels()).toEqual(about(0.25, 0.25))
    world.despawn(parent)
    expect(await levels()).toEqual([0, 0])
  })

  test('it weakens with distance and outside its cone', async () => {
    const { world, levels } = await studio()
    const source = world.spawn(Transform({ position: [0, 0, -8] }), SoundSource({ sound: 'level', loop: true }))
    const cases = [
      [{ near: 2 }, 2 / 8],
      [{ far: 8 / 0.95 }, 2 / 8 / 2],
      [{ far: 8 }, 0],
      [{ falloff: 'linear', far: 20 }, 12 / 18],
      [{ near: 10, innerAngle: Math.PI / 4, outerAngle: (3 * Math.PI) / 4, outerVolume: 0.2 }, 0.2],
    ]
    for (const [fields, gain] of cases) {
      world.set(source, SoundSource, fields)
      expect(await levels()).toEqual(panned(gain, 0))
    }
    lookAt(world, source, [1, 0, -8])
    expect(await levels()).toEqual(panned(0.6, 0))
    lookAt(world, source, [1, 0, 0])
    expect(await levels()).toEqual(panned(1, 0))
  })

  test('play follows an entity or stays at a point; stereo is folded only there', async () => {
    const { world, sound, levels } = await studio()
    sound.define('stereo', { sampleRate: RATE, channels: [0.75, 0.25].map((level) => samplesOf(0.1, () => level)) })
    sound.play('stereo', { loop: true })
    expect(await levels()).toEqual(about(0.75, 0.25))
    sound.releaseAll()
    const entity = world.spawn(Transform())
    sound.play('stereo', { loop: true, entity })
    sound.play('level', { loop: true, position: [4, 0, 0] })
    world.set(entity, Transform, { position: [-2, 0, 0] })
    expect(await levels()).toEqual(about(0.25, 0.125))
    world.despawn(entity)
    expect(await levels()).toEqual(about(0, 0.125))
  })

  test('sources that share a stream are in step to the sample, even one that joins later', async () => {
    const { world, sound, define, listen } = await studio()
    define('tone', 1, sine(997))
    const stream = sound.createStream('tone', { loop: true }).play()
    world.spawn(Transform({ position: [-1, 0, 0] }), SoundSource({ stream }))
    await listen()
    world.spawn(Transform({ position: [1, 0, 0] }), SoundSource({ stream }))
    stream.seek(0.3).rate = 1.5
    const [left, right] = await listen()
    expect(peak(left)).toBeCloseTo(0.5, 2)
    expect(peak(left.map((sample, index) => sample - right[index]))).toBeLessThan(1e-4)
  })
})

describe('a stream', () => {
  test('plays a one-shot from its first sample, and tells of its marks and end by the audio clock', async () => {
    const { sound, define, until, since } = await studio()
    const rising = (time) => 0.5 + time / 2
    define('blip', 1, rising)
    const start = context.currentTime
    const told = {}
    const stream = sound.play('blip').addMark(RATE / 10)
    for (const type of ['mark', 'end']) stream.on(type, () => (told[type] = context.currentTime - start))
    await until(() => told.end)
    const heard = (await since(start))[0].filter((sample) => sample !== 0)
    // One that starts late on a busy machine is faded out at the time when it should have ended.
    expect(heard.subarray(0, 100)).toEqual(samplesOf(100 / RATE, rising))
    expect(heard.length).toBeLessThanOrEqual(1.005 * RATE + 1)
    expect(told.mark).toBeGreaterThanOrEqual(0.099)
    expect(told.end).toBeGreaterThanOrEqual(0.999)
  })

  test('changes pitch with its rate, and loops without a seam', async () => {
    const { sound, define, listen, until, levels } = await studio()
    define('tone', 0.02, sine(500))
    const stream = sound.play('tone', { loop: true })
    for (const rate of [1, 2, 0.5]) {
      stream.rate = rate
      const [left] = await listen(0.2)
      expect(pitchOf(left, RATE)).toBeCloseTo(500 * rate, 0)
      expect(peak(steps(left))).toBeLessThan((1.01 * Math.PI * 500 * rate) / RATE)
    }
    expect(stream.laps).toBeGreaterThan(30)
    stream.loop = false
    await until(() => stream.state === 'released')
    expect(await levels()).toEqual([0, 0])
  })

  test.each(['itself', 'the game'])('paused by %s is silent, and goes on from where it was', async (by) => {
    const { app, sound, listen, since, until } = await studio()
    const timeOf = defineRamp(sound)
    const stream = sound.play('ramp', { offset: 1 })
    function setPaused(paused) {
      if (by === 'the game') app.time.paused = paused
      else if (paused) stream.pause()
      else stream.play()
    }
    await listen()
    setPaused(true)
    expect(peak((await listen())[0])).toBe(0)
    const { position } = stream
    await listen()
    expect(stream.position).toBe(position)
    expect(position).toBeGreaterThan(1.15)

    const start = context.currentTime
    setPaused(false)
    await until(() => stream.position > position + 0.1)
    const heard = (await since(start))[0].filter((sample) => sample !== 0)
    expect(timeOf(heard[Math.round(0.01 * RATE)])).toBeCloseTo(position + 0.01, 3)
  })

  test('seeks to the sample, and its position follows the audio clock', async () => {
    const { sound, listen, since, until } = await studio()
    const timeOf = defineRamp(sound)
    const stream = sound.play('ramp', { rate: 0.5 })
    await listen()
    stream.pause()
    await listen()
    const start = context.currentTime
    stream.seekFrame(50 * RATE).play()
    await until(() => stream.position > 50.2)
    expect(stream.position - 50).toBeLessThanOrEqual((context.currentTime - start) / 2 + 0.001)
    const heard = (await since(start))[0].filter((sample) => sample !== 0)
    expect(timeOf(heard[Math.round(0.01 * RATE)])).toBeCloseTo(50.005, 3)
    stream.seek(20)
    expect(timeOf((await listen())[0][0])).toSatisfy((time) => time > 20 && time < 50)
  })

  test('fades in a straight line on the audio thread', async () => {
    const { sound, since, until, levels } = await studio()
    const stream = sound.play('level', { loop: true })
    await levels()
    const start = context.currentTime
    stream.fade(0, 2, 'release')
    await until(() => stream.state === 'released')
    const [left] = await since(start)
    const timeAt = (level) => left.findIndex((sample) => sample < level) / RATE
    expect([timeAt(0.2) - timeAt(0.3), timeAt(0.1) - timeAt(0.2), left.at(-1)]).toEqual(about(0.4, 0.4, 0))
  })
})

describe('the mix', () => {
  test('buses scale and mute, and the menu plays through a pause', async () => {
    const { app, sound, levels } = await studio()
    sound.play('level', { loop: true, bus: 'music' })
    sound.play('level', { loop: true, bus: 'menu', volume: 0.2 })
    sound.bus('music').volume = 0.5
    expect(await levels()).toEqual(about(0.35, 0.35))
    sound.bus('music').muted = true
    expect(await levels()).toEqual(about(0.1, 0.1))
    sound.bus('music').muted = false
    sound.bus('master').volume = 2
    expect(await levels()).toEqual(about(0.7, 0.7))
    app.time.paused = true
    expect(await levels()).toEqual(about(0.2, 0.2))
  })

  test('only the loudest are heard, and one that gets a voice comes in where it has got to', async () => {
    const { sound, define, listen } = await studio()
    sound.maxVoices = 2
    const tones = [400, 1000, 2000]
    for (const [index, hertz] of tones.entries()) {
      define(`${hertz}`, 0.1, sine(hertz))
      sound.play(`${hertz}`, { loop: true, volume: [0.6, 0.2, 0.4][index] })
    }
    const timeOf = defineRamp(sound)
    const quiet = sound.play('ramp', { volume: 0.1 })
    const [left] = await listen(0.4)
    expect(tones.map((hertz) => amplitudeAt(left, hertz, RATE))).toEqual(about(0.3, 0, 0.2))
    const { position } = quiet
    sound.maxVoices = 1
    quiet.volume = 1
    expect(position).toBeGreaterThan(0.5)
    expect(timeOf((await listen())[0][0])).toBeGreaterThan(position)
  })

  test('a NaN written to a column silences that source alone', async () => {
    const { world, levels } = await studio()
    const [source] = [-1, 1].map((x) =>
      world.spawn(Transform({ position: [x, 0, 0] }), SoundSource({ sound: 'level', loop: true })),
    )
    await levels()
    world.store(Transform).position.x[source] = Number.NaN
    expect(await levels()).toEqual(about(0, 0.5))
  })

  test('a disposed app disconnects all its nodes, and leaves another sounding', async () => {
    const [other, { app, sound, levels }] = [await studio(), await studio()]
    other.sound.play('level', { loop: true, volume: 0.2 })
    await other.levels()
    const [connect, disconnect] = ['connect', 'disconnect'].map((name) => vi.spyOn(AudioNode.prototype, name))
    sound.play('level', { loop: true, position: [1, 0, 0] })
    expect(await levels()).toEqual(about(0.1, 0.6))
    app.dispose()
    expect(connect.mock.contexts.filter((node) => !disconnect.mock.contexts.includes(node))).toEqual([])
    vi.restoreAllMocks()
    expect(await other.levels()).toEqual(about(0.1, 0.1))
  })

  test('while the context is locked, one-shots are dropped and loops wait for a click', async () => {
    const { app, sound, define, until, levels } = await studio()
    define('long', 128, () => 0.25)
    await context.suspend()
    await until(() => sound.state === 'locked')
    const [shot, loop] = [sound.play('long'), sound.play('level', { loop: true })]
    for (const seconds of [1, 1]) app.step(seconds)
    expect([shot.position > 0, loop.position]).toEqual([true, 0])
    await click()
    await until(() => sound.state === 'unlocked')
    expect([await levels(), shot.state]).toEqual([about(0.5, 0.5), 'playing'])
  })
})

describe('a feed', () => {
  test.each([RATE, 11_025])('at %d Hz plays its blocks without seams, and silence when dry', async (sampleRate) => {
    const { sound, since, until, listen } = await studio()
    const feed = createFeed({ sampleRate, capacity: 3 * sampleRate })
    sound.define('feed', feed)
    const stream = sound.play('feed')
    const tone = samplesOf(0.5, sine(200), sampleRate)
    const start = context.currentTime
    // The second round wraps round the ring. Each begins with silence, to be ahead whatever holds up this thread.
    for (const round of [1, 2]) {
      await until(() => true)
      feed.write(new Float32Array(1.2 * sampleRate))
      for (let at = 0; at < tone.length; at += 101) feed.write(tone.subarray(at, at + 101))
      await until(() => feed.queued === 0)
      expect(peak((await listen())[0])).toBe(0)
      expect(stream.frame).toBe(round * (1.2 * sampleRate + tone.length))
    }
    const [left] = await since(start)
    const energy = left.reduce((sum, sample) => sum + sample * sample, 0) / RATE
    expect([energy, pitchOf(left, RATE) / 200]).toEqual(about(0.125, 1))
    const begin = left.findIndex((sample) => sample !== 0)
    expect(peak(steps(left.subarray(begin, begin + 0.49 * RATE)))).toBeLessThan((1.01 * Math.PI * 200) / RATE)
    feed.close()
    await until(() => stream.state === 'released')
  })
})

describe('a file', () => {
  test("is decoded, and counts frames at its own rate and not the device's", async () => {
    const { sound, listen } = await studio()
    const clip = await sound.load('file', urlOf(wav(samplesOf(0.5, sine(300), 8000), 8000)))
    expect([clip.sampleRate, clip.frames]).toEqual([8000, 4000])
    sound.play('file', { loop: true })
    expect(amplitudeAt((await listen(0.2))[0], 300, RATE)).toBeCloseTo(0.5, 2)
  })

  test('is streamed through gain, bus and pan, and can seek, pause, change rate, loop and end', async () => {
    const { sound, listen, until } = await studio()
    const samples = samplesOf(100, (time) => sine(time < 60 ? 300 : 500)(time), 8000)
    const clip = await sound.load('file', urlOf(wav(samples, 8000)), { streamed: true })
    expect([clip.streamed, clip.frames]).toEqual([true, 800_000])
    sound.bus('music').volume = 0.5
    const stream = sound.play('file', { bus: 'music', volume: 0.8, position: [1, 0, 0] })
    const told = []
    for (const type of ['mark', 'loop', 'end']) stream.on(type, ({ frame }) => told.push(`${type} ${frame}`))

    /** An element starts in its own time, and may stall. */
    async function hear(hertz) {
      for (;;) {
        const [left, right] = await listen(0.1)
        const isRight = Math.abs(pitchOf(right, RATE) - hertz) < 1 && Math.abs(peak(right) - 0.2) < 0.005
        if (isRight) return expect(peak(left)).toBeLessThan(1e-6)
      }
    }
    await hear(300)
    stream.seek(61)
    await hear(500)
    stream.pause()
    const { position } = stream
    expect([peak((await listen())[1]), stream.position]).toEqual([0, position])
    stream.play().rate = 2
    await hear(1000)
    stream.loop = true
    stream.addMark(799_000).seek(99.5)
    await hear(600)
    stream.seek(99.5).loop = false
    await until(() => stream.state === 'released')
    expect(told).toEqual(['mark 799000', 'loop 800000', 'mark 799000', 'end 800000'])
  })

  test.each([false, true])('that is no sound fails with its URL (streamed: %s)', async (streamed) => {
    const { sound, logged, levels } = await studio()
    const url = urlOf('<!doctype html>')
    const loading = sound.load('file', url, { streamed })
    const [bad] = ['file', 'level'].map((name) => sound.play(name, { loop: true }))
    await expect(loading).rejects.toMatchObject({ code: 'SOUND_FAILED', message: expect.stringContaining(url) })
    expect([await levels(), bad.state, logged.length]).toEqual([about(0.5, 0.5), 'released', 1])
  })
})
