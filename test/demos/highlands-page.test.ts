import { expect, test } from 'vitest'
import { HURRY, METER, PHONE, useBuiltDemos } from './game-page.ts'

const demos = useBuiltDemos('highlands')

test('Highlands goes from title to a penned flock, a pause and a restart, with sound', async () => {
  const { page, errors, until } = await demos.openGame('highlands/', [HURRY, METER])
  await page.keyboard.press('Enter')
  await until({ screen: 'playing', day: 1, penned: 0 })
  await page.keyboard.down('KeyW')
  await page.waitForFunction('loudness() > 0.005')
  await page.waitForSelector('body:not([data-penned="0"]):not([data-score="0"])')
  await page.keyboard.up('KeyW')

  await page.keyboard.press('KeyP')
  await until({ screen: 'paused' })
  await page.keyboard.press('KeyR')
  await until({ screen: 'playing', penned: 0, score: 0 })
  expect(errors).toEqual([])
})

test('Highlands fits a phone, where two thumbs run and sprint', async () => {
  const { page, errors, until } = await demos.openGame('highlands/', [HURRY], PHONE)
  await page.tap('[data-choice="start"]')
  await until({ screen: 'playing', breath: 100 })
  const boxes = await Promise.all(
    ['[data-stick]', '[data-action="sprint"]', '[data-action="bark"]'].map((each) => page.locator(each).boundingBox()),
  )
  const edges = boxes.flatMap(({ x, width }) => [x, x + width])
  expect([0, ...edges, 390]).toEqual([0, ...edges, 390].sort((a, b) => a - b))

  const [stick, sprint] = boxes
  const touchPoints = [
    { id: 1, x: stick.x + stick.width / 2, y: stick.y + 10 },
    { id: 2, x: sprint.x + sprint.width / 2, y: sprint.y + sprint.height / 2 },
  ]
  const session = await page.context().newCDPSession(page)
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints })
  await page.waitForSelector('body:not([data-breath="100"])')
  expect(errors).toEqual([])
})
