import { expect, test } from 'vitest'
import { HURRY, METER, PHONE, useBuiltDemos } from './game-page.ts'

const demos = useBuiltDemos('vault')

test('the Vault goes from title to a goblet, a pause and a restart, with sound and the inspector', {
  retry: 1,
}, async () => {
  const { page, errors, until } = await demos.openGame('vault/', [HURRY, METER], { deviceScaleFactor: 0.25 })
  await page.keyboard.press('Enter')
  await until({ screen: 'playing', ready: true, goal: 'Find the brass key', loot: 0 })
  expect(await page.isVisible('[data-action="sneak"]')).toBe(false)
  await page.keyboard.down('KeyW')
  await until({ loot: 100 })
  await page.keyboard.up('KeyW')
  await page.waitForFunction('loudness() > 0.005')

  await page.keyboard.press('KeyP')
  await until({ screen: 'paused' })
  await page.waitForFunction('!document.pointerLockElement')
  await page.keyboard.press('KeyR')
  await until({ screen: 'playing', ready: true, loot: 0, hearts: 3 })
  await page.keyboard.press('Backquote')
  await page.getByText('great hall').first().waitFor()
  expect(errors).toEqual([])
})

test('the Vault fits a phone, where thumbs sneak and walk', async () => {
  const { page, errors, until } = await demos.openGame('vault/', [HURRY], PHONE)
  await page.tap('[data-choice="start"]')
  await until({ screen: 'playing', ready: true })
  const boxes = await Promise.all(
    ['[data-stick]', '[data-action="sneak"]', '[data-action="dash"]'].map((each) => page.locator(each).boundingBox()),
  )
  const edges = boxes.flatMap(({ x, width }) => [x, x + width])
  expect([0, ...edges, 390]).toEqual([0, ...edges, 390].sort((a, b) => a - b))

  await page.tap('[data-action="sneak"]')
  await until({ sneaking: true, distance: 19 })
  const [{ x, y, width }] = boxes
  const session = await page.context().newCDPSession(page)
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: x + width / 2, y: y + 10 }] })
  await until({ distance: 18 })
  expect(errors).toEqual([])
})
