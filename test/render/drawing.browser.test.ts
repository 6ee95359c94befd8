import { describe, expect, test } from 'vitest'
import { box, Camera, createGeometry, Environment, Mesh, plane, Transform, unlitMaterial } from '../../index.ts'
import { BLACK, BLUE, createStage, expectColor, GREEN, RED, square, toBytes, WHITE } from '../support/stage.ts'

const HALF_TURN = [0, 1, 0, 0]

test('the background shows, with one warning, while there is no camera', () => {
  const { world, camera, logged, add, draw } = createStage()
  world.set(camera, Environment, { background: '#369' })
  world.set(camera, Camera, { active: false })
  add()
  draw()
  expectColor(draw().at(0, 0), [0x33, 0x66, 0x99])
  expect(logged).toMatchObject([{ level: 'warn', message: expect.stringContaining('Camera') }])
})

describe.each([
  ['pulled', 1],
  ['instanced', 8],
])('a %s mesh', (_, cells) => {
  const geometry = square(cells)

  test('covers just its own pixels, in its sRGB colour', () => {
    const { app, add, draw } = createStage()
    add({ geometry, position: [2, 1, 0], scale: [2, 1, 1], material: unlitMaterial({ color: '#e63' }) })
    const picture = draw()
    expectColor(picture.at(2, 1), [0xee, 0x66, 0x33])
    expect(picture.count(BLACK)).toBe(64 * 64 - 16 * 8)
    expect(app.stats).toMatchObject({ draws: 1, triangles: 2 * cells * cells })
  })

  test('multiplies vertex, entity and material colours in linear light', () => {
    const { add, draw } = createStage()
    const material = unlitMaterial({ color: [1, 0.5, 0.5] })
    add({ geometry: square(cells, () => [0.5, 1, 0.5]), color: [0.8, 0.4, 0.2], material })
    expectColor(draw().at(0, 0), toBytes(0.4, 0.2, 0.05))
  })

  test('shows only its front, mirrored or not, unless it is double-sided', () => {
    const { world, add, draw } = createStage()
    const material = unlitMaterial({ doubleSided: true })
    add({ geometry, position: [-3, 0, 0], scale: [-1, 1, 1] })
    add({ geometry, position: [-2, 0, 0], scale: [1, 1, -1] })
    add({ geometry, position: [-1, 0, 0], rotation: HALF_TURN })
    add({ geometry, position: [0, 0, 0], rotation: HALF_TURN, material })
    world.setParent(add({ geometry, position: [0, 2, 0] }), add({ geometry, position: [2, 0, 0], scale: [1, -1, 1] }))
    const { at } = draw()
    expect([at(-3, 0), at(-2, 0), at(-1, 0), at(0, 0), at(2, -2)]).toEqual([WHITE, BLACK, BLACK, WHITE, WHITE])
  })

  test('draws 4,096 instances with a material each in one call, after a frame with one', () => {
    const { app, add, draw } = createStage({ capacity: 4097 })
    const colorOf = (index) => [(index % 64) * 4, (index >> 6) * 4, 255]
    for (let index = 0; index < 4096; index++) {
      const color = `#${colorOf(index)
        .map((part) => part.toString(16).padStart(2, '0'))
        .join('')}`
      const position = [((index % 64) - 31.5) / 8, ((index >> 6) - 31.5) / 8, 0]
      add({ geometry, position, scale: [1 / 8, 1 / 8, 1], material: unlitMaterial({ color }) })
      if (index === 0) draw()
    }
    const { pixel } = draw()
    for (let index = 0; index < 4096; index++) expectColor(pixel(index % 64, index >> 6), colorOf(index))
    expect(app.stats.draws).toBe(1)
  })
})

test('pulling and instancing give the same picture', () => {
  const pictures = [4, 5].map((cells) => {
    const { app, add, draw } = createStage()
    const geometry = square(cells, ([x, y]) => [x + 0.6, y + 0.6, 1])
    add({ geometry, position: [-2, 0, 0], scale: [3, -5, 1] })
    add({ geometry, position: [2, 1, 0], scale: [2, 4, 1], rotation: [0, 0, 1, 1], color: '#fc8' })
    const picture = draw()
    expect(picture.count(BLACK)).toBe(64 * (64 - 15 - 8))
    return { bytes: picture.bytes, vertexArrays: app.renderer.countResources().vertexArrays }
  })
  expect(pictures.map(({ vertexArrays }) => vertexArrays)).toEqual([0, 1])
  expect(pictures[0].bytes.filter((byte, at) => Math.abs(byte - pictures[1].bytes[at]) > 1)).toHaveLength(0)
})

