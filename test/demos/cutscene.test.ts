import { type App, createApp, Mesh, sequencesPlugin, worldMatrix } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { describe, expect, onTestFinished, test } from 'vitest'
import { projector } from '../../demos/cutscene/projector.ts'
import { DAWN, SECONDS } from '../../demos/cutscene/script/dawn.ts'
import { MOVES } from '../../demos/cutscene/script/moves.ts'
import { soundtrack } from '../../demos/cutscene/sound/plugin.ts'
import { Prop } from '../../demos/cutscene/stage/components.ts'
import { stage } from '../../demos/cutscene/stage/plugin.ts'

const EVERY_STEP = DAWN.map((_, index) => index)

function launch() {
  const problems: string[] = []
  const app = createApp({ capacity: 4096, log: { level: 'warn', sinks: [({ message }) => problems.push(message)] } })
  app.use(sequencesPlugin).use(soundsPlugin).use(stage).use(soundtrack).use(projector)
  onTestFinished(() => {
    app.dispose()
    expect(problems).toEqual([])
  })
  const fired: number[] = []
  const captions: string[] = []
  app.events.on('dawn.step', ({ index }) => fired.push(index))
  app.events.on('dawn.caption', ({ text }) => captions.push(text))
  const film = app.service(projector)
  film.restart()

  function finish(frame = 0.5): string[] {
    for (let seconds = 0; seconds < 2 * SECONDS && !film.ended; seconds += frame) app.step(frame)
    app.step(frame)
    expect(film.ended).toBe(true)
    return picture(app)
  }
  return { app, film, fired, captions, finish, music: () => app.service(soundtrack).music }
}

/** The pose and colour of all that is drawn, and the camera's, whatever ids they were given. */
function picture({ world, view }: App): string[] {
  const rounded = (numbers: ArrayLike<number>) => Array.from(numbers, (value) => Math.round(value * 1000)).join()
  const meshes = world.query(Mesh).map((e) => {
    return `${rounded(worldMatrix(world, e, new Float32Array(16)))} ${rounded(world.get(e, Mesh).color)}`
  })
  return [rounded(view.viewMatrix), ...meshes.sort()]
}

describe('the cutscene', () => {
  test('is plain data', () => {
    expect(JSON.parse(JSON.stringify({ DAWN, MOVES }))).toEqual({ DAWN, MOVES })
  })

  test('ends alike at any frame rate, and through a forward warp', () => {
    const smooth = launch()
    const end = smooth.finish(1 / 60)
    expect(smooth.film.clock).toBeCloseTo(SECONDS)
    expect(smooth.fired.toSorted((a, b) => a - b)).toEqual(EVERY_STEP)
    expect(smooth.app.world.count(Prop)).toBeGreaterThan(150)

    const [choppy, warped] = [launch(), launch()]
    warped.app.step(1)
    warped.film.warp(30)
    expect(choppy.finish(0.37)).toEqual(end)
    expect(warped.finish()).toEqual(end)
    expect(choppy.fired).toEqual(smooth.fired)
    expect(warped.fired).toEqual(smooth.fired)
  })

  test('holds still while paused, and so does its music', () => {
    const { app, film, fired, music } = launch()
    app.step(12)
    app.time.paused = true
    const state = () => [picture(app), film.clock, fired.length, music()?.position]
    const before = state()
    for (let frame = 0; frame < 5; frame++) app.step(1)
    expect(state()).toEqual(before)
    app.time.paused = false
    app.step(0.1)
    expect(picture(app)).not.toEqual(before[0])
  })

  test('repeats nothing after a backward warp, but postpones the rest', () => {
    const { app, film, fired, finish } = launch()
    app.step(12.1)
    const [count, before] = [fired.length, picture(app)]
    film.warp(-8)
    app.step(7.9)
    expect(fired.length).toBe(count)
    expect(picture(app)).toEqual(before)

    const straight = launch()
    expect(finish()).toEqual(straight.finish())
    expect(fired).toEqual(straight.fired)
  })

  test('keeps its music with the clock through warps', () => {
    const { app, film, music } = launch()
    for (const [warp, position] of [
      [9, 10],
      [-4, 7],
      [-100, 1],
    ]) {
      film.warp(warp)
      app.step(1)
      expect(music()?.position).toBeCloseTo(position)
    }
  })

  test('drops the steps that a skip passes, and still ends', () => {
    const { film, fired, finish } = launch()
    film.warp(12, 'skip')
    finish()
    const kept = EVERY_STEP.filter((index) => !((DAWN[index].at ?? 0) > 0 && (DAWN[index].at ?? 0) <= 12))
    expect(fired.toSorted((a, b) => a - b)).toEqual(kept)
  })

  test('waits for the viewer to light the fire, but not for ever', () => {
    const [lit, left] = [launch(), launch()]
    lit.app.step(22)
    lit.app.events.notify('dawn.kindle', true)
    lit.finish()
    left.finish()
    expect(lit.captions.join()).toContain('You light it')
    expect(left.captions.join()).toContain('It lights itself')
    expect(lit.film.clock).toBeCloseTo(left.film.clock - 3)
  })

  test('leaves nothing behind after a restart', () => {
    const { app, film, finish } = launch()
    app.step(28)
    film.restart()
    expect(finish()).toEqual(launch().finish())
  })
})
