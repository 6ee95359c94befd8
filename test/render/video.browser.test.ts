import { expect, onTestFinished, test } from 'vitest'
import { plane, unlitMaterial, videoTexture, webcamTexture } from '../../index.ts'
import { BLACK, createStage, expectColor } from '../support/stage.ts'

const nextFrame = (video) => new Promise((resolve) => video.requestVideoFrameCallback(resolve))

function screenOf(colorMap) {
  const rotation = [Math.SQRT1_2, 0, 0, Math.SQRT1_2]
  return { geometry: plane(), rotation, scale: [8, 1, 8], material: unlitMaterial({ colorMap }) }
}

test('a video texture uploads each new frame once, at any size, and outlives a lost context', async () => {
  const { app, add, draw, loseAndRestore } = createStage()
  const source = document.createElement('canvas')
  const pen = source.getContext('2d')
  const video = Object.assign(document.createElement('video'), { muted: true })
  const texture = videoTexture(video)
  add(screenOf(texture))
  expect(draw().at(0, 2)).toEqual(BLACK)

  /** The top half is in colour, and the rest grey. */
  async function send(width, height, color) {
    Object.assign(source, { width, height })
    for (const [style, rows] of [
      ['#404040', height],
      [`rgb(${color})`, height / 2],
    ]) {
      pen.fillStyle = style
      pen.fillRect(0, 0, width, rows)
    }
    video.srcObject ??= source.captureStream()
    await Promise.all([nextFrame(video), video.play()])
  }
  function expectShown(color) {
    const { at } = draw()
    // A stream may go by way of YUV.
    expectColor(at(3, 2), color, 4)
    expectColor(at(3, -2), [64, 64, 64], 4)
    return app.renderer.work.uploadedBytes
  }
  await send(16, 16, [200, 100, 50])
  expectShown([200, 100, 50])
  const idle = expectShown([200, 100, 50])
  const { textures } = app.renderer.countResources()
  await send(16, 16, [20, 160, 90])
  expect([expectShown([20, 160, 90]), expectShown([20, 160, 90])]).toEqual([idle + 16 * 16 * 4, idle])
  await send(48, 32, [60, 70, 220])
  expect(expectShown([60, 70, 220])).toBe(idle + 48 * 32 * 4)
  expect([texture.width, texture.height, app.renderer.countResources().textures]).toEqual([48, 32, textures])
  await loseAndRestore()
  expectShown([60, 70, 220])

  await send(app.renderer.gl.getParameter(app.renderer.gl.MAX_TEXTURE_SIZE) + 2, 2, [0, 0, 0])
  expect(() => app.step()).toThrow(expect.objectContaining({ code: 'VIDEO_FAILED' }))
  expectShown([60, 70, 220])
})

// The test browser has one fake camera, which sends a green picture, and grants it unasked.
test('a webcam texture shows the camera until it is stopped', async () => {
  const { show } = createStage()
  const webcam = await webcamTexture({ constraints: { width: 160, height: 120 } })
  onTestFinished(() => webcam.stop())
  const [red, green, blue] = show(screenOf(webcam)).at(3.5, -3.5)
  expect(green).toBeGreaterThan(Math.max(red, blue) + 60)
  expect([webcam.width, webcam.height]).toEqual([160, 120])
  webcam.stop()
  expect(webcam.video.srcObject.active).toBe(false)
})

test('a camera that is absent or refused is a clear error', async () => {
  const failure = (words) => ({ code: 'WEBCAM_UNAVAILABLE', message: expect.stringContaining(words) })
  await expect(webcamTexture({ constraints: { width: { min: 99_999 } } })).rejects.toMatchObject(failure('No camera'))
  onTestFinished(() => void delete navigator.mediaDevices.getUserMedia)
  for (const [name, words] of Object.entries({ NotAllowedError: 'refused', NotFoundError: 'No camera was found' })) {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', name))
    await expect(webcamTexture()).rejects.toMatchObject(failure(words))
  }
})