test('meshes of every kind share a frame: pulled, instanced, with 32-bit indices and empty', () => {
  const { app, add, draw } = createStage()
  add({ position: [-3, 0, 0], color: '#f00', geometry: square(8) })
  add({ position: [-1, 0, 0], color: '#0f0', geometry: box() })
  add({ position: [1, 0, 0], color: '#00f', geometry: plane({ segments: 256 }), rotation: [1, 0, 0, 1] })
  add({ position: [3, 0, 0] })
  add({ geometry: createGeometry({ positions: [] }) })
  for (const { count } of [draw(), draw()]) expect([RED, GREEN, BLUE, WHITE].map(count)).toEqual([64, 64, 64, 64])
  expect(app.stats.draws).toBe(5)
})

test('material.set shows in every app that uses the material, and uploads only then', () => {
  const material = unlitMaterial({ color: '#f00' })
  const stages = [createStage(), createStage()]
  for (const { add, draw } of stages) {
    add({ material })
    expect(draw().at(0, 0)).toEqual(RED)
  }
  material.set({ color: '#00f', emissive: '#0f0' })
  for (const { app, draw } of stages) {
    expect(draw().at(0, 0)).toEqual([0, 255, 255])
    const { uploads } = app.renderer.work
    draw()
    expect(app.renderer.work.uploads).toBe(uploads - 1)
  }
})

test('a material that takes over the id of another shows its own colour', () => {
  const { world, add, draw } = createStage()
  const entity = add({ material: unlitMaterial({ color: '#f00' }) })
  draw()
  world.set(entity, Mesh, { material: unlitMaterial({ color: '#0f0' }) })
  expect(draw().at(0, 0)).toEqual(GREEN)
})

test('the nearer surface wins whichever is drawn first, and `order` settles a tie', () => {
  const { world, add, draw } = createStage()
  const red = add({ material: unlitMaterial({ color: '#f00', order: 1 }) })
  add({ color: '#0f0' })
  const seenWithRedAt = (z) => [world.set(red, Transform, { position: [0, 0, z] }), draw().at(0, 0)][1]
  expect([1, -1, 0].map(seenWithRedAt)).toEqual([RED, GREEN, RED])
})

test('a camera draws only its layers', () => {
  const { world, camera, add, draw } = createStage()
  add({ position: [0, 0, 1], color: '#f00', layers: 1 })
  add({ color: '#0f0', layers: 2 })
  const seenWith = (layers) => [world.set(camera, Camera, { layers }), draw().at(0, 0)][1]
  expect([3, 2, 4].map(seenWith)).toEqual([RED, GREEN, BLACK])
})

test('size falls with distance in perspective, and not in an orthographic view', () => {
  const { world, camera, add, draw } = createStage()
  add({ position: [-1, 0, 6], color: '#f00' })
  add({ position: [1, 0, 2], color: '#0f0' })
  expect([RED, GREEN].map(draw().count)).toEqual([64, 64])
  world.set(camera, Camera, { projection: 'perspective', fov: Math.PI / 2 })
  expect([RED, GREEN].map(draw().count)).toEqual([64, 16])
})

describe('blending on the canvas, which mixes sRGB values,', () => {
  test('lays alpha from back to front', () => {
    const { add, draw } = createStage()
    const material = unlitMaterial({ blend: 'alpha', color: [1, 1, 1, 0.5] })
    add({ position: [0, 0, 2], color: '#f00', material })
    add({ position: [0, 0, 1], color: '#0f0', material })
    add({ color: '#00f' })
    expectColor(draw().at(0, 0), [128, 64, 64])
  })

  test('adds light, is hidden by what is opaque, and hides nothing itself', () => {
    const { add, draw } = createStage()
    const material = unlitMaterial({ blend: 'alpha-add' })
    add({ position: [0, 0, 2], color: '#f00', material })
    add({ position: [0, 0, 1], color: [0, 1, 0, 0.25], material })
    add({ color: '#008' })
    add({ position: [0, 0, -1], material })
    for (const { at } of [draw(), draw()]) expectColor(at(0, 0), [255, ...toBytes(0.25), 0x88])
  })

  test('ignores the alpha of an opaque material', () => {
    const { add, draw } = createStage()
    add({ color: [1, 0, 0, 0.1] })
    expect(draw().at(0, 0)).toEqual(RED)
  })
})
