import { type App, createApp, fixedSequencePlugin, Transform } from 'colonnade'
import { soundPlugin } from 'colonnade/audio'
import { describe, expect, onTestFinished, test } from 'vitest'
import { shell } from '../../demos/shared/shell/plugin.ts'
import { Actor, Bolt, Enemy, Ship } from '../../demos/starfall/game/components.ts'
import { starfall } from '../../demos/starfall/game/plugin.ts'
import { Game, newGame } from '../../demos/starfall/game/state.ts'
import { scenery } from '../../demos/starfall/scenery.ts'
import { soundtrack } from '../../demos/starfall/sound/plugin.ts'
import { pilot } from './pilot.ts'

/** Players decide this often, in seconds. */
const FRAME = 1 / 15

function tap(app: App, control: string): void {
  app.input.press(control)
  app.input.release(control)
  app.step()
}

function open(seed = 1) {
  const app = createApp({ seed }).use(shell).use(fixedSequencePlugin).use(starfall)
  onTestFinished(() => app.dispose())
  tap(app, 'Enter')
  return { app, game: app.world.resource(Game) }
}

/** A game whose opening has been skipped. */
function launch(seed = 1) {
  const opened = open(seed)
  tap(opened.app, 'Enter')
  return opened
}

function record(app: App, name: string): string[] {
  const heard: string[] = []
  app.events.on(name, (_, fullName) => heard.push(fullName))
  return heard
}

/** Plays until the ship is lost or the time is up, and returns the game seconds that it lasted. */
function play(app: App, seconds: number, player?: (app: App) => void): number {
  let frames = 0
  for (; frames * FRAME < seconds && app.service(shell).current !== 'lost'; frames++) {
    player?.(app)
    app.step(FRAME)
  }
  return frames * FRAME
}

function shipX({ world }: App): number {
  return world.get(world.query(Ship)[0], Transform).position[0]
}

describe('Starfall', () => {
  test.each([1, 2])('an idle player loses, and a pilot outlasts and outscores them (seed %i)', (seed) => {
    const idle = launch(seed)
    const lasted = play(idle.app, 90)
    expect(idle.app.service(shell).current).toBe('lost')

    const { app, game } = launch(seed)
    play(app, lasted + 20, pilot)
    expect(app.service(shell).current).toBe('playing')
    expect(game.wave).toBeGreaterThan(idle.game.wave)
    expect(game.score).toBeGreaterThan(idle.game.score * 2)
  })

  test('the same seed and input give the same score, and another seed does not', () => {
    const [first, again, other] = [5, 5, 6].map((seed) => {
      const { app, game } = launch(seed)
      play(app, 15, pilot)
      return game.score
    })
    expect(again).toBe(first)
    expect(other).not.toBe(first)
  })

  test('a restart resets everything, but a key still mashed does not skip the score', () => {
    const { app, game } = open()
    const actors = app.world.count(Actor)
    play(app, 90)
    tap(app, 'Space')
    expect(app.service(shell).current).toBe('lost')
    app.step(1)
    tap(app, 'Space')
    expect(game).toEqual(newGame())
    expect(app.world.count(Actor)).toBe(actors)
  })

  test('the opening keeps the controls, and ends with the ship where a skip puts it', () => {
    const { app, game } = open()
    const [captions, shots, waves] = ['opening', 'shot', 'wave'].map((name) => record(app, name))
    const pose = ({ world }: App) => world.get(world.query(Ship)[0], Transform)
    app.input.press('ArrowRight')
    app.input.press('GamepadRightTrigger')
    play(app, 5)
    expect([captions.length, shots.length, waves.length]).toEqual([2, 0, 0])
    app.input.release('ArrowRight')
    play(app, 0.5)
    expect(game.inOpening).toBe(false)
    expect(waves).toEqual(['wave.start'])
    expect(pose(app)).toEqual(pose(launch().app))
  })

  test('a skip drops what is left of the opening, and so does a restart', () => {
    const skipped = launch().app
    const captions = record(skipped, 'opening')
    play(skipped, 6)
    expect(captions).toEqual([])

    const { app, game } = open()
    const heard = record(app, 'game')
    play(app, 3)
    tap(app, 'KeyP')
    tap(app, 'KeyR')
    play(app, 4)
    expect(game.inOpening).toBe(true)
    play(app, 2)
    expect(heard).toEqual(['game.start', 'game.play'])
  })

  test('a wave brings its attacks, and then the next wave', () => {
    const { app, game } = open()
    const attacks = record(app, 'attack')
    tap(app, 'Enter')
    play(app, 16, pilot)
    expect(attacks.toSorted()).toEqual([...Array(3).fill('attack.meteor'), ...Array(4).fill('attack.ribbon')])
    play(app, 2, pilot)
    expect(game.wave).toBe(2)
  })

  test('sound follows the game without changing it', () => {
    const [silent, { app, game }] = [launch(), launch()]
    app.use(soundPlugin).use(soundtrack)
    const ended = new Set<string>()
    app.events.on('sound.ended', ({ stream }) => ended.add(stream.clip.name))
    play(silent.app, 12, pilot)
    play(app, 12, pilot)
    expect(game.score).toBe(silent.game.score)
    expect([...ended]).toEqual(expect.arrayContaining(['bolt', 'pop', 'boom']))
  })

  test('a pause holds everything still', () => {
    const { app } = launch()
    play(app, 3)
    tap(app, 'KeyP')
    const snapshot = () => app.world.query(Enemy).map((e) => app.world.get(e, Transform))
    const before = snapshot()
    play(app, 1)
    expect(app.service(shell).current).toBe('paused')
    expect(snapshot()).toEqual(before)
    tap(app, 'KeyP')
    app.step()
    expect(snapshot()).not.toEqual(before)
  })

  test.each<[string, (input: App['input']) => void]>([
    [
      'keyboard',
      (input) => {
        input.press('ArrowRight')
        input.press('Space')
      },
    ],
    [
      'mouse',
      (input) => {
        input.inject({ type: 'mouse.move', x: 1000, y: 600, dx: 0, dy: 0 })
        input.press('MouseLeft')
      },
    ],
    [
      'gamepad',
      (input) => {
        input.drive('GamepadLeftX', 1)
        input.press('GamepadA')
      },
    ],
    [
      'touch',
      (input) => {
        input.inject({ type: 'touch.start', id: 1, x: 100, y: 600 })
        input.inject({ type: 'touch.move', id: 1, x: 300, y: 600 })
      },
    ],
  ])('the ship flies and fires by %s', (_, use) => {
    const { app } = launch()
    use(app.input)
    play(app, 0.5)
    expect(shipX(app)).toBeGreaterThan(10)
    expect(app.world.count(Bolt)).toBeGreaterThan(0)
  })

  test('30,000 entities of scenery move, of which only part is in view', () => {
    const app = createApp().use(shell).use(fixedSequencePlugin).use(starfall).use(scenery)
    onTestFinished(() => app.dispose())
    app.step()
    const { z } = app.world.store(Transform).position
    const before = z.slice()
    app.step(0.5)
    expect(z.filter((value, e) => value !== before[e]).length).toBeGreaterThanOrEqual(30_000)
    expect(app.stats.visible).toBeLessThan(app.stats.entities * 0.7)
  })
})
