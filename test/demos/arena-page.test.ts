import { Transform } from 'colonnade'
import type { Page } from 'playwright'
import { expect, onTestFinished, test } from 'vitest'
import { serveArena } from '../../demos/arena/server/serve.ts'
import { Craft, Hull, Pilot } from '../../demos/arena/shared/protocol.ts'
import { useBuiltDemos } from './game-page.ts'

const demos = useBuiltDemos('arena')

const MARKUP = '<img src=x onerror=alert(1)>'
const SMALL = { viewport: { width: 400, height: 300 }, deviceScaleFactor: 0.4 }

/** Waits until the second name tag is drawn on these sides of the first: -1 is left or above, and 0 is level. */
function untilPlaced(page: Page, sides: [number, number]) {
  return page.waitForFunction((sides) => {
    const tags = [...document.querySelectorAll<HTMLElement>('#tags p')]
    const [red, other] = [true, false].map((isRed) => tags.find((tag) => (tag.textContent === 'Red') === isRed))
    if (tags.length !== 2 || !red || !other) return false
    const [a, b] = [red.getBoundingClientRect(), other.getBoundingClientRect()]
    const offsets = [b.left + b.width / 2 - a.left - a.width / 2, b.bottom - a.bottom]
    return offsets.every((offset, axis) => (Math.abs(offset) < 15 ? 0 : Math.sign(offset)) === sides[axis])
  }, sides)
}

test('two pages play each other through a server, and a page without one says so', async () => {
  const server = await serveArena({ port: 0, places: 2 })
  onTestFinished(() => server.stop())

  const alone = await demos.openGame('arena/', [], SMALL)
  expect(await alone.page.innerText('#notice:visible')).toContain('npm run arena')
  expect(await alone.page.isVisible('[data-choice="start"]')).toBe(false)
  await alone.page.close()

  async function join(name: string) {
    const game = await demos.openGame(`arena/?server=${server.url}`, [], SMALL)
    expect(await game.page.isVisible('#notice')).toBe(false)
    await game.page.fill('#name', name)
    await game.page.keyboard.press('Enter')
    await game.until({ link: 'connected', flying: true })
    return game
  }
  const [red, blue] = await Promise.all([join('Red'), join(MARKUP)])
  const onBoth = (wait: (page: Page) => Promise<unknown>) => Promise.all([wait(red.page), wait(blue.page)])

  const { world } = server.rooms[0].app
  const craftOf = (name: string) => world.query(Pilot).find((e) => world.get(e, Pilot).name === name)
  /** Side by side, with nothing between them or in the way. */
  async function lineUp(): Promise<void> {
    world.set(craftOf('Red'), Transform, { position: [-3, 0, 3] })
    world.set(craftOf(MARKUP), Transform, { position: [3, 0, 3] })
    for (const e of world.query(Hull)) world.add(e, Hull)
    await onBoth((page) => untilPlaced(page, [1, 0]))
  }

  for (const [{ page }, side] of [
    [red, 1],
    [blue, -1],
  ] as const) {
    await lineUp()
    await page.keyboard.down('KeyW')
    await onBoth((page) => untilPlaced(page, [1, side]))
    await page.keyboard.up('KeyW')
    await expect
      .poll(() => world.query(Craft).every((e) => Math.hypot(...world.get(e, Craft).velocity) < 0.5), {
        timeout: 20_000,
      })
      .toBe(true)
  }

  await lineUp()
  await red.page.keyboard.down('ArrowRight')
  await blue.page.waitForSelector('body:not([data-health="4"])', { state: 'attached' })
  await onBoth(async (page) => expect(await page.textContent('#feed li')).toBe(`Red ▸ ${MARKUP}`))
  await red.page.keyboard.up('ArrowRight')
  await onBoth((page) => page.waitForSelector('#leaders tr:first-child:has-text("1Red1")', { state: 'attached' }))
  await onBoth(async (page) => expect(await page.locator('img').count()).toBe(0))

  await server.stop()
  await red.until({ screen: 'lost', reason: 'closed' })
  expect(await red.page.innerText('#ending')).toContain('The server has stopped')
  expect([...alone.errors, ...red.errors, ...blue.errors]).toEqual([])

  await blue.page.close()
  await red.page.click('[data-choice="restart"]')
  await red.until({ screen: 'lost', reason: 'refused', link: 'none' })
  expect(await red.page.innerText('#advice:visible')).toContain('npm run arena')
})
