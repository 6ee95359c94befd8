import { expect, test } from 'vitest'
import { createTexture, customMaterial, Environment, standardMaterial, unlitMaterial } from '../../index.ts'
import { expectError } from '../support/errors.ts'
import { BLACK, BLUE, createStage, expectColor, GREEN, RED, toBytes, WHITE } from '../support/stage.ts'
import { FULL, QUARTERS, quartered, quartersOf, sheet, solid, texels } from '../support/swatches.ts'

const geometry = sheet()

function createGallery(options = {}) {
  const stage = createStage(options)
  const fill = (material) => stage.show({ geometry, material, scale: FULL })
  return {
    ...stage,
    fill,
    hang: (colorMap, uvTransform?) => fill(unlitMaterial({ colorMap, uvTransform })),
    /** The colour of a texture of any kind at three coordinates. */
    sample(image, where) {
      const surface = 'void surface(inout Surface s) { s.color = texture(image, params.where).rgb; }'
      return fill(customMaterial({ lit: false, surface, textures: { image }, params: { where } })).at(0, 0)
    },
  }
}

function paint(colors, side = 2) {
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side })
  canvas.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(texels(...colors)), side), 0, 0)
  return canvas
}

test('every kind of source shows upright', async () => {
  const { hang } = createGallery()
  const canvas = paint(QUARTERS)
  // The size on the page is not the size of the image.
  const image = Object.assign(new Image(50, 70), { src: canvas.toDataURL() })
  await image.decode()
  const pixels = canvas.getContext('2d').getImageData(0, 0, 2, 2)
  const floats = Float32Array.from(pixels.data, (byte) => byte / 255)
  for (const source of [canvas, image, await createImageBitmap(canvas), pixels]) {
    expect(quartersOf(hang(createTexture({ source, filter: 'nearest' }))), String(source)).toEqual(QUARTERS)
  }
  for (const source of [texels(...QUARTERS), pixels.data, floats]) {
    expect(quartersOf(hang(quartered({ source })))).toEqual(QUARTERS)
  }
})

test('colour is not multiplied by alpha on the way in', () => {
  const { hang } = createGallery()
  expectColor(hang(createTexture({ source: paint([[255, 0, 0, 51]], 1) })).at(0, 0), RED)
})

test('bytes are sRGB as a colour unless they say otherwise; floats and single channels are linear', () => {
  const { hang, fill } = createGallery()
  const bytes = [51, 102, 204]
  expectColor(hang(solid(bytes)).at(0, 0), bytes)
  expectColor(hang(solid(bytes, { colorSpace: 'linear' })).at(0, 0), toBytes(0.2, 0.4, 0.8))
  const bright = solid(bytes, { source: Float32Array.of(2, 4, 8, 1) })
  expectColor(fill(unlitMaterial({ colorMap: bright, color: [0.1, 0.1, 0.1] })).at(0, 0), toBytes(0.2, 0.4, 0.8))
  // Rows of three bytes have no padding.
  for (const source of [Uint8Array.of(0, 0, 0, 51, 102, 204), Float32Array.of(0, 0, 0, 0.2, 0.4, 0.8)]) {
    const { at } = hang(createTexture({ source, width: 3, height: 2, filter: 'nearest' }))
    expectColor([...at(-3, -2), ...at(3, -2)], toBytes(0.2, 0, 0, 0.8, 0, 0))
  }
})

test('one texture is sRGB as a colour and linear as data in the same material', () => {
  const { world, camera, fill } = createGallery()
  world.set(camera, Environment, { ambient: '#fff' })
  const both = solid([51, 51, 51])
  const material = standardMaterial({ emissive: '#f00', emissiveMap: both, occlusionMap: both })
  expectColor(fill(material).at(0, 0), toBytes(0.2 + 0.0331, 0.2, 0.2))
  const forced = standardMaterial({ occlusionMap: solid([51, 51, 51], { colorSpace: 'srgb' }) })
  expectColor(fill(forced).at(0, 0), [51, 51, 51])
})

test('each axis repeats, clamps or mirrors', () => {
  const { hang } = createGallery()
  const beyond = (wrap) => quartersOf(hang(quartered({ wrap }), { offset: [1, 1] }))
  expect(beyond(undefined)).toEqual(QUARTERS)
  expect(beyond('clamp')).toEqual([WHITE, WHITE, WHITE, WHITE])
  expect(beyond('mirror')).toEqual([WHITE, BLUE, GREEN, RED])
  expect(beyond(['mirror', 'repeat'])).toEqual([GREEN, RED, WHITE, BLUE])
})

test('filtering and mips average linear light', () => {
  const { hang } = createGallery()
  const ramp = hang(createTexture({ source: texels(BLACK, RED), width: 2, height: 1 }))
  for (const column of [20, 31, 44]) expectColor(ramp.pixel(column, 9), toBytes((column + 0.5 - 16) / 32, 0, 0))
  const checks = { source: texels(BLACK, RED, RED, BLACK) }
  const tiny = { scale: [301, 301] }
  expectColor(hang(quartered(checks), tiny).at(0, 0), toBytes(0.5, 0, 0))
  const { count } = hang(quartered({ ...checks, mips: false }), tiny)
  expect(count(RED) + count(BLACK)).toBe(64 * 64)
})

