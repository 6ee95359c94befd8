import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Browser } from 'playwright'
import { build, type PreviewServer, preview } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../../tools/browser.ts'
import { ROOT } from '../../../tools/entries.ts'
import { sourceConfig } from '../../../tools/source.config.ts'
import { SHELL_POINTER_LOCK } from '../../support/pointer-lock.ts'

const RED = [255, 0, 0]
const BLACK = [0, 0, 0]
const host = mkdtempSync(join(tmpdir(), 'colonnade-inspector-'))
let server: PreviewServer
let browser: Browser

// Built, and served from a folder whose name the build does not know.
beforeAll(async () => {
  const root = join(ROOT, 'test/app/inspector/page')
  const config = { ...sourceConfig(), configFile: false, logLevel: 'error' }
  await build({ ...config, root, base: './', build: { outDir: join(host, 'a/b'), reportCompressedSize: false } })
  server = await preview({
    ...config,
    appType: 'mpa',
    build: { outDir: host },
    preview: { host: '127.0.0.1', port: 0 },
  })
  browser = await launchBrowser()
})

afterAll(async () => {
  await Promise.all([browser?.close(), server?.close()])
  rmSync(host, { recursive: true })
})

/** An error in the page fails the test. */
async function open(query = '?inspect', options = {}) {
  const page = await browser.newPage({ viewport: { width: 720, height: 640 }, reducedMotion: 'reduce', ...options })
  const errors = []
  page.setDefaultTimeout(30_000)
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  onTestFinished(async () => {
    await page.close()
    expect(errors).toEqual([])
  })
  await page.addInitScript(SHELL_POINTER_LOCK)
  await page.goto(`${server.resolvedUrls.local[0]}a/b/${query}`)
  await page.waitForFunction('app.time.frame > 1')
  if (query.includes('inspect')) await page.locator('.dock').waitFor()
  const field = (label) => page.getByLabel(label, { exact: true }).first()
  return {
    page,
    field,
    read: (code) => page.evaluate(code),
    until: (code) => page.waitForFunction(code),
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    tab: (name) => page.getByRole('tab', { name }).click(),
    /** What has reached the game since the last call. */
    heard: () => page.evaluate('app.step(0), heard.splice(0)'),
    async type(label, text) {
      await field(label).fill(text)
      await page.keyboard.press('Enter')
    },
  }
}

test('the key fetches and toggles it, it frees the pointer, typing stays in it, and disposal leaves nothing', async () => {
  const { page, field, read, until, heard } = await open('')
  const files = () => read('performance.getEntriesByType("resource").map(({ name }) => name).join()')
  const styles = await read('document.querySelectorAll("style").length')
  expect(await files()).not.toMatch(/tweakpane|dock|devtools/)
  await page.mouse.click(200, 200)
  await read('app.input.requestPointerLock()')
  await until('app.input.pointerLocked')

  await page.keyboard.press('Backquote')
  await until('!app.input.pointerLocked')
  expect(await files()).toMatch(/a\/b\/assets\/tweakpane/)
  expect(await heard()).not.toContain('input.key.down')
  await field('Search entities').click()
  await read('app.input.requestPointerLock()')
  await page.keyboard.type('w `')
  await until('!document.pointerLockElement')
  await page.getByRole('tab', { name: 'Systems' }).press('KeyW')
  expect((await heard()).filter((name) => name !== 'input.mouse.lock')).toEqual([])
  expect(await field('Search entities').inputValue()).toBe('w `')

  await page.keyboard.press('Backquote')
  await page.keyboard.press('KeyW')
  await page.mouse.click(100, 120)
  expect(await page.locator('.dock').isVisible()).toBe(false)
  expect((await heard()).sort()).toEqual([
    'click',
    'input.key.down',
    'input.key.up',
    'input.mouse.down',
    'input.mouse.up',
  ])
  await page.keyboard.press('Backquote')
  await page.locator('.dock').waitFor()

  await read('app.dispose()')
  await page.keyboard.press('Backquote')
  expect(await read('[document.body.children.length, document.querySelectorAll("style").length]')).toEqual([1, styles])
})

