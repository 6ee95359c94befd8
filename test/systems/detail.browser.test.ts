import { expect, test } from 'vitest'
import {
  Animator,
  animationPlugin,
  Camera,
  countByLevel,
  createGeometry,
  createModel,
  Detail,
  generateLevels,
  Light,
  levelsOf,
  lookRotation,
  Mesh,
  standardMaterial,
  Transform,
  torus,
  unlitMaterial,
  warmUp,
  withLevels,
} from '../../index.ts'
import { BLACK, createCanvas, createStage, recordCalls, square, WHITE } from '../support/stage.ts'
import { aboutZ, floats, moveBy } from './animation/cast.ts'

const MATT = standardMaterial({ roughness: 1 })
const SHADOWS = { quality: { preset: 'low', shadowAtlas: 1024, cascades: 1 } }

/** A card `width` by 2 metres that stands on the origin. Its joint turns it, and its morph target lifts it a metre. */
function card(width, cells) {
  const { positions } = square(cells)
  const each = (values) =>
    Array(positions.length / 3)
      .fill(values)
      .flat()
  return {
    geometry: createGeometry({ positions: positions.map((value, at) => [value * width, value * 2 + 1, 0][at % 3]) }),
    joints: Uint16Array.from(each([1, 0, 0, 0])),
    weights: floats(each([1, 0, 0, 0])),
    morphTargets: [{ positions: floats(each([0, 1, 0])) }],
  }
}

/** At rest, a card is upside down. After a second of "swing" it lies along -X, from 1 to 3 metres out. */
function createSignal(mesh) {
  const keys = (...values) => ({ interpolation: 'linear', times: floats(0, 1), values: floats(values) })
  const channels = [
    { node: 1, property: 'rotation', ...keys(aboutZ(0), aboutZ(Math.PI / 2)) },
    { node: 2, property: 'morphWeights', ...keys(0, 1) },
  ]
  return createModel({
    nodes: [{}, { pose: { rotation: aboutZ(Math.PI) } }, { skin: 0, meshes: [{ material: unlitMaterial(), ...mesh }] }],
    skins: [{ joints: [0, 1], inverseBindMatrices: floats(moveBy(0, 0, 0), moveBy(0, 0, 0)) }],
    clips: [{ name: 'swing', duration: 1, channels }],
  })
}

/** Its level is wider, which tells the two apart. */
const createGiven = (width = 1) =>
  createSignal({
    ...card(0.5, 6),
    levels: [
      { ...card(width, 1), below: 8 },
      { geometry: null, below: 1 },
    ],
  })
const swungBy = (time) => Animator({ clip: 'swing', time, loop: 'once', paused: true })

function createYard(options = {}) {
  const stage = createStage(options)
  stage.world.set(stage.camera, Camera, { toneMapping: 'none' })
  stage.world.add(stage.camera, Detail())
  function drawWith(bias) {
    stage.world.set(stage.camera, Detail, { bias })
    return stage.draw()
  }
  return { ...stage, drawWith }
}

/** Expects just this rectangle, in metres, to have the colour. */
function expectRectangle(picture, color, [left, right], [bottom, top]) {
  expect(picture.count(color)).toBe((right - left) * (top - bottom) * 64)
  for (const x of [left + 0.06, right - 0.06])
    for (const y of [bottom + 0.06, top - 0.06]) expect(picture.at(x, y)).toEqual(color)
}

test('a given level stands in the rest pose, and with animation is skinned and morphed', () => {
  const { app, world, drawWith } = createYard()
  const signal = world.spawn(createGiven())
  expectRectangle(drawWith(1), WHITE, [-0.25, 0.25], [-2, 0])
  expectRectangle(drawWith(0.2), WHITE, [-0.5, 0.5], [-2, 0])

  app.use(animationPlugin)
  world.add(signal, swungBy(1))
  expectRectangle(drawWith(1), WHITE, [-3, -1], [-0.25, 0.25])
  expectRectangle(drawWith(0.1), WHITE, [-3, -1], [-0.5, 0.5])
  expect(drawWith(0.01).count(WHITE)).toBe(0)
})

