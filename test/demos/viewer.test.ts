import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import type { Browser, Page } from 'playwright'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { launchBrowser } from '../../tools/browser.ts'
import { type DemoServer, serveDemos } from '../../tools/demo-server.ts'
import { triangleGltf } from '../app/cli-files.ts'
import { HOUSE } from '../assets/importers/worlds.ts'

const folder = mkdtempSync(join(tmpdir(), 'colonnade-viewer-'))
const QUAD = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n'
const crashes = []
let server: DemoServer
let browser: Browser
let page: Page

// One page for all, since starting it is most of the work. Each test opens what it looks at.
beforeAll(async () => {
  ;[server, browser] = await Promise.all([serveDemos(), launchBrowser()])
  page = await browser.newPage({ viewport: { width: 384, height: 120 } })
  page.setDefaultTimeout(100_000)
  page.on('pageerror', (error) => crashes.push(error.message))
  await page.route('**/served.gltf', (route) => route.fulfill({ body: triangleGltf({ clip: 'Slide' }) }))
  await page.goto(`${server.url}viewer/?model=served.gltf&quality=low`)
})

afterEach(() => expect(crashes.splice(0)).toEqual([]))

afterAll(async () => {
  await Promise.all([browser?.close(), server?.close()])
  rmSync(folder, { recursive: true })
})

function write(path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true })
  writeFileSync(join(folder, path), content)
  return join(folder, path)
}

/** As from the desktop, so that a folder arrives as directory entries. */
async function drop(...files) {
  const session = await page.context().newCDPSession(page)
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 20,
      y: 20,
      data: { items: [], files, dragOperationsMask: 1 },
    })
  }
}

const shown = (name) => page.waitForSelector(`#name:text-is("${name}")`)

async function open(name, content) {
  await drop(write(name, content))
  await shown(name)
}

/** The share of the picture in which one channel is well above the others, and its mean level there. */
function coverage(channel) {
  return page.evaluate(async (channel) => {
    await new Promise(requestAnimationFrame)
    await new Promise(requestAnimationFrame)
    const copy = new OffscreenCanvas(60, 60).getContext('2d')
    copy.drawImage(document.querySelector('canvas'), 0, 0, 60, 60)
    const { data } = copy.getImageData(0, 0, 60, 60)
    const levels = []
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + channel] > 2 * data[at + ((channel + 1) % 3)]) levels.push(data[at + channel])
    }
    return { share: levels.length / 3600, level: levels.reduce((sum, level) => sum + level, 0) / levels.length }
  }, channel)
}

test('?model= is loaded, drawn and described', async () => {
  await shown('served.gltf')
  expect(await page.textContent('#figures')).toContain('Triangles1Size2 × 3 × 0 mArea3 m²')
  expect(await page.textContent('#clips')).toBe('At restSlide (1.50 s)')
  expect((await coverage(0)).share).toBeGreaterThan(0.1)
})

test('the Picture menu traces what was drawn, on a worker, and goes back', async () => {
  const rasterised = await coverage(0)
  const worker = page.waitForEvent('worker')
  await page.selectOption('#picture', 'ray')
  await worker
  await page.waitForSelector('#traced[value="1"]')
  expect((await coverage(0)).share).toBeCloseTo(rasterised.share, 1)
  await page.selectOption('#picture', 'raster')
  await page.waitForSelector('#traced', { state: 'hidden' })
})

test('a clip can be played, held at a time, and blended', async () => {
  await open('moving.gltf', triangleGltf({ clip: 'Slide' }))
  const atRest = (await coverage(0)).share
  await page.selectOption('#clips', 'Slide')
  await expect.poll(() => page.inputValue('#seek'), { timeout: 100_000 }).not.toBe('0')
  // Near its end the clip has lifted the triangle by its own height, mostly out of the picture.
  await page.fill('#seek', '0.99')
  expect(await page.isChecked('#paused')).toBe(true)
  expect((await coverage(0)).share).toBeLessThan(atRest / 2)

  await page.selectOption('#clips', '')
  await page.selectOption('#other-clip', 'Slide')
  await page.fill('#seek', '0.99')
  await page.fill('#share', '1')
  expect((await coverage(0)).share).toBeLessThan(atRest / 2)
  await page.fill('#share', '0')
  expect((await coverage(0)).share).toBeCloseTo(atRest, 2)
})

test('a millimetre and a kilometre fill the picture alike', async () => {
  await open('tiny.gltf', triangleGltf({ scale: 0.001 }))
  const tiny = await coverage(0)
  await open('huge.gltf', triangleGltf({ scale: 5000 }))
  const huge = await coverage(0)
  expect(tiny.share).toBeGreaterThan(0.1)
  expect(huge.share).toBeCloseTo(tiny.share, 1)
  expect(Math.abs(huge.level - tiny.level)).toBeLessThan(10)
})

