import { join } from 'node:path'
import { createApp, decodeReplay, fixedSequencesPlugin, hashWorld, playReplay } from 'colonnade'
import { expect, onTestFinished, test } from 'vitest'
import { shell } from '../../demos/shared/shell/plugin.ts'
import { starfall } from '../../demos/starfall/game/plugin.ts'
import { Game } from '../../demos/starfall/game/state.ts'
import { serveBuilt } from '../../tools/built-server.ts'
import { HURRY, METER, PHONE, TIME_LAPSE, useBuiltDemos } from './game-page.ts'

const demos = useBuiltDemos('starfall')

test('a Starfall replay recorded in Chromium gives the same hash in Node', async () => {
  const source = await serveBuilt(join(import.meta.dirname, 'starfall-recorder'))
  onTestFinished(() => source.close())
  const { page, errors } = await demos.openPage()
  await page.goto(source.url)
  const recorded: { bytes: number[]; hash: string; score: number } = await page.evaluate('recordStarfall()')
  expect(errors).toEqual([])
  expect(recorded.score).toBeGreaterThan(200)

  const app = createApp().use(shell).use(fixedSequencesPlugin).use(starfall)
  onTestFinished(() => app.dispose())
  const playback = playReplay(app, await decodeReplay(app, Uint8Array.from(recorded.bytes)))
  while (playback.state === 'playing') app.step(1 / 25)
  expect([playback.state, hashWorld(app), app.world.resource(Game).score]).toEqual([
    'ended',
    recorded.hash,
    recorded.score,
  ])
})

// The game seeds itself from the date.
const SEEDED = 'Date.now = () => 1'

test('Starfall goes from title to play, pause, losing and restart, and keeps the best score', async () => {
  const { page, errors, shown, until } = await demos.openGame('starfall/?stats', [HURRY, SEEDED])
  await page.waitForSelector('#stats canvas')

  await page.keyboard.press('Enter')
  await page.waitForSelector('#cutscene')
  await page.keyboard.press('Enter')
  await page.waitForSelector('#hud')
  await page.keyboard.down('Space')
  await page.waitForSelector('body:not([data-score="0"])')
  await page.keyboard.up('Space')

  await page.keyboard.press('KeyP')
  await page.waitForSelector('#paused')
  await page.keyboard.press('Enter')

  await page.evaluate(TIME_LAPSE)
  await page.waitForSelector('#ending [aria-current="true"]')
  await until({ screen: 'lost', shields: 0, record: true })
  const score = await shown('score')
  expect(await shown('best')).toBe(score)

  await page.keyboard.press('Enter')
  await until({ screen: 'playing', score: 0, shields: 5, chapter: 0 })

  await page.reload()
  await until({ screen: 'title' })
  expect(await shown('best')).toBe(score)
  expect(errors).toEqual([])
})

test('Starfall fits a phone, where taps start it, pause it, mute it and leave it', async () => {
  const { page, errors, until } = await demos.openGame('starfall/', [METER, SEEDED], PHONE)
  const spills = () =>
    page.$$eval('section *', (all) =>
      all.filter((each) => each.getBoundingClientRect().right > innerWidth).map((each) => each.outerHTML),
    )
  expect(await spills()).toEqual([])
  await page.tap('[data-choice="start"]')
  await page.waitForFunction('loudness() > 0.01')
  await page.touchscreen.tap(200, 500)
  await until({ screen: 'playing', cutscene: false })
  expect(await spills()).toEqual([])

  await page.tap('[data-action="pause"]')
  await page.tap('[data-action="mute"]')
  await until({ screen: 'paused', muted: true })
  await page.tap('#paused [data-choice="quit"]')
  await until({ screen: 'title' })
  await page.waitForFunction('loudness() < 0.0001')
  expect(errors).toEqual([])
})
