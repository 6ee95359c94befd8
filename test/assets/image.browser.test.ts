import { expect, test } from 'vitest'
import { assetsPlugin, createGeometry, Environment, skyBox, Transform, unlitMaterial } from '../../index.ts'
import { BLUE, createStage, expectColor, GREEN, RED, WHITE } from '../support/stage.ts'
import { expectRejection, fileOf } from './support.ts'

const QUARTERS = [RED, GREEN, BLUE, WHITE]
const SQUARE = {
  positions: [-4, 4, 0, -4, -4, 0, 4, 4, 0, 4, -4, 0],
  uvs: [0, 0, 0, 1, 1, 0, 1, 1],
  indices: [0, 1, 2, 2, 1, 3],
}

function createScene() {
  const stage = createStage()
  const assets = stage.app.use(assetsPlugin).service(assetsPlugin)
  /** The colours of the texture's quarters, in reading order. */
  async function show(file) {
    const colorMap = await assets.loadTexture(file)
    stage.add({ geometry: createGeometry(SQUARE), material: unlitMaterial({ colorMap }) })
    const { at } = stage.draw()
    return [at(-2, 2), at(2, 2), at(-2, -2), at(2, -2)]
  }
  return { ...stage, assets, show }
}

/** A file from the browser's own encoder, with a CSS colour for each quarter. */
async function paint(kind, colors, name = 'a') {
  const canvas = new OffscreenCanvas(64, 64)
  const context = canvas.getContext('2d')
  colors.forEach((color, quarter) => {
    context.fillStyle = `rgb(${color})`
    context.fillRect((quarter & 1) * 32, (quarter >> 1) * 32, 32, 32)
  })
  const blob = await canvas.convertToBlob({ type: `image/${kind}`, quality: 0.95 })
  return fileOf(`${name}.${kind}`, new Uint8Array(await blob.arrayBuffer()))
}

test.each(['png', 'jpeg', 'webp'])('a %s is upright', async (kind) => {
  const found = await createScene().show(await paint(kind, QUARTERS))
  expectColor(found.flat(), QUARTERS.flat(), 6)
})

test.each(['png', 'webp'])('the alpha of a %s is straight', async (kind) => {
  const found = await createScene().show(
    await paint(
      kind,
      QUARTERS.map((color) => [...color, 0.25]),
    ),
  )
  expectColor(found.flat(), QUARTERS.flat(), 6)
})

test('an SVG fills its view box', async () => {
  const squares = QUARTERS.map(
    (color, at) => `<rect x="${(at & 1) * 8}" y="${(at >> 1) * 8}" width="8" height="8" fill="rgb(${color})"/>`,
  )
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">${squares.join('')}</svg>`
  expect(await createScene().show(fileOf('a.svg', svg))).toEqual(QUARTERS)
})

test('what the browser cannot decode is an error that names the file', () =>
  expectRejection(
    createScene().show(fileOf('a.svg', '<svg width="8" height="8"><')),
    'INVALID_ASSET',
    'a.svg',
    'decode',
  ))

test('six images are the faces of a cube', async () => {
  const { world, camera, assets, draw } = createScene()
  const colors = [RED, GREEN, BLUE, WHITE, [255, 255, 0], [0, 255, 255]]
  const faces = await Promise.all(colors.map((color, face) => paint('png', Array(4).fill(color), `face${face}`)))
  world.set(camera, Environment, { sky: skyBox(await assets.loadTexture(faces)) })
  const half = Math.SQRT1_2
  const towards = [
    [0, -half, 0, half],
    [0, half, 0, half],
    [half, 0, 0, half],
    [-half, 0, 0, half],
    // Cube maps are left-handed, so the +Z face is straight ahead.
    [0, 0, 0, 1],
    [0, 1, 0, 0],
  ]
  towards.forEach((rotation, face) => {
    world.set(camera, Transform, { rotation })
    expectColor(draw().at(0, 0), colors[face], 2)
  })
})
