import { join } from 'node:path'
import { createApp, decodeReplay, fixedSequencePlugin, hashWorld, playReplay } from 'colonnade'
import { expect, onTestFinished, test } from 'vitest'
import { shell } from '../../demos/shared/shell/plugin.ts'
import { starfall } from '../../demos/starfall/game/plugin.ts'
import { Game } from '../../demos/starfall/game/state.ts'
import { serveDemos } from '../../tools/demo-server.ts'
import { ROOT } from '../../tools/entries.ts'
import { HURRY, METER, useBuiltDemos } from './game-page.ts'

const demos = useBuiltDemos()

test('a Starfall replay recorded in Chromium gives the same hash in Node', async () => {
  const source = await serveDemos()
  onTestFinished(() => source.close())
  const { page, errors } = await demos.openPage()
  await page.goto(source.url)
  const recorder = JSON.stringify(`/@fs/${join(ROOT, 'test/demos/starfall-recorder.ts')}`)
  const recorded: { bytes: number[]; hash: string; score: number } = await page.evaluate(
    `import(${recorder}).then((module) => module.recordStarfall())`,
  )
  expect(errors).toEqual([])
  expect(recorded.score).toBeGreaterThan(500)

  const app = createApp().use(shell).use(fixedSequencePlugin).use(starfall)
  onTestFinished(() => app.dispose())
  const playback = playReplay(app, await decodeReplay(app, Uint8Array.from(recorded.bytes)))
  while (playback.state === 'playing') app.step(1 / 25)
  expect([playback.state, hashWorld(app), app.world.resource(Game).score]).toEqual([
    'ended',
    recorded.hash,
    recorded.score,
  ])
})

test('Starfall goes from title to play, pause, losing and restart, and keeps the best score', async () => {
  // The game seeds itself from the date.
  const { page, errors, shown, until } = await demos.openGame('starfall/?stats', [HURRY, 'Date.now = () => 1'])
  await page.waitForSelector('#stats canvas')

  await page.keyboard.press('Enter')
  await page.waitForSelector('#opening')
  await page.keyboard.press('Enter')
  await page.waitForSelector('#hud')
  await page.keyboard.down('Space')
  await page.waitForSelector('body:not([data-score="0"])')
  await page.keyboard.up('Space')

  await page.keyboard.press('KeyP')
  await page.waitForSelector('#paused')
  await page.keyboard.press('Enter')

  await page.waitForSelector('#lost [aria-current="true"]')
  const score = await shown('score')
  expect(await shown('shields')).toBe('0')
  expect(await shown('best')).toBe(score)

  await page.keyboard.press('Enter')
  await until({ screen: 'playing', score: 0, shields: 4, wave: 1 })

  await page.reload()
  await page.waitForSelector('#title')
  expect(await shown('best')).toBe(score)
  expect(errors).toEqual([])
})

test('Starfall makes sound after a click, until its button mutes it', async () => {
  const { page, errors } = await demos.openGame('starfall/', [METER])
  await page.click('input.volume')
  await page.waitForFunction('loudness() > 0.005')
  await page.click('[data-action="mute"]')
  await page.waitForFunction('loudness() < 0.0001')
  expect(errors).toEqual([])
})
