import {
  type App,
  type AppOptions,
  createApp,
  createRandom,
  decodeSave,
  encodeSave,
  fixedSequencesPlugin,
  hashWorld,
  lightAt,
  restoreSnapshot,
  Transform,
  takeSnapshot,
} from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { shell } from '../../demos/shared/shell/plugin.ts'
import { CAMPAIGN } from '../../demos/starfall/campaign/campaign.ts'
import { Actor, Blade, Bolt, Hazard, Mote, Pod, Seeker, Ship } from '../../demos/starfall/game/components.ts'
import { cos, sin } from '../../demos/starfall/game/maths.ts'
import { starfall } from '../../demos/starfall/game/plugin.ts'
import { healthOfQueen } from '../../demos/starfall/game/queen.ts'
import { Radar } from '../../demos/starfall/game/radar.ts'
import { Arena, Game, newGame, type Upgrade } from '../../demos/starfall/game/state.ts'
import { scenery } from '../../demos/starfall/scenery/plugin.ts'
import { soundtrack } from '../../demos/starfall/sound/plugin.ts'
import { longTest } from '../support/long.ts'
import { createPilot } from './pilot.ts'

/** Players decide this often, in seconds. */
const FRAME = 2 / 15

function tap(app: App, control: string): void {
  app.input.press(control)
  app.input.release(control)
  app.step()
  app.step()
}

function create(options: AppOptions = {}) {
  const app = createApp({ capacity: 24_000, ...options })
  onTestFinished(() => app.dispose())
  return app.use(shell).use(fixedSequencesPlugin).use(starfall)
}

function open(options?: AppOptions) {
  const app = create(options)
  tap(app, 'Enter')
  return { app, game: app.world.resource(Game), screens: app.service(shell) }
}

/** A game whose opening has been skipped. */
function launch(options?: AppOptions) {
  const opened = open(options)
  tap(opened.app, 'Enter')
  return opened
}

function record(app: App, name: string): string[] {
  const heard: string[] = []
  app.events.on(name, (_, fullName) => void heard.push(fullName))
  return heard
}

/** Plays until the game has ended or the time is up. */
function play(app: App, seconds: number, player?: () => void): void {
  for (let frame = 0; frame * FRAME < seconds && !['won', 'lost'].includes(app.service(shell).current); frame++) {
    player?.()
    app.step(FRAME)
  }
}

/** From the opening. */
function skipTo({ world, events }: App, chapter: string, levels: Record<Upgrade, number>): void {
  Object.assign(world.resource(Game), { chapter: CAMPAIGN.findIndex(({ name }) => name === chapter) - 1, levels })
  events.notify('ship.launch')
}

const poseOfShip = ({ world }: App) => world.get(world.query(Ship)[0], Transform)
const shipX = (app: App) => poseOfShip(app).position[0]

describe('the campaign', () => {
  test('is won in about five minutes, against ten thousand at once, with no maths that varies by browser', () => {
    const { app, game, screens } = launch()
    const { world } = app
    const unsafe = new Set<string>()
    for (const name of ['sin', 'cos', 'tan', 'atan2', 'acos', 'hypot', 'exp', 'pow', 'random'] as const) {
      const real: (...numbers: number[]) => number = Math[name]
      onTestFinished(() => void Object.assign(Math, { [name]: real }))
      Math[name] = (...numbers: number[]) => {
        if (app.time.inFixedStep) unsafe.add(name)
        return real(...numbers)
      }
    }
    const { halfWidth, halfHeight } = world.resource(Arena)
    const { x, y, z } = world.store(Transform).position
    const isInFight = (e: number) => Math.abs(x[e]) < halfWidth && Math.abs(y[e]) < halfHeight && z[e] > -1
    const crowded = new Set<string>()
    const wounds = record(app, 'queen.wounded')
    const pilot = createPilot(app)
    play(app, 400, () => {
      pilot()
      const { name } = CAMPAIGN[game.chapter]
      if (crowded.has(name) || world.count(Mote) < 10_000) return
      if (world.query(Mote).filter(isInFight).length >= 10_000) crowded.add(name)
    })
    expect([screens.current, wounds.length, [...unsafe]]).toEqual(['won', 3, []])
    expect(game.seconds).toBeGreaterThan(240)
    expect([...crowded]).toEqual(expect.arrayContaining(['The Narrows', 'Maelstrom']))
  })

  longTest('is won from another seed on a phone, as the music swells and ebbs', () => {
    // Half as many steps, to spare the time.
    const { app, game, screens } = launch({ seed: 2, fixedStep: 1 / 30 })
    Object.assign(app.view, { width: 390, height: 844 })
    const sound = app.use(soundsPlugin).service(soundsPlugin)
    const started = vi.spyOn(sound, 'play')
    app.use(soundtrack)
    const layers = started.mock.results.map(({ value }) => value)
    started.mockRestore()
    const heard = new Map<string, number>()
    const pilot = createPilot(app)
    play(app, 400, () => {
      pilot()
      heard.set(CAMPAIGN[game.chapter].name, layers.filter(({ volume }) => volume > 0.5).length)
    })
    expect(screens.current).toBe('won')
    expect(['Outriders', 'Mantas', 'Maelstrom', 'Her Heart', 'Finale'].map((name) => heard.get(name))).toEqual([
      2, 3, 4, 5, 1,
    ])
  })

  test('lets the weakest guns through to the Queen', () => {
    const { app, game } = open({ fixedStep: 1 / 30 })
    skipTo(app, 'The Queen', { spread: 0, lance: 0, seekers: 3, blades: 3 })
    const pilot = createPilot(app)
    play(app, 25, pilot)
    expect([game.shields > 0, healthOfQueen(app.world) < 0.75]).toEqual([true, true])
  })

  test.each([1, 2, 3])('is lost by an idle player (seed %i), and a restart resets everything', (seed) => {
    const { app, game, screens } = open({ seed })
    const [fresh, actors] = [structuredClone(game), app.world.count(Actor)]
    play(app, 90)
    expect([screens.current, game.shields]).toEqual(['lost', 0])
    tap(app, 'KeyR')
    expect([game, app.world.count(Actor)]).toEqual([fresh, actors])
    expect({ ...game, seconds: 0 }).toEqual(newGame())
  })
})

