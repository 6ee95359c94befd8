import { expect, test } from 'vitest'
import { METER, useBuiltDemos } from './game-page.ts'

const demos = useBuiltDemos('cutscene', 'columns')

test('the cutscene is paused and warped by buttons and keys, and its sound follows', async () => {
  const { page, errors } = await demos.openPage()
  const clock = async () => Number(await page.getAttribute('body', 'data-clock'))
  const steps = () => page.locator('#steps tr').allTextContents()
  /** Does something, and gives the seconds by which that moved the clock. */
  async function jump(action: () => Promise<void>): Promise<number> {
    const before = await clock()
    await action()
    await page.waitForSelector(`body:not([data-clock="${before.toFixed(1)}"])`)
    return (await clock()) - before
  }
  await page.addInitScript(METER)
  await page.goto(`${demos.url}cutscene/`)
  await page.waitForSelector('body[data-clock]')
  await page.click('[data-action="mute"]')
  await page.waitForFunction('loudness() > 0.02')

  await page.keyboard.press('KeyR')
  await page.click('[data-action="pause"]')
  await page.waitForSelector('[data-paused="true"]')
  await page.waitForFunction('loudness() < 0.0001')

  const atPause = await steps()
  expect(await jump(() => page.click('[data-action="forward"]'))).toBeCloseTo(4, 0)
  const afterWarp = await steps()
  expect(afterWarp).not.toEqual(atPause)
  expect(await jump(() => page.keyboard.press('ArrowLeft'))).toBeCloseTo(-4, 0)
  expect(await jump(() => page.keyboard.press('ArrowRight'))).toBeCloseTo(4, 0)
  expect(await jump(() => page.click('[data-action="skip"]'))).toBeCloseTo(4, 0)
  expect(await steps()).toEqual(afterWarp)

  await page.keyboard.press('Space')
  await page.waitForFunction('loudness() > 0.02')
  expect(errors).toEqual([])
})

test('Columns counts its levels, follows the bias, and stops walking at a key', async () => {
  const { page, errors } = await demos.openPage()
  const figure = async (name: string) => Number(await page.getAttribute('body', `data-${name}`))
  await page.setViewportSize({ width: 240, height: 135 })
  await page.goto(`${demos.url}columns/`)
  await page.waitForFunction('document.body.dataset.triangles')
  await page.keyboard.press('KeyX')
  await page.waitForSelector('label:has-text("Walk") input:not(:checked)')
  const triangles = await figure('triangles')
  expect(triangles).toBeGreaterThan(0)
  expect(await figure('full')).toBeGreaterThan(triangles * 100)
  await page.getByLabel('Bias').fill('-2')
  await page.waitForFunction((before) => Number(document.body.dataset.triangles) < before * 0.9, triangles)
  expect(errors).toEqual([])
})
