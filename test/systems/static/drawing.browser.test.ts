import { expect, test } from 'vitest'
import {
  box,
  Camera,
  createPlacements,
  createRandom,
  Light,
  lookAt,
  plane,
  Scatter,
  Static,
  sphere,
  standardMaterial,
  Transform,
  unlitMaterial,
  withLevels,
} from '../../../index.ts'
import { BLACK, BLUE, createCanvas, createStage, expectColor, GREEN, RED, square, WHITE } from '../../support/stage.ts'

test.each([1, 8])(
  'static and moving squares of %i cells show side by side, also after a lost context',
  async (cells) => {
    const { world, add, draw, loseAndRestore } = createStage()
    const geometry = square(cells)
    world.add(add({ geometry, position: [-2, 0, 0], color: '#f00' }), Static)
    add({ geometry, color: '#0f0' })
    world.add(add({ geometry, position: [2, 0, 0], scale: [-1, 1, 1], color: '#00f' }), Static)
    const placements = createPlacements({ positions: [-2, 0, 0, 2, 0, 0], colors: [1, 1, 1, 1, 0, 0] })
    world.add(add({ geometry, position: [0, 2, 0] }), Scatter({ placements }))
    for (const _ of ['before', 'after']) {
      const { at } = draw()
      expect([0, 2].flatMap((y) => [-2, 0, 2].map((x) => at(x, y)))).toEqual([RED, GREEN, BLUE, WHITE, BLACK, RED])
      await loseAndRestore()
    }
  },
)

test('blended things are sorted as one, static or not', () => {
  const { world, add, draw } = createStage()
  const material = unlitMaterial({ blend: 'alpha' })
  world.add(add({ material, position: [0, 0, 2], color: [1, 0, 0, 0.5] }), Static)
  add({ material, position: [0, 0, 1], color: [0, 1, 0, 0.5] })
  world.add(add({ material, color: [0, 0, 1, 0.5] }), Static)
  add({ position: [2, 0, 0] })
  const { at } = draw()
  // The quality 'low' blends in sRGB.
  expectColor(at(0, 0), [128, 64, 32], 2)
  expect(at(2, 0)).toEqual(WHITE)
})

test('a frame uploads four bytes for each static thing in view, and a row for each that changed', () => {
  const { app, world, add, draw } = createStage({ capacity: 3000 })
  const entities = Array.from({ length: 2000 }, (_, index) => add({ position: [index < 10 ? 0 : 50 + index, 0, 0] }))
  const uploaded = () => draw() && app.renderer.work.uploadedBytes
  for (const entity of entities) world.add(entity, Static)
  const first = uploaded()
  const steady = uploaded()
  expect(first - steady).toBeGreaterThanOrEqual(2000 * 64)

  for (const index of [600, 1900]) world.set(entities[index], Transform, { position: [index - 1897, 3, 0] })
  expect(uploaded() - steady).toBe(2 * 64 + 4)
  expect(draw().at(3, 3)).toEqual(WHITE)
  world.despawn(entities[1900])
  expect(uploaded()).toBe(steady)
  expect(draw().at(3, 3)).toEqual(BLACK)

  const { bytes } = app.renderer.countResources()
  for (const entity of world.query(Static)) world.despawn(entity)
  draw()
  expect(bytes - app.renderer.countResources().bytes).toBeGreaterThanOrEqual(2000 * 64)
})

test('rows that are added later, past the end of the texture, keep the earlier ones', () => {
  const { world, add, draw } = createStage()
  const positions = (x) => Array.from({ length: 700 }, (_, index) => [index === 699 ? x : 99, 0, 0]).flat()
  for (const x of [-2, 0, 2]) {
    world.add(add(), Scatter({ placements: createPlacements({ positions: positions(x) }) }))
    expect(draw().count(WHITE)).toBe(64 * (x / 2 + 2))
  }
})

test('the level that is drawn follows the size on screen', () => {
  const { world, add, draw } = createStage()
  const tinted = (color) => square(1, () => color)
  const levels = [
    { geometry: tinted([0, 1, 0]), below: 20 },
    { geometry: null, below: 10 },
  ]
  const geometry = withLevels(tinted([1, 0, 0]), levels)
  // The sphere about a unit square is 11.3 pixels across.
  for (const [x, size] of [
    [-2.5, 2],
    [0, 1],
    [2.5, 0.75],
  ]) {
    add({ geometry, position: [x, 2, 0], scale: [size, size, size] })
    world.add(add({ geometry, position: [x, -2, 0], scale: [size, size, size] }), Static)
  }
  const row = ({ at }, y) => [-2.5, 0, 2.5].map((x) => at(x, y))
  for (const y of [2, -2]) expect(row(draw(), y)).toEqual([RED, GREEN, BLACK])
})

function createYard() {
  const stage = createStage({ canvas: createCanvas('width: 96px; height: 96px'), capacity: 512, quality: 'medium' })
  const { world, camera, add } = stage
  const random = createRandom(5)
  const material = standardMaterial()
  world.add(camera, Camera({ far: 40 }), Transform({ position: [0, 5, 9] }))
  lookAt(world, camera, [0, 0, 0])
  lookAt(
    world,
    world.spawn(Transform({ position: [5, 4, 1] }), Light({ shadows: true, shadowDistance: 30 })),
    [0, 0, 0],
  )
  add({ geometry: plane({ size: 60 }), material, castShadow: false })
  const things = Array.from({ length: 300 }, () =>
    add({
      geometry: random.pick([box(), sphere({ segments: 8 })]),
      material,
      position: [random.range(-25, 25), random.range(0, 2), random.range(-25, 8)],
      color: [random.next(), random.next(), random.next()],
    }),
  )
  return { ...stage, things }
}

test('a lit yard with shadows looks the same static as moving', () => {
  const { world, draw, things } = createYard()
  const moving = draw().bytes
  for (const entity of things) world.add(entity, Static)
  expect(new Set(moving).size).toBeGreaterThan(100)
  expect(draw().bytes).toEqual(moving)
})

test('a shadow map is drawn again only when something static in it has changed', () => {
  const { app, world, add, draw, things } = createYard()
  const distant = add({ position: [900, 0, 900] })
  for (const entity of [...things, distant]) world.add(entity, Static)
  const redrawn = () => draw() && app.renderer.work.shadowViews
  expect(redrawn()).toBeGreaterThan(0)
  world.set(distant, Transform, { position: [901, 0, 900] })
  expect(redrawn()).toBe(0)
  world.set(things[0], Transform, { position: [0, 1, 0] })
  expect(redrawn()).toBeGreaterThan(0)
  expect(redrawn()).toBe(0)
})