describe('Starfall', () => {
  test('the opening keeps the controls, and ends with the ship where a skip puts it', () => {
    const { app, game } = open()
    const [captions, shots, chapters] = ['caption', 'shot', 'chapter'].map((name) => record(app, name))
    app.input.press('ArrowRight')
    app.input.press('GamepadRightTrigger')
    play(app, 4.9)
    expect([captions.length, shots.length, chapters.length]).toEqual([2, 0, 0])
    app.input.release('ArrowRight')
    play(app, 0.5)
    expect([game.inCutscene, chapters.length]).toEqual([false, 1])
    expect(poseOfShip(app)).toEqual(poseOfShip(launch().app))
  })

  test('a skip drops what is left of the opening', () => {
    const { app } = launch()
    const captions = record(app, 'caption')
    play(app, 6)
    expect(captions).toEqual([])
  })

  test.each<[Upgrade, (app: App, shots: string[]) => number]>([
    ['spread', ({ world }) => world.count(Bolt) - 3],
    ['lance', (_, shots) => shots.filter((name) => name === 'shot.lance').length],
    ['seekers', ({ world }) => world.count(Seeker)],
    ['blades', ({ world }) => world.count(Blade)],
  ])('a pod of %s adds to what the ship fires, and ends the offer', (upgrade, extras) => {
    const [plain, armed] = [launch().app, launch().app]
    const { position } = poseOfShip(armed)
    armed.world.spawn(Transform({ position }), Pod({ upgrade, age: 2 }))
    armed.world.spawn(Transform({ position: [20, 0, 0] }), Pod({ slot: 1 }))
    armed.step()
    const [before, after] = [plain, armed].map((app) => {
      const shots = record(app, 'shot')
      tap(app, 'Space')
      return extras(app, shots)
    })
    expect([before, after > 0, armed.world.count(Pod)]).toEqual([0, true, 0])
  })

  test('a full nova clears the swarm around the ship, and an empty one does nothing', () => {
    const { app, game } = launch()
    play(app, 3)
    tap(app, 'KeyE')
    play(app, 0.2)
    expect(game.kills).toBe(0)
    game.charge = 1
    tap(app, 'KeyE')
    play(app, 0.9)
    expect(game.kills).toBeGreaterThan(100)
    expect(game.charge).toBeLessThan(0.1)
  })

  test('an explosion lights what is below it, for a moment', () => {
    const { app } = launch()
    const red = () => lightAt(app.world, [25, 10, -10])[0]
    app.events.notify('explosion', { x: 25, y: 10, radius: 2 })
    expect(red()).toBeGreaterThan(10)
    play(app, 1)
    expect(red()).toBe(0)
  })

  test('the whole game, backdrop and all, goes on alike after a rewind and from a save', async () => {
    const [app, other] = [create(), create()].map((each) => each.use(soundsPlugin).use(scenery).use(soundtrack))
    tap(app, 'Enter')
    const game = app.world.resource(Game)
    skipTo(app, 'The Queen', { spread: 1, lance: 1, seekers: 1, blades: 0 })
    app.input.press('Space')
    play(app, 6.5)
    const [snapshot, bytes] = [takeSnapshot(app), encodeSave(app)]
    play(app, 1.5)
    const hash = hashWorld(app)
    expect(game.kills).toBeGreaterThan(100)

    restoreSnapshot(app, snapshot)
    restoreSnapshot(other, await decodeSave(other, bytes))
    for (const each of [app, other]) play(each, 1.5)
    expect([hashWorld(app), hashWorld(other)]).toEqual([hash, hash])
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

  test('the radar finds what a search of every hazard does', () => {
    const { world } = create()
    const random = createRandom(4)
    const hazards = Array.from({ length: 3000 }, (_, i) => {
      const [x, y, radius] = [random.range(-60, 60), random.range(-60, 22), i % 100 ? 0.25 : 3].map(Math.fround)
      return { x, y, radius, e: world.spawn(Transform({ position: [x, y, 0] }), Hazard({ radius, health: 1 })) }
    })
    const radar = world.resource(Radar)
    radar.rebuild(world)
    for (let i = 0; i < 100; i++) {
      const [x, y, reach, rise] = [random.range(-60, 60), random.range(-60, 20), random.range(0, 9), (i % 2) * 20]
      const touches = (h: (typeof hazards)[0]) =>
        Math.hypot(h.x - x, Math.max(y - h.y, h.y - y - rise, 0)) < reach + h.radius
      expect(radar.touching(world, x, y, reach, rise).toSorted()).toEqual(
        hazards
          .filter(touches)
          .map(({ e }) => e)
          .toSorted(),
      )
    }
  })

  test("its own sine and cosine are close to the language's", () => {
    for (let angle = -40; angle < 40; angle += 0.07) {
      expect(Math.hypot(sin(angle) - Math.sin(angle), cos(angle) - Math.cos(angle))).toBeLessThan(0.002)
    }
  })
})
