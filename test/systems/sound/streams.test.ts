import { createFeed } from 'colonnade/audio'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'
import { headless, RATE, silence } from './headless.ts'

describe('a stream', () => {
  test('moves by rate × time, and ends in the frame that completes it', () => {
    const { app, sound, news } = headless()
    const stream = sound.play('second', { rate: 0.5, offset: 0.5 })
    for (let frame = 1; frame < 60; frame++) {
      app.step(1 / 60)
      expect(stream.position).toBeCloseTo(0.5 + frame / 120, 9)
    }
    expect([sound.state, stream.state, news]).toEqual(['headless', 'playing', []])
    app.step(1 / 60)
    expect([stream.state, stream.frame, news]).toEqual(['released', RATE, ['end 8000']])
    expect(sound.stats).toEqual({ streams: 0, voices: 0 })
  })

  test('agrees with a model that moves one frame at a time', () => {
    const command = fc.oneof(
      { weight: 4, arbitrary: fc.tuple(fc.constant('step'), fc.nat(30)) },
      fc.tuple(fc.constantFrom('play', 'play', 'pause', 'seekFrame', 'addMark', 'removeMark'), fc.nat(24)),
      fc.tuple(fc.constant('rate'), fc.integer({ min: 1, max: 2 })),
      fc.tuple(fc.constantFrom('loop', 'hold'), fc.boolean()),
    )
    const { app, sound, news } = headless()
    const commands = fc.array(command, { maxLength: 60, size: 'max' })
    const property = fc.property(fc.integer({ min: 1, max: 20 }), commands, (length, commands) => {
      sound.releaseAll()
      app.time.paused = false
      app.step(0)
      news.length = 0
      sound.define('short', silence(length))
      const stream = sound.createStream('short')
      const model = new Model(length)
      for (const [name, value] of [...commands, ['step', 0]]) {
        if (name === 'step') app.step(value / RATE)
        else if (name === 'hold') app.time.paused = value
        else if (name === 'rate' || name === 'loop') stream[name] = value
        else stream[name](value)
        model.apply(name, value)
        expect([stream.frame, stream.state, stream.laps]).toEqual([model.frame, model.state, model.laps])
      }
      expect(news).toEqual(model.news)
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })

  test('calls its own handlers first, in the game loop only, and not once they are unsubscribed', () => {
    const { app, sound, news } = headless()
    const stream = sound.play('second')
    const off = stream.on('pause', (event) => news.push(event))
    app.step(0.25)
    stream.pause()
    expect(news).toEqual([])
    app.step()
    off()
    stream.play().pause()
    app.step()
    expect(news).toEqual([{ stream, frame: 2000 }, 'pause 2000', 'resume 2000', 'pause 2000'])
  })

  test('drops a handler that throws, and tells the others', () => {
    const { app, sound, news } = headless()
    sound.play('second', { loop: true }).on('loop', () => JSON.parse('{'))
    expectError(() => app.step(1), 'HANDLER_FAILED', '"loop"', '"second"')
    app.step(1)
    expect(news).toEqual(['loop 8000', 'loop 8000'])
  })

  test('counts every lap of a very long frame, and tells of the last 64', () => {
    const { app, sound, news } = headless()
    sound.define('tick', silence(1))
    const stream = sound.play('tick', { loop: true })
    app.step(3600)
    expect([stream.laps, news.length]).toEqual([3600 * RATE, 64])
  })

  test('fades in a line while it plays, and stops exactly where a fade out ends', () => {
    const { app, sound, news } = headless()
    const stream = sound.play('second', { volume: 0.8, fadeIn: 0.4, rate: 0.5 })
    app.step(0.1)
    stream.pause()
    app.step(5)
    expect(stream.volume).toBeCloseTo(0.2)
    stream.play().fade(0, 0.4, 'pause')
    app.step(5)
    expect([stream.state, stream.volume, news.at(-1)]).toEqual(['paused', 0, 'pause 2000'])
    stream.play().fade(1, 0.5, 'release')
    stream.volume = 0.5
    app.step(0.6)
    expect([stream.state, stream.volume]).toEqual(['playing', 0.5])
    stream.fade(0, 0.1, 'release')
    app.step(0.1)
    expect(stream.state).toBe('released')
    expect(sound.createStream('second').fade(0, 9, 'release').state).toBe('released')
  })

  test('does nothing once released', () => {
    const { app, sound, news } = headless()
    const stream = sound.play('second')
    stream.release()
    stream.play().seek(0.5).fade(0, 0, 'pause').pause().sync(0.7).release()
    app.step(2)
    expect([stream.state, stream.position, news]).toEqual(['released', 0, []])
  })

  test('follows another clock, and ends only once', () => {
    const { app, sound, news } = headless()
    const stream = sound.createStream('second')
    const after = (...clock) => {
      stream.sync(...clock)
      app.step(0)
      return [stream.position, stream.state]
    }
    expect(after(-1)).toEqual([0, 'paused'])
    expect(after(0.05)).toEqual([0, 'playing'])
    expect(after(0.5, false)).toEqual([0.5, 'paused'])
    for (const time of [2, 3]) expect(after(time)).toEqual([1, 'ended'])
    expect(after(0.25)).toEqual([0.25, 'playing'])
    stream.loop = true
    expect(after(7.99)[0]).toBeCloseTo(0.99)
    expect(after(8.01)[0]).toBeCloseTo(0.99)
    expect(news.filter((each) => each.startsWith('end'))).toHaveLength(1)
  })
})

describe('a bus', () => {
  test('holds its streams when it, the master or the game is paused', () => {
    const { app, sound } = headless()
    sound.defineBus('radio', { pausesWithGame: false })
    const streams = ['effects', 'music', 'menu', 'radio'].map((bus) => sound.play('second', { bus }))
    const framesAfterStep = () => {
      app.step(1 / RATE)
      return streams.map(({ frame }) => frame)
    }
    app.time.paused = true
    expect(framesAfterStep()).toEqual([0, 0, 1, 1])
    sound.bus('music').pausesWithGame = false
    sound.bus('radio').paused = true
    expect(framesAfterStep()).toEqual([0, 1, 2, 1])
    app.time.paused = false
    sound.bus('master').paused = true
    expect(framesAfterStep()).toEqual([0, 1, 2, 1])
    sound.releaseAll('music')
    expect(streams.map(({ state }) => state)).toEqual(['playing', 'released', 'playing', 'playing'])
  })
})

describe('a feed', () => {
  test('is a queue of limited room, which its stream drains as far as it can', () => {
    const { app, sound } = headless()
    const commands = fc.array(fc.tuple(fc.boolean(), fc.nat(20)), { maxLength: 50, size: 'max' })
    const property = fc.property(fc.integer({ min: 1, max: 16 }), commands, (capacity, commands) => {
      const feed = createFeed({ sampleRate: RATE, capacity })
      sound.define('feed', feed)
      const stream = sound.play('feed')
      const queue = []
      let played = 0
      for (const [isWrite, count] of commands) {
        if (isWrite) {
          const block = Float32Array.from({ length: count }, (_, index) => played + queue.length + index)
          const taken = block.slice(0, capacity - queue.length)
          expect(feed.write(block)).toBe(taken.length)
          queue.push(...taken)
        } else {
          app.step(count / RATE)
          played += queue.splice(0, count).length
        }
        expect([stream.frame, feed.queued, feed.room]).toEqual([played, queue.length, capacity - queue.length])
        expect(queue.map((_, index) => feed.rings[0][(played + index) % capacity])).toEqual(queue)
      }
      stream.release()
    })
    fc.assert(property, { seed: 1, numRuns: 200 })
  })

  test('has no length until it is closed, and passes from one stream to the next', () => {
    const { app, sound, news } = headless()
    const feed = createFeed({ sampleRate: RATE })
    const clip = sound.define('feed', feed)
    feed.write(new Float32Array(100))
    const first = sound.play('feed')
    app.step(40 / RATE)
    first.release()
    expect(sound.play('feed').frame).toBe(40)
    app.step(1)
    expect([clip.duration, news]).toEqual([null, []])
    feed.close()
    app.step()
    expect([clip.frames, news]).toEqual([100, ['end 100']])
  })
})

class Model {
  frame = 0
  laps = 0
  state = 'paused'
  news = []
  settings = { rate: 1, loop: false, hold: false }
  marks = new Set()
  isHeld = false
  hasStarted = false
  isFrameNew = true

  constructor(length) {
    this.length = length
  }

  apply(name, value) {
    if (name in this.settings) this.settings[name] = value
    else this[name](value)
  }

  addMark = (frame) => this.marks.add(frame)
  removeMark = (frame) => this.marks.delete(frame)
  pause = () => this.state === 'playing' && this.change({ state: 'paused' })

  play() {
    if (this.state === 'ended') this.seekFrame(0)
    this.change({ state: 'playing' })
  }

  seekFrame(frame) {
    this.frame = this.settings.loop ? frame % this.length : Math.min(frame, this.length)
    this.isFrameNew = true
    if (this.state === 'ended') this.state = 'paused'
  }

  step(frames) {
    this.change({ isHeld: this.settings.hold })
    for (let left = frames * this.settings.rate; this.isMoving(); left--) {
      this.arrive()
      if (left === 0 || !this.isMoving()) break
      this.frame++
      this.isFrameNew = true
    }
  }

  arrive() {
    if (this.isFrameNew && this.marks.has(this.frame)) this.news.push(`mark ${this.frame}`)
    this.isFrameNew = false
    if (this.frame < this.length) return
    this.news.push(`${this.settings.loop ? 'loop' : 'end'} ${this.length}`)
    if (this.settings.loop) {
      this.laps++
      this.seekFrame(0)
      this.arrive()
    } else {
      Object.assign(this, { state: 'ended', hasStarted: false })
    }
  }

  isMoving = () => this.state === 'playing' && !this.isHeld

  change(changes) {
    const wasMoving = this.isMoving()
    Object.assign(this, changes)
    if (wasMoving === this.isMoving()) return
    if (this.hasStarted) this.news.push(`${wasMoving ? 'pause' : 'resume'} ${this.frame}`)
    this.hasStarted = true
  }
}
