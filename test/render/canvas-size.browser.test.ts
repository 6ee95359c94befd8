import { afterEach, expect, test } from 'vitest'
import { cdp } from 'vitest/browser'
import { createCanvas, createStage, settle, WHITE } from '../support/stage.ts'

async function setPixelRatio(deviceScaleFactor) {
  await cdp().send('Emulation.setDeviceMetricsOverride', { width: 0, height: 0, mobile: false, deviceScaleFactor })
  await expect.poll(() => devicePixelRatio, { timeout: 30_000 }).toBe(deviceScaleFactor)
}

afterEach(() => setPixelRatio(1))

/** Lets any feedback between the page's layout and the buffer play out. */
async function drawSettled({ draw }) {
  for (let round = 0; round < 3; round++) {
    draw()
    await settle()
  }
  return draw()
}

test('the picture follows the canvas, and a square stays square', async () => {
  const stage = createStage()
  stage.add()
  stage.draw()
  stage.canvas.style.cssText = 'width: 200px; height: 32px'
  await settle()
  const { width, height, count } = stage.draw()
  expect([width, height, count(WHITE)]).toEqual([200, 32, 4 * 4])
  expect(stage.app.view).toMatchObject({ width: 200, height: 32 })
})

test.each([
  { ratio: 1.5, side: 96 },
  { ratio: 3, side: 128 },
  { ratio: 3, maxPixelRatio: 1, side: 64 },
])('a change to %j is followed, and the view stays in CSS pixels', async ({ ratio, maxPixelRatio, side }) => {
  const { app, add, draw } = createStage({ maxPixelRatio })
  add()
  draw()
  await setPixelRatio(ratio)
  const { width, height, count } = draw()
  expect([width, height, count(WHITE)]).toEqual([side, side, (side / 8) ** 2])
  expect(app.view.toScreen([0, 0, 0])).toEqual([32, 32, 10])
})

test.each([
  ['', 300, 150],
  ['width: 100px', 100, 50],
  ['height: 40px', 80, 40],
  ['border: 5px solid; box-sizing: border-box', 300, 150],
])('a canvas styled "%s" keeps its size on the page at ratio 2', async (css, width, height) => {
  await setPixelRatio(2)
  const stage = createStage({ canvas: createCanvas(css) })
  expect(await drawSettled(stage)).toMatchObject({ width: 2 * width, height: 2 * height })
  expect([stage.canvas.clientWidth, stage.canvas.clientHeight]).toEqual([width, height])
})

test('a canvas outside the page keeps its buffer until it is put in', async () => {
  const canvas = Object.assign(createCanvas(), { width: 48, height: 16 })
  canvas.remove()
  const stage = createStage({ canvas })
  stage.add()
  const { width, height, count } = await drawSettled(stage)
  expect([width, height, count(WHITE)]).toEqual([48, 16, 4])
  document.body.append(canvas)
  expect(await drawSettled(stage)).toMatchObject({ width: 64, height: 64 })
})