test("a model's own daylight does not blow out the picture, and its camera can be looked through", async () => {
  await open('noon.gltf', triangleGltf({ lux: 100_000, camera: 'Away' }))
  const { share, level } = await coverage(0)
  expect(share).toBeGreaterThan(0.1)
  expect(level).toBeGreaterThan(120)
  expect(level).toBeLessThan(235)
  await page.selectOption('#cameras', 'Away')
  expect((await coverage(0)).share).toBe(0)
})

test('the files of a dropped folder find each other, and its models can be chosen', async () => {
  write('kit/a.obj', `mtllib paint/green.mtl\nusemtl green\n${QUAD}`)
  write('kit/paint/green.mtl', 'newmtl green\nKd 0 0.8 0\n')
  write('kit/more/b.gltf', triangleGltf())
  await drop(join(folder, 'kit'))
  await shown('a.obj')
  expect((await coverage(1)).share).toBeGreaterThan(0.3)
  expect(await page.locator('#models option').allTextContents()).toEqual(['kit/a.obj', 'kit/more/b.gltf'])
  await page.selectOption('#models', 'kit/more/b.gltf')
  await shown('b.gltf')
  expect((await coverage(1)).share).toBe(0)
})

test('a dropped world starts at its start, and the camera flies through its portal', async () => {
  write('house/world', HOUSE)
  await drop(join(folder, 'house'))
  await shown('house')
  await page.waitForSelector('#sectors:text-is("In porch: 2 of 3 sectors drawn")')
  expect(await page.textContent('#warnings')).toBe('Meshes of the kind particles were left out: "smoke".')
  expect((await coverage(0)).share).toBeGreaterThan(0.1)
  await page.keyboard.down('w')
  await page.waitForSelector('#sectors:text-is("In hall: 1 of 3 sectors drawn")')
  // The wall is two metres on, and stops it: from behind, none of it would show.
  await page.evaluate(async () => {
    for (let frame = 0; frame < 60; frame++) await new Promise(requestAnimationFrame)
  })
  expect((await coverage(0)).share).toBe(1)
  await page.keyboard.up('w')
})

test('a scene file with no camera is framed, a G3D scene opens, and a model brings the studio back', async () => {
  const material = { type: 'unlit', color: '#0f0' }
  const entities = [
    { components: { Transform: { position: [50, 0, 0] }, Mesh: { geometry: { type: 'box' }, material } } },
  ]
  await open('cube.scene.json', JSON.stringify({ version: 1, entities }))
  expect((await coverage(1)).share).toBeGreaterThan(0.1)
  await open('yard.Scene.Any', '{ entities = { a = Camera {}; camera = Camera {} } }')
  expect(await page.locator('#cameras option').allTextContents()).toEqual(['camera', 'a'])
  await open('back.gltf', triangleGltf())
  expect((await coverage(0)).share).toBeGreaterThan(0.1)
  expect(await page.isVisible('#sectors')).toBe(false)
})

test('markup in a picked file stays text', async () => {
  const markup = '<b>bold</b>'
  await page.setInputFiles(
    '#files',
    write('markup.gltf', triangleGltf({ clip: markup, camera: markup, extension: markup })),
  )
  await shown('markup.gltf')
  for (const id of ['#warnings', '#clips', '#cameras']) expect(await page.textContent(id)).toContain(markup)
  expect(await page.locator('b').count()).toBe(0)
})

test('a failed load says why and leaves the model, and the next success clears the message', async () => {
  await open('good.gltf', triangleGltf())
  await drop(write('bad.obj', 'v 0 0 0\nf 1 2 3\n'))
  await page.waitForSelector('#error')
  expect(await page.textContent('#error')).toContain('"bad.obj", line 2')
  expect(await page.textContent('#name')).toBe('good.gltf')
  expect((await coverage(0)).share).toBeGreaterThan(0.1)
  await open('mended.obj', QUAD)
  expect(await page.isVisible('#error')).toBe(false)
})

test('a dropped .hdr becomes the sky, and the model stays', async () => {
  await open('under.gltf', triangleGltf())
  const blue = Buffer.from([0, 0, 128, 128, 0, 0, 128, 128])
  await drop(write('blue.hdr', Buffer.concat([Buffer.from('#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n'), blue])))
  await expect.poll(async () => (await coverage(2)).share, { timeout: 100_000 }).toBeGreaterThan(0.3)
  expect(await page.textContent('#name')).toBe('under.gltf')
})