test('a level casts the shadow of its pose', () => {
  const { app, world, add, drawWith } = createYard(SHADOWS)
  app.use(animationPlugin)
  world.spawn(Transform({ rotation: lookRotation([], [1, 0, -1]) }), Light({ shadows: true, shadowDistance: 20 }))
  add({ geometry: square(8), material: MATT, scale: [8, 8, 1], castShadow: false })
  const signal = world.spawn(createGiven(2), Transform({ position: [-8, 0, 8] }), swungBy(0))
  const shadedOf = ({ at }) =>
    [
      [0, 1],
      [0.6, 1],
      [-2, 0],
      [-2, 0.6],
    ].map(([x, y]) => at(x, y)[0] < 30)
  expect(shadedOf(drawWith(1))).toEqual([true, false, false, false])
  expect(shadedOf(drawWith(0.1))).toEqual([true, true, false, false])
  world.set(signal, Animator, { time: 1 })
  expect(shadedOf(drawWith(0.1))).toEqual([false, false, true, true])
})

test('generated levels follow each character, in one draw', async () => {
  const { app, world, drawWith } = createYard()
  app.use(animationPlugin)
  const model = await generateLevels(createSignal(card(1, 12)), { levels: 1 })
  const crowd = [0, 1].map((time) => world.spawn(model, Transform({ position: [1, time * -2, 0] }), swungBy(time)))
  const picture = drawWith(1)
  const { geometry } = world.get(world.childrenOf(crowd[0])[0], Mesh)
  expect([countByLevel(app, geometry), app.stats.draws]).toEqual([[0, 2], 1])
  expect(app.stats.triangles).toBeLessThan(70)
  expect([picture.count(WHITE), picture.at(1, 1), picture.at(-1, -2)]).toEqual([4 * 64, WHITE, WHITE])
})

test('a level that reaches beyond its mesh is not culled', () => {
  const { app, world, drawWith } = createYard()
  app.use(animationPlugin)
  const model = createSignal({ ...card(0.5, 1), levels: [{ ...card(10, 1), below: 1000 }] })
  world.spawn(model, Transform({ position: [8, 0, 0] }), swungBy(0))
  expectRectangle(drawWith(1), WHITE, [3, 4], [0, 2])
})

test('where a generated level takes over, the silhouette moves by a pixel at the most', async () => {
  const { app, world, camera, show } = createYard({ canvas: createCanvas('width: 256px; height: 256px') })
  const full = torus({ radius: 1, tubeRadius: 0.4, segments: 64 })
  const geometry = await generateLevels(full)
  const rotation = [0.48, 0, 0.36, 0.8]
  let moved = 0
  for (const [index, level] of levelsOf(geometry).entries()) {
    world.set(camera, Camera, { height: (2 * geometry.bounds.radius * 256) / (level.below * 0.99) })
    const pictures = [full, geometry].map((shape) => show({ geometry: shape, rotation }))
    expect(app.stats.triangles, `level ${index + 1}`).toBe(level.geometry.indices.length / 3)
    for (let y = 1; y < 255; y++) {
      for (let x = 1; x < 255; x++) {
        const [was, is] = pictures.map(({ bytes }) => bytes[(y * 256 + x) * 4])
        if (was === is) continue
        moved++
        const around = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => pictures[0].pixel(x + dx, y + dy)[0]))
        expect(around).toContain(is)
      }
    }
  }
  expect(moved).toBeGreaterThan(0)
})

test('warmUp compiles for levels whose vertices are laid out otherwise', async () => {
  const { app, canvas, add, drawWith } = createYard()
  const level = square(1, () => [1, 0, 0])
  const pair = { geometry: withLevels(square(8), [{ geometry: level, below: 100 }]), material: unlitMaterial() }
  await warmUp(app.renderer, [pair])
  const calls = recordCalls(canvas.getContext('webgl2'), ['compileShader'])
  add(pair)
  const picture = drawWith(1)
  expect([picture.at(0, 0), picture.at(2, 2), calls]).toEqual([[255, 0, 0], BLACK, []])
})
