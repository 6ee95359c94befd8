import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type App, collectionsPlugin, createApp, openSlots, sectorsPlugin, Transform } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { loadPhysics } from 'colonnade/physics'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { shell } from '../../demos/shared/shell/plugin.ts'
import { tap } from '../../demos/shared/tap.ts'
import { createArt } from '../../demos/vault/art/library.ts'
import { checkpoints } from '../../demos/vault/game/checkpoints.ts'
import { Guard, Thief } from '../../demos/vault/game/components.ts'
import { openLevel } from '../../demos/vault/game/director.ts'
import { Heist } from '../../demos/vault/game/heist.ts'
import { vault } from '../../demos/vault/game/plugin.ts'
import { show } from '../../demos/vault/show/plugin.ts'
import { soundtrack } from '../../demos/vault/sound/plugin.ts'
import { burglar } from './burglar.ts'

/** Players decide this often, in seconds. */
const FRAME = 1 / 15
const WINGS = ['hall', 'crypt', 'treasury', 'escape']

const art = createArt()
const saves = mkdtempSync(join(tmpdir(), 'colonnade-vault-'))
beforeAll(() => loadPhysics())
afterAll(() => rmSync(saves, { recursive: true }))

/** The game without its page, at the title. Games of one `player` share their checkpoint. */
async function launch(player: string, { seed = 1, hasSound = false } = {}) {
  const complaints: unknown[] = []
  const app = createApp({ seed, capacity: 4096, log: { level: 'warn', sinks: [(entry) => complaints.push(entry)] } })
  onTestFinished(() => {
    app.dispose()
    expect(complaints).toEqual([])
  })
  const keeper = checkpoints(openSlots(join(saves, player)))
  app.use(shell).use(soundsPlugin).use(vault(art)).use(keeper).use(show)
  if (hasSound) app.use(soundtrack)
  await openLevel(app)
  const screens = app.service(shell)

  async function frame(): Promise<void> {
    app.step(FRAME)
    await app.service(keeper).whenSettled()
  }
  async function press(key: string): Promise<void> {
    tap(app.input, key)
    for (let count = 0; count < 4; count++) await frame()
  }
  /** Follows a plan to its end or the game's, or for a minute. */
  async function play(plan: Iterator<void>, seconds = 60): Promise<void> {
    for (let left = seconds; left > 0 && screens.current === 'playing' && !plan.next().done; left -= FRAME)
      await frame()
  }
  const thief = () => app.world.get(app.world.first(Thief), Thief)
  const place = () => app.world.get(app.world.first(Thief), Transform).position
  const wait = (seconds: number) =>
    play(
      burglar(app).until(() => false),
      seconds,
    )
  await press('KeyX')
  return { app, screens, press, play, wait, thief, place, plans: burglar(app), heist: () => app.world.resource(Heist) }
}

const wingsOf = (app: App) => WINGS.filter((name) => app.service(collectionsPlugin).stateOf(name) === 'loaded')

test('a burglar wins, while wings stream in and out, and starts again with nothing left over', async () => {
  const { app, screens, press, play, wait, plans, heist, thief } = await launch('winner', { hasSound: true })
  await press('Enter')
  const entities = app.world.count()
  expect(wingsOf(app)).toEqual(['hall'])
  expect(app.service(sectorsPlugin).isSeen(app.world.find('north passage'))).toBe(false)
  await play(plans.hall())
  await wait(1)
  expect(wingsOf(app)).toEqual(['crypt'])
  await play(plans.crypt())
  await wait(1)
  expect(wingsOf(app)).toEqual(['treasury'])
  await play(plans.treasury())
  await play(plans.getaway())
  expect(screens.current).toBe('won')
  expect(heist().loot).toBeGreaterThan(5000)
  expect(screens.menus.title).toEqual(['start'])

  await press('KeyR')
  await wait(3)
  expect([wingsOf(app), heist().loot, heist().deadline, thief().hearts]).toEqual([['hall'], 0, null, 3])
  expect(app.world.count()).toBe(entities)
})

test('an idle player is found and caught', async () => {
  const { screens, press, wait, thief, heist } = await launch('idler')
  await press('Enter')
  await wait(60)
  expect([screens.current, thief().hearts]).toEqual(['lost', 0])
  expect(heist().seconds).toBeGreaterThan(15)
})

test('a door stays shut without its key', async () => {
  const { app, press, play, plans, place } = await launch('keyless')
  let rattles = 0
  app.events.on('gate.locked', () => void rattles++)
  await press('Enter')
  await play(plans.go('run', [0, -16]), 6.5)
  expect(rattles).toBe(1)
  expect(place()[2]).toBeGreaterThan(-12.5)
})

test('a gamepad starts the game, sneaks, walks and turns', async () => {
  const { app, press, thief, place } = await launch('pad')
  await press('GamepadA')
  app.input.drive('GamepadLeftY', -1)
  app.input.drive('GamepadRightX', 0.5)
  await press('GamepadB')
  expect([thief().isSneaking, thief().heading < -0.1, place()[2] < 10.4]).toEqual([true, true, true])
})

test.each([
  { gait: 'standing', isSeen: true },
  { gait: 'ducking', isSeen: false },
])('a thief $gait behind a tomb is seen: $isSeen', async ({ gait, isSeen }) => {
  const { app, press, wait } = await launch(gait)
  const { world } = app
  await press('Enter')
  if (gait === 'ducking') await press('KeyC')
  const guard = world.query(Guard).find((each) => world.parentOf(each) === world.find('great hall'))
  world.set(guard, Guard, { route: null, heading: -Math.PI / 2 })
  world.set(guard, Transform, { position: [0, 0.02, 0] })
  world.set(world.first(Thief), Transform, { position: [4, 0.02, 0] })
  await wait(0.5)
  expect(world.get(guard, Guard).suspicion > 0).toBe(isSeen)
})

test('a checkpoint continues in a fresh app, again after the portcullis has fallen, and on to a win', async () => {
  const first = await launch('returner')
  await first.press('Enter')
  await first.play(first.plans.hall())
  await first.wait(1)

  const { app, screens, press, play, wait, plans, heist, thief } = await launch('returner', { seed: 2 })
  expect(screens.choices).toEqual(['continue', 'start'])
  await press('Enter')
  expect([screens.current, wingsOf(app), heist().loot]).toEqual(['playing', ['crypt'], first.heist().loot])
  await play(plans.crypt())
  await wait(1)
  await play(plans.treasury())
  await play(plans.go('run', [29.2, -12], [30, -9], [30, -4]))
  await wait(25)
  expect([screens.current, thief().hearts > 0]).toEqual(['lost', true])

  for (let second = 0; second < 5; second++) await press('KeyX')
  await press('Enter')
  expect([screens.current, wingsOf(app), heist().deadline]).toEqual(['playing', ['treasury'], null])
  await play(plans.treasury())
  await play(plans.getaway())
  expect(screens.current).toBe('won')
})