test('anisotropy keeps stripes that are squeezed lengthwise, as far as the quality allows and with no upload', () => {
  const { app, add, draw, hang } = createGallery({ quality: { preset: 'low', anisotropy: 16 } })
  const source = Uint8Array.from({ length: 64 * 64 }, (_, at) => (at & 4 ? 255 : 0))
  const stripes = (anisotropy) => createTexture({ source, width: 64, height: 64, anisotropy })
  const contrast = ({ pixel }) => pixel(6, 9)[0] - pixel(2, 9)[0]
  const squeezed = { scale: [1, 8] }
  expect(Math.abs(contrast(hang(stripes(1), squeezed)))).toBeLessThanOrEqual(1)
  add({ geometry, scale: FULL, material: unlitMaterial({ colorMap: stripes(16), uvTransform: squeezed }) })
  expect(contrast(draw())).toBeGreaterThan(200)
  draw()
  const { uploads } = app.renderer.work
  app.renderer.setQuality('low')
  expect(Math.abs(contrast(draw()))).toBeLessThanOrEqual(1)
  expect(app.renderer.work.uploads).toBe(uploads)
})

test('cube, 3D and array textures take a list of images or one array', () => {
  const { sample } = createGallery()
  const colors = [...QUARTERS, [255, 255, 0], [0, 255, 255]]
  const sources = [
    { source: colors.map((color) => paint([color], 1)) },
    { source: texels(...colors), width: 1, height: 1, depth: 6 },
  ]
  const places = {
    cube: (face) => [0, 1, 2].map((axis) => (axis === face >> 1 ? 1 - 2 * (face & 1) : 0)),
    '3d': (slice) => [0.5, 0.5, (slice + 0.5) / 6],
    array: (layer) => [0.5, 0.5, layer],
  }
  for (const [kind, placeOf] of Object.entries(places)) {
    for (const source of sources) {
      const texture = createTexture({ kind, ...source, filter: 'nearest' })
      expect(
        colors.map((_, index) => sample(texture, placeOf(index))),
        kind,
      ).toEqual(colors)
    }
  }
  const volume = createTexture({ kind: '3d', source: Float32Array.of(0, 1), width: 1, height: 1, depth: 2 })
  expectColor(sample(volume, [0.5, 0.5, 0.4]), toBytes(0.3, 0, 0))
})

test('an update shows in the next frame, mips too, and nothing is uploaded without one', () => {
  const { app, add, draw } = createGallery()
  const canvas = paint([RED, RED, RED, RED])
  const colorMap = createTexture({ source: canvas })
  add({ geometry, material: unlitMaterial({ colorMap, uvTransform: { scale: [99, 99] } }) })
  expect(draw().at(0, 0)).toEqual(RED)
  canvas.getContext('2d').drawImage(paint([GREEN], 1), 0, 0, 2, 2)
  expect(draw().at(0, 0)).toEqual(RED)
  const { uploads } = app.renderer.work
  colorMap.update()
  expect([draw().at(0, 0), app.renderer.work.uploads]).toEqual([GREEN, uploads + 1])
  colorMap.update(texels(BLUE, BLUE, BLUE, BLUE))
  expect(draw().at(0, 0)).toEqual(BLUE)
  expectError(() => colorMap.update(paint([RED], 1)), 'INVALID_ARGUMENT', '1 by 1')
  expect(draw().at(0, 0)).toEqual(BLUE)
})

test('a texture is on the GPU once for all its materials, and goes with the last', () => {
  const { app, world, add, draw } = createGallery()
  add({ geometry, position: [3, 3, 0] })
  draw()
  const before = app.renderer.countResources()
  const colorMap = solid(RED)
  for (let round = 0; round < 2; round++) {
    const users = [{}, { doubleSided: true }].map((more) =>
      add({ geometry, material: unlitMaterial({ colorMap, ...more }) }),
    )
    for (const user of users) {
      expect(draw().at(0, 0)).toEqual(RED)
      expect(app.renderer.countResources()).toMatchObject({ textures: before.textures + 1, bytes: before.bytes + 4 })
      world.despawn(user)
    }
    draw()
    expect(app.renderer.countResources()).toMatchObject({ textures: before.textures, bytes: before.bytes })
  }
})

test('an image that has not loaded, or a texture that is too large for the device, is refused', () => {
  expectError(() => createTexture({ source: new Image() }), 'INVALID_ARGUMENT', 'loaded')
  const { app, fill, sample } = createGallery()
  const { gl } = app.renderer
  const width = gl.getParameter(gl.MAX_3D_TEXTURE_SIZE) + 1
  const volume = createTexture({ kind: '3d', source: new Uint8Array(width), width, height: 1 })
  expectError(() => sample(volume, [0, 0, 0]), 'LIMIT_EXCEEDED', String(width))
  expect(fill(unlitMaterial()).at(0, 0)).toEqual([255, 255, 255])
})
