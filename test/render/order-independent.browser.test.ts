import { expect, test } from 'vitest'
import {
  Emitter,
  Environment,
  OrderIndependent,
  particleEffect,
  particleMaterial,
  Transform,
  unlitMaterial,
} from '../../index.ts'
import { createCanvas, createStage, expectColor, settle, toBytes, withoutExtensions } from '../support/stage.ts'
import { FULL, solid } from '../support/swatches.ts'

const BACKGROUND = [0.1, 0.2, 0.05]

function setUp(options?) {
  const stage = createStage(options)
  stage.world.add(stage.camera, OrderIndependent())
  stage.world.set(stage.camera, Environment, { background: BACKGROUND })
  return stage
}

const pane = (color, z, { blend = 'alpha', ...more } = {}) => ({
  material: unlitMaterial({ color, blend, ...more }),
  position: [0, 0, z],
  scale: FULL,
})

/** McGuire and Bavoil's sum, for layers of straight colour and z, seen from z = 10. */
function expected(layers, behind = BACKGROUND) {
  const weights = layers.map(([color, z]) => color[3] / (((10 - z) / 5) ** 2 + ((10 - z) / 200) ** 6))
  const total = weights.reduce((sum, weight) => sum + weight)
  const revealed = layers.reduce((share, [color]) => share * (1 - color[3]), 1)
  const average = (c) => layers.reduce((sum, [color], index) => sum + color[c] * weights[index], 0) / total
  return toBytes(...behind.map((light, c) => average(c) * (1 - revealed) + light * revealed))
}

const LAYERS = [
  [[1, 0, 0, 0.5], 4],
  [[0, 0.8, 0, 0.25], 0],
  [[0.2, 0, 1, 0.75], -6],
]
const panes = () => LAYERS.map(([color, z]) => pane(color, z))

test('layers are averaged by the formula, whatever their order, and again after a resize and a lost context', async () => {
  const { world, canvas, camera, show, loseAndRestore } = setUp({ quality: 'high' })
  const middle = (...meshes) => show(...meshes).at(0, 0)
  expectColor(middle(...panes()), expected(LAYERS))
  expectColor(middle(panes()[0], pane([0, 0.2, 0, 0.25], 0, { blend: 'premultiplied' }), panes()[2]), expected(LAYERS))
  expectColor(middle(pane([0.5, 0, 0, 0], 0, { blend: 'premultiplied' })), toBytes(0.6, 0.2, 0.05), 1, 'a pure glow')
  expectColor(middle(pane([1, 1, 1, 0], 0)), toBytes(...BACKGROUND), 1, 'nothing')
  expectColor(middle(pane([1, 0, 0, 0.5], -400)), expected([[[1, 0, 0, 0.5], -400]]), 1, 'far away')
  expect(middle(pane([9000, 9000, 9000, 0.5], 9.9))[0], 'too bright for the sums').toBe(255)

  const wall = pane([0, 0, 0.5], -2, { blend: 'opaque' })
  expectColor(middle(...panes(), wall), expected(LAYERS.slice(0, 2), [0, 0, 0.5]), 1, 'a wall hides one')
  expectColor(middle(...panes(), pane([0, 1, 0, 1], -8, { order: 1 })), toBytes(0, 1, 0), 1, 'a higher order covers')

  // Two panes cross along x = 0, so red is nearer on the left and blue on the right.
  const [red, blue] = [
    [1, 0, 0, 0.6],
    [0, 0, 1, 0.6],
  ]
  const turned = (color, side) => ({
    ...pane(color, 0),
    rotation: [0, side * Math.sin(Math.PI / 8), 0, Math.cos(Math.PI / 8)],
  })
  const crossed = [turned(red, 1), turned(blue, -1)]
  const picture = show(...crossed)
  expect(show(...crossed.toReversed()).bytes.join()).toBe(picture.bytes.join())
  for (const x of [-2.0625, 2.0625]) {
    const layers = [
      [red, -x],
      [blue, x],
    ]
    expectColor(picture.at(x, 0), expected(layers))
  }
  world.remove(camera, OrderIndependent)
  const sorted = show(...crossed)
  expectColor(sorted.at(-2, 0), sorted.at(2, 0), 1, 'sorting puts one in front on both sides')

  world.add(camera, OrderIndependent())
  canvas.style.width = '41px'
  await settle()
  await loseAndRestore()
  const after = show(...panes())
  expect(after.width).toBe(41)
  expectColor(after.pixel(40, 32), expected(LAYERS))
})

test('alpha particles are averaged with meshes', () => {
  const { world, draw, show } = setUp()
  const effect = particleEffect({
    bursts: [{ count: 1 }],
    speed: 0,
    life: 4,
    size: 2,
    opacity: 0.25,
    color: [0, 0.8, 0],
  })
  const material = particleMaterial({ blend: 'alpha', colorMap: solid([255, 255, 255]) })
  world.spawn(Transform(), Emitter({ effect, material }))
  draw()
  expectColor(show(panes()[0], panes()[2]).at(0, 0), expected(LAYERS))
})

test('without float targets, layers are sorted, with one warning', () => {
  const { logged, show } = setUp({ canvas: withoutExtensions(createCanvas(), /color_buffer/) })
  const opaqueAlpha = [pane([1, 0, 0, 1], 1), pane([0, 1, 0, 1], 0)]
  show(...opaqueAlpha)
  expect(show(...opaqueAlpha).at(0, 0)).toEqual([255, 0, 0])
  expect(logged.map(({ level }) => level)).toEqual(['warn'])
})
