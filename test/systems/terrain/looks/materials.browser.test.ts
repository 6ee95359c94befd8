import { expect, test } from 'vitest'
import {
  box,
  createGeometry,
  createTexture,
  Environment,
  Light,
  lookAt,
  standardMaterial,
  Transform,
} from '../../../../index.ts'
import { terrainMaterial, waterMaterial } from '../../../../systems/terrain/index.ts'
import { expectError } from '../../../support/errors.ts'
import { BLACK, BLUE, createStage, expectColor, GREEN, RED, toBytes } from '../../../support/stage.ts'

const LOOKING_DOWN = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2]
const FAR = 12 * 4096

/** Eight metres square and level, but with the normals of a slope. Its u runs from `left` to `right`. */
function ground({ slope = 0, left = 0, right = 0 } = {}) {
  return createGeometry({
    positions: [-4, 0, -4, -4, 0, 4, 4, 0, -4, 4, 0, 4],
    normals: [0, 1, 2, 3].flatMap(() => [Math.sin(slope), Math.cos(slope), 0]),
    uvs: [left, 0, left, 0, right, 0, right, 0],
    indices: [0, 1, 2, 2, 1, 3],
  })
}

/** Seen from above, in even white light. */
function createSurvey(options?) {
  const stage = createStage(options)
  const hover = (x = 0) => stage.world.set(stage.camera, Transform, { position: [x, 50, 0], rotation: LOOKING_DOWN })
  hover()
  stage.world.set(stage.camera, Environment, { ambient: '#fff' })
  return { ...stage, hover }
}

const differences = (a, b) => a.bytes.filter((byte, at) => Math.abs(byte - b.bytes[at]) > 1).length

test('layers lie by height and slope, and blend by a smooth step', () => {
  const { show } = createSurvey()
  const layers = [
    { color: '#f00' },
    { color: '#0f0', above: 10, below: 30, heightBlend: 4 },
    { color: '#00f', steeperThan: 0.5, flatterThan: 1 },
  ]
  const material = terrainMaterial({ layers, variation: 0 })
  const cases = [
    [0, 0, [1, 0, 0]],
    [9, 0, [27 / 32, 5 / 32, 0]],
    [20, 0.4, [0, 1, 0]],
    [30, 0, [0.5, 0.5, 0]],
    [40, 0, [1, 0, 0]],
    [20, 0.5, [0, 0.5, 0.5]],
    [0, 0.7, [0, 0, 1]],
    [0, 1.2, [1, 0, 0]],
  ]
  for (const [height, slope, color] of cases) {
    const mesh = { geometry: ground({ slope }), position: [0, height, 0] }
    const expected = show({ ...mesh, material: standardMaterial({ color, roughness: 1 }) }).at(0, 0)
    expectColor(show({ ...mesh, material }).at(0, 0), expected, 2, `${height} m, ${slope} rad`)
  }
})

test('a texture tiles in the world: from above on level ground, and upright on a wall', () => {
  const { show, world, camera } = createSurvey()
  const source = Uint8Array.from([RED, GREEN, BLUE, BLACK].flatMap((color) => [...color, 255]))
  const texture = createTexture({ source, width: 2, height: 2, filter: 'nearest', mips: false })
  const material = terrainMaterial({ layers: [{ texture, tileSize: 4 }], variation: 0 })
  const expectTiles = ({ at }) => {
    const seen = [at(1, -1), at(3, -1), at(1, -3), at(-3, 3)]
    expect(seen.map((color) => color.map((part) => (part > 128 ? 255 : 0)))).toEqual([RED, GREEN, BLUE, RED])
  }
  expectTiles(show({ geometry: ground(), material }))
  world.set(camera, Transform, { position: [0, 0, 10], rotation: [0, 0, 0, 1] })
  expectTiles(show({ scale: [8, 8, 1], material }))
})

