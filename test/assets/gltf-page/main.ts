import { assetsPlugin, Camera, createApp, Environment, Transform } from 'colonnade'

const app = createApp({ canvas: document.querySelector('canvas'), capacity: 64 }).use(assetsPlugin)
const { world } = app
world.spawn(
  Transform({ position: [0, 0, 10] }),
  Camera({ projection: 'orthographic', height: 2 }),
  Environment({ background: '#000' }),
)

/** Draws a model, and gives the colours near the top and the bottom of the square from -1 to 1, on its left. */
async function drawModel(bytes) {
  const model = await app.service(assetsPlugin).loadModel({ name: 'test.glb', bytes: Uint8Array.from(bytes) })
  const entity = world.spawn(model)
  app.step()
  const { gl } = app.renderer
  const { drawingBufferWidth: width, drawingBufferHeight: height } = gl
  const colors = [0.75, 0.25].map((share) => {
    const pixel = new Uint8Array(4)
    gl.readPixels(width / 2 - height / 4, height * share, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)
    return [...pixel.subarray(0, 3)]
  })
  world.despawn(entity)
  return { colors, warnings: model.warnings }
}

/** Red above blue. */
async function encodeWebp() {
  const context = new OffscreenCanvas(8, 8).getContext('2d')
  for (const [half, color] of ['#f00', '#00f'].entries()) {
    context.fillStyle = color
    context.fillRect(0, half * 4, 8, 4)
  }
  const blob = await context.canvas.convertToBlob({ type: 'image/webp', quality: 1 })
  return [...new Uint8Array(await blob.arrayBuffer())]
}

Object.assign(window, { drawModel, encodeWebp })
