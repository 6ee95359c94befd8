import { type App, animationPlugin, createApp, hashWorld, restoreSnapshot, Transform, takeSnapshot } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { expect, onTestFinished, test } from 'vitest'
import { Dog, Sheep } from '../../demos/highlands/game/components.ts'
import { DAYS } from '../../demos/highlands/game/days.ts'
import { findGroups } from '../../demos/highlands/game/groups.ts'
import { FIXED_STEP, highlands } from '../../demos/highlands/game/plugin.ts'
import { Game, groundIn } from '../../demos/highlands/game/state.ts'
import { FOLD, WOODS } from '../../demos/highlands/land/glen.ts'
import { Figure } from '../../demos/highlands/scene/animals.ts'
import { scene } from '../../demos/highlands/scene/plugin.ts'
import { soundtrack } from '../../demos/highlands/sound/plugin.ts'
import { shell } from '../../demos/shared/shell/plugin.ts'
import { tap } from '../../demos/shared/tap.ts'
import { shepherd } from './shepherd.ts'

/** Players decide this often, in seconds. */
const FRAME = 0.2

function launch(seed = 1) {
  const app = createApp({ seed, capacity: 4096, fixedStep: FIXED_STEP }).use(shell).use(highlands)
  onTestFinished(() => app.dispose())
  tap(app.input, 'Enter')
  app.step(FRAME)
  const { world } = app
  const dog = () => world.query(Dog)[0]
  const placeOf = (e: number) => world.get(e, Transform).position
  return { app, world, game: world.resource(Game), dog, placeOf }
}

function play(app: App, seconds: number, player?: (app: App) => void): void {
  for (let frame = 0; frame * FRAME < seconds && app.service(shell).current === 'playing'; frame++) {
    player?.(app)
    app.step(FRAME)
  }
}

test.each([
  { seed: 1, novice: false },
  { seed: 2, novice: true },
])('a shepherd wins all three days, with dry sheep that stay in the fold: %o', ({ seed, novice }) => {
  const { app, world, game, placeOf } = launch(seed)
  const days: number[] = []
  const { y } = world.store(Transform).position
  let lowest = Infinity
  app.events.on('day.done', () => void days.push(game.penned))
  play(app, 450, () => {
    shepherd(app, { novice })
    for (const e of world.query(Sheep)) lowest = Math.min(lowest, y[e])
  })
  expect(app.service(shell).current).toBe('won')
  expect(days.map((penned, day) => penned >= DAYS[day].quota)).toEqual([true, true, true])
  expect(lowest).toBeGreaterThan(0)
  const penned = world.query(Sheep).filter((e) => world.get(e, Sheep).state === 'penned')
  expect(penned).toHaveLength(game.penned)
  expect(Math.max(...penned.map((e) => Math.hypot(placeOf(e)[0], placeOf(e)[2])))).toBeLessThan(FOLD.radius)
})

test('an idle dog loses at nightfall with an empty fold, and may start again', () => {
  const { app, game } = launch()
  play(app, DAYS[0].seconds - 1)
  expect(app.service(shell).current).toBe('playing')
  play(app, 2)
  expect([app.service(shell).current, game.penned]).toEqual(['lost', 0])
  tap(app.input, 'KeyR')
  app.step(FRAME)
  expect([app.service(shell).current, game.hour < 0.01]).toEqual(['playing', true])
})

test('holding forward and nothing else brings in the whole first flock', () => {
  const { app, game } = launch()
  app.input.press('KeyW')
  play(app, 13)
  expect(game.penned).toBe(DAYS[0].flocks[0][2])
})

test('a bark sends a flock off from further than the dog alone does', () => {
  const { app, world } = launch()
  const nearest = () => Math.max(...findGroups(world).map(({ z }) => z))
  const before = nearest()
  play(app, 2)
  expect(Math.abs(nearest() - before)).toBeLessThan(2)
  tap(app.input, 'Space')
  play(app, 2)
  expect(nearest()).toBeLessThan(before - 6)
})

test('a gamepad runs, looks, barks, and sprints until the dog is winded', () => {
  const { app, world, dog, placeOf } = launch()
  const { input } = app
  let barks = 0
  app.events.on('dog.bark', () => void barks++)
  input.inject({ type: 'gamepad.connect', pad: 0, id: 'pad', standard: true })
  input.inject({ type: 'gamepad.axis', pad: 0, index: 1, value: 1 })
  function metresInASecond(): number {
    const from = placeOf(dog())[2]
    play(app, 1)
    return placeOf(dog())[2] - from
  }
  const run = metresInASecond()
  input.inject({ type: 'gamepad.button', pad: 0, index: 1, value: 1 })
  expect(run).toBeGreaterThan(7)
  expect(metresInASecond()).toBeGreaterThan(run * 1.5)
  play(app, 3.4)
  expect(world.get(dog(), Dog)).toMatchObject({ winded: true, sprinting: false })

  input.inject({ type: 'gamepad.button', pad: 0, index: 0, value: 1 })
  input.inject({ type: 'gamepad.axis', pad: 0, index: 2, value: 1 })
  play(app, 0.6)
  expect([barks, world.get(dog(), Dog).outlook < -1]).toEqual([1, true])
})

test('the dog cannot run through a trunk', () => {
  const { app, world, dog, placeOf } = launch()
  const [{ x, z }] = WOODS
  const [{ position }] = groundIn(world).placementsIn(0, { x: [x - 9, x + 9], z: [z - 9, z + 9] })
  world.set(dog(), Transform, { position: [position[0] + 0.1, position[1], position[2] + 2] })
  app.input.press('KeyW')
  for (let step = 0; step < 30; step++) {
    app.step()
    expect(Math.hypot(placeOf(dog())[0] - position[0], placeOf(dog())[2] - position[2])).toBeGreaterThan(0.6)
  }
  expect(placeOf(dog())[2]).toBeLessThan(position[2])
})

test('a game goes on from a snapshot as it did the first time', () => {
  const { app } = launch()
  play(app, 3, shepherd)
  const snapshot = takeSnapshot(app)
  play(app, 6, shepherd)
  const hash = hashWorld(app)
  restoreSnapshot(app, snapshot)
  play(app, 6, shepherd)
  expect(hashWorld(app)).toBe(hash)
})

test('the scene and the sound change nothing in the game, and a bark is heard from the dog', () => {
  const [plain, full] = [launch(), launch()]
  full.app.use(animationPlugin).use(soundsPlugin).use(scene).use(soundtrack)
  const ended: [string, number | null][] = []
  full.app.events.on('sound.end', ({ stream, entity }) => void ended.push([stream.clip.name, entity]))
  for (const { app } of [plain, full]) play(app, 9, shepherd)
  expect(full.game).toEqual(plain.game)
  expect(full.game.penned).toBeGreaterThan(0)
  expect(ended).toContainEqual(['bark', full.dog()])
  expect(full.app.service(animationPlugin).posed).toBeGreaterThan(10)

  // As when the inspector rewinds.
  restoreSnapshot(full.app, takeSnapshot(full.app))
  play(full.app, 0.4)
  expect(full.world.count(Figure)).toBe(full.world.count(Sheep) + 1)
})