test('terrain takes shadows and fog, and lets shadow maps rest', () => {
  const { app, world, camera, add, draw } = createSurvey()
  world.set(camera, Environment, { ambient: '#000' })
  lookAt(world, world.spawn(Transform({ position: [-1, 1, 0] }), Light({ shadows: true })), [0, 0, 0])
  const material = terrainMaterial()
  add({ geometry: ground(), material })
  add({ geometry: box(), material, position: [0, 2, 0] })
  const { at } = draw()
  expect(at(2, 0)).toEqual(BLACK)
  expect(at(-2, 0)[0]).toBeGreaterThan(100)
  expect(app.renderer.work.shadowViews).toBeGreaterThan(0)
  world.set(camera, Environment, { fog: 'linear', fogColor: '#00f', fogFar: 20 })
  expect(draw().at(-2, 0)).toEqual(BLUE)
  expect(app.renderer.work.shadowViews).toBe(0)
})

test.each([
  ['terrain', () => terrainMaterial()],
  ['water', () => waterMaterial({ speed: 0 })],
])('the pattern of %s is fixed in the world, and the same 49 km away', (_, create) => {
  const { show, hover } = createSurvey()
  const mesh = { geometry: ground({ left: 0.3, right: 0.3 }), material: create() }
  const seenAt = (x) => {
    hover(x)
    return show({ ...mesh, position: [x, 3, 0] })
  }
  const [home, beside] = [seenAt(0), seenAt(2)]
  expect(differences(home, beside)).toBeGreaterThan(1000)
  for (const x of [-3, -1, 1]) expectColor(beside.at(x, 1), home.at(x + 2, 1))
  expect(differences(home, seenAt(FAR))).toBe(0)
})

test('water hides the ground by its depth, and has foam at the shore', () => {
  const { show } = createSurvey()
  const material = waterMaterial({ shallow: '#fff', deep: '#fff', clarity: 2, foam: 0, ripples: 0 })
  const atDepth = (depth) => show({ geometry: ground({ left: depth, right: depth }), material }).at(0, 0)
  // White keeps all its energy, and the canvas blends bytes.
  for (const depth of [-1, 0.5, 2, 30])
    expectColor(atDepth(depth), Array(3).fill(Math.round(255 * (1 - Math.exp(-Math.max(depth, 0) / 2)))), 2)
  material.set({ params: { shallow: '#f00', deep: '#00f', foam: 20, clarity: 10 } })
  const foam = toBytes(0.9, 0.9, 0.9).map((byte) => Math.round(byte * 0.9))
  expectColor(atDepth(0.1), foam, 3)
  expect(atDepth(-0.1)).toEqual(BLACK)
  const [red, , blue] = atDepth(200)
  expect([red < 70, blue > 250]).toEqual([true, true])
})

test('ripples move the glints of the sun, and calm water has none to move', () => {
  const { app, world, add, draw } = createSurvey()
  lookAt(world, world.spawn(Transform({ position: [0.2, 1, 0] }), Light()), [0, 0, 0])
  const material = waterMaterial()
  add({ geometry: ground({ left: 50, right: 50 }), material })
  const change = () => {
    const before = draw()
    app.step(0.1)
    return differences(before, draw())
  }
  expect(change()).toBeGreaterThan(1000)
  material.set({ params: { ripples: 0 } })
  expect(change()).toBe(0)
})

test('bad options are refused by name', () => {
  const refuse = (layers, ...words) => expectError(() => terrainMaterial({ layers }), 'INVALID_ARGUMENT', ...words)
  refuse([], 'from 1 to 7')
  refuse([{ above: 1 }], 'lies everywhere')
  refuse([{}, { above: 5, below: 1 }], 'layers[1].below')
  refuse([{}, { steeperThan: 40 }], 'layers[1].steeperThan')
  refuse([{ colour: '#fff' }], 'Did you mean "color"')
  refuse([{ texture: 'grass.png' }], 'layers[0].texture')
  expectError(() => terrainMaterial({ layers: Array(8).fill({}) }), 'LIMIT_EXCEEDED')
  expectError(() => waterMaterial({ clarity: 0 }), 'INVALID_ARGUMENT', 'clarity')
})