test('a click picks and outlines unheard by the game, a drag goes to the game, and edits reach the picture', async () => {
  const { page, field, read, sees, press, heard, type } = await open()
  const isOutlined = () =>
    read('{ const at = picture(); [84, 85].some((x) => at(x, 112)[1] > 100 && at(x, 112)[2] < 100) }')
  expect(await isOutlined()).toBe(false)
  await page.mouse.click(100, 120)
  await sees('#3 crate')
  expect([await heard(), await isOutlined()]).toEqual([[], true])

  await page.mouse.move(200, 200)
  await page.mouse.down()
  await page.mouse.move(240, 200, { steps: 2 })
  await page.mouse.up()
  expect(await heard()).toEqual(expect.arrayContaining(['input.mouse.down', 'input.mouse.up']))

  await type('position x', '-4')
  expect(await read('{ const at = picture(); [at(32, 128), at(92, 128)] }')).toEqual([RED, BLACK])
  await page.getByLabel('color', { exact: true }).last().fill('#00ff00ff')
  await page.keyboard.press('Enter')
  expect(await read('picture()(32, 128)')).toEqual([0, 255, 0])
  await type('rotation y', '90')
  expect((await read('world.get(crate, Transform).rotation'))[1]).toBeCloseTo(Math.SQRT1_2)

  await type('roughness', '5')
  await sees('at most 1; got 5.')
  await type('scale x', '1/0')
  await sees('Transform.scale must be finite numbers')
  await type('scale y', 'wide')
  await sees('"wide" is not a number.')
  expect([await read('world.get(crate, Transform).scale'), await field('scale x').inputValue()]).toEqual([
    [1, 1, 1],
    '1',
  ])

  await press('Pick by clicking')
  await page.mouse.click(200, 200)
  expect(await heard()).toContain('input.mouse.down')
})

test("a game's component is edited, followed, added and removed, and its text stays text", async () => {
  const { page, field, read, sees, press, type, tab, until } = await open()
  const guard = () => read('world.get(runner, Guard)')
  await page.locator('.entity', { hasText: 'runner' }).click()
  await page.keyboard.press('ArrowRight')
  await sees(await read('MARKUP'))
  await type('health', '300')
  await sees('Guard.health must be a whole number from 0 to 255; got 300.')
  await type('health', '7.5')
  await sees('got 7.5.')
  expect([(await guard()).health, await field('health').inputValue()]).toEqual([7, '7'])
  await type('health', '30')
  const knob = await page.locator('[title=health] .tp-txtv_k').boundingBox()
  await page.mouse.move(knob.x + knob.width / 2, knob.y + 5)
  await page.mouse.down()
  await page.mouse.move(knob.x + knob.width / 2 + 100, knob.y + 5, { steps: 2 })
  await page.mouse.up()
  await type('post y', '2.5')
  await field('mood').selectOption('angry')
  await page.locator('[title=awake] .tp-ckbv_w').click()
  expect(await guard()).toEqual({ health: 40, mood: 'angry', awake: true, foe: 3, post: [0, 2.5] })
  await read('world.set(runner, Guard, { health: 99 })')
  await expect.poll(() => field('health').inputValue(), { timeout: 30_000 }).toBe('99')

  await press('crate')
  await sees('#3 crate')
  await field('Add a component').selectOption('Guard')
  expect(await read('world.has(crate, Guard)')).toBe(true)
  await press('Remove Transform')
  await sees('its Mesh requires it')
  await press('Remove Guard')
  expect(await read('world.has(crate, Guard)')).toBe(false)
  await press('Despawn')
  expect(await read('world.isAlive(crate)')).toBe(false)

  await tab('Game')
  await type('lives', '9')
  await press('Ring')
  expect([await read('cheats.lives'), await field('motto').textContent()]).toEqual([9, await read('MARKUP')])
  await read('app.events.notify("horn")')
  await tab('Events')
  await sees('horn')
  await field('Filter events').fill('bell')
  expect(await page.locator('.event').allTextContents()).toEqual([expect.stringContaining('bell.ring{by: "<img')])
  expect(await page.locator('img').count()).toBe(0)

  await tab('Draw')
  await page.locator('[title=bounds] .tp-ckbv_w').click()
  await until('app.service({ name: "debug-draw" }).lineCount === 20')
})

test('it pauses, steps and rewinds, switches systems, and shows the figures of the renderer', async () => {
  const { page, field, read, until, press, tab } = await open()
  const frames = async () => until(`app.time.frame > ${(await read('app.time.frame')) + 2}`)
  const place = () => read('world.get(runner, Transform).position[0]')
  await until('app.service({ name: "inspector" }).workbench.history.moments.length > 2')
  await press('Pause')
  const tick = await read('app.time.tick')
  await frames()
  await press('Step')
  await frames()
  expect(await read('app.time.tick')).toBe(tick + 1)
  await press('Back to the snapshot before')
  expect(await read('app.time.tick')).toBe(tick)
  await field('Rewind').press('Home')
  const earlier = await read('app.time.tick')
  expect(earlier).toBeLessThan(tick - 20)
  expect(await place()).toBeCloseTo(4 * Math.sin(earlier / 20))
  await field('Rewind').press('End')
  expect(await read('app.time.tick')).toBe(tick + 1)
  await page.keyboard.press('Backquote')
  await press('Paused')

  await tab('Systems')
  const listed = await page.locator('label.system .title').allTextContents()
  expect(listed).toEqual(await read('app.systems.list().map(({ name }) => name)'))
  await field('run').uncheck()
  const stopped = await place()
  await press('Pause')
  await until(`app.time.tick > ${tick + 5}`)
  expect(await place()).toBe(stopped)

  await tab('Frame')
  expect([await field('triangles').textContent(), await page.locator('.meters canvas').count()]).toEqual(['24', 4])
  const bytes = await read('app.renderer.countResources().bytes')
  expect(await field('memory').textContent()).toBe(`${Number((bytes / 1024).toFixed(1))} KiB`)
})

test('the screenshot is the picture without the outline, and the video plays', async () => {
  const { page, read, until, press, sees } = await open()
  async function download(button) {
    const [file] = await Promise.all([page.waitForEvent('download'), press(button)])
    return { name: file.suggestedFilename(), bytes: [...readFileSync(await file.path())] }
  }
  await page.mouse.click(100, 120)
  await sees('#3 crate')
  const photo = await download('Save a screenshot')
  await press('Record a video')
  await until(`app.time.frame > ${(await read('app.time.frame')) + 40}`)
  const film = await download('Record a video')
  await read('app.stop()')

  const seen = await page.evaluate(
    async ([png, webm]) => {
      const copy = new OffscreenCanvas(320, 240).getContext('2d', { willReadFrequently: true })
      const pixels = (...box) => [...copy.getImageData(...box).data]
      const image = await createImageBitmap(new Blob([Uint8Array.from(png)]))
      copy.drawImage(image, 0, 0)
      const greenest = Math.max(...pixels(70, 90, 60, 60).filter((_, index) => index % 4 === 1))
      const still = { size: [image.width, image.height], crate: pixels(100, 120, 1, 1), greenest }

      const video = Object.assign(document.createElement('video'), { muted: true })
      video.src = URL.createObjectURL(new Blob([Uint8Array.from(webm)]))
      const runners = new Set()
      video.requestVideoFrameCallback(function look() {
        copy.drawImage(video, 0, 0)
        runners.add(pixels(0, 30, 320, 1).findIndex((byte, index) => index % 4 === 2 && byte > 128))
        video.requestVideoFrameCallback(look)
      })
      await Promise.all([video.play(), new Promise((resolve) => video.addEventListener('ended', resolve))])
      return { still, width: video.videoWidth, red: pixels(100, 120, 1, 1)[0], places: runners.size }
    },
    [photo.bytes, film.bytes],
  )
  expect([photo.name, String.fromCharCode(...photo.bytes.slice(1, 4))]).toEqual([
    expect.stringMatching(/\.png$/),
    'PNG',
  ])
  expect(seen.still).toEqual({ size: [320, 240], crate: [...RED, 255], greenest: 0 })
  expect([film.name.endsWith('.webm'), seen.width, seen.red > 200, seen.places > 1]).toEqual([true, 320, true, true])
})

test('on a phone, zoomed out, 100,000 changing entities are a few rows, which can be searched, scrolled and tapped', async () => {
  const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, deviceScaleFactor: 0.4 }
  const { page, field, read, sees, heard } = await open('?inspect&sparks=100000', phone)
  const rows = page.locator('.entity')
  await sees('100,005')
  expect(await page.locator('.dock').boundingBox()).toMatchObject({ x: 0, width: 390 })
  expect(await rows.count()).toBeLessThan(20)
  await rows.first().hover()
  await page.mouse.wheel(0, 1e7)
  await sees(`#${await read('world.registry.entities.end - 1')}`)

  await field('Search entities').fill('has:spark 7777')
  // Nineteen names hold those digits, and so does one id.
  await sees('20 of 100,005')
  await rows.filter({ hasText: 'spark 17777' }).tap()
  await sees('#17783 spark 17777')
  await page.touchscreen.tap(100, 120)
  await sees('#3 crate')
  await sees(/^[1-9]\d* fps/)
  expect(await heard()).toEqual([])
})
