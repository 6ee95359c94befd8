import { describe, expect, test } from 'vitest'
import {
  box,
  Camera,
  createApp,
  createGeometry,
  createPlacements,
  Detail,
  levelsOf,
  Mesh,
  Scatter,
  Static,
  sphere,
  Transform,
  withLevels,
  withMargin,
} from '../../index.ts'
import { drawPlugin } from '../../systems/draw/plugin.ts'
import { castersOf, drawn } from '../support/draw-list.ts'
import { expectError } from '../support/errors.ts'

const [fine, middle, coarse] = [32, 12, 4].map((segments) => sphere({ radius: 1, segments }))
const ball = withLevels(fine, [
  { geometry: middle, below: 100 },
  { geometry: coarse, below: 20 },
  { geometry: null, below: 5 },
])
const levelOf = ([instance]) => (instance ? [ball, middle, coarse].indexOf(instance.geometry) : 'none')

describe.each([
  ['a moving entity', []],
  ['a static entity', [Static]],
  ['a placement', [Scatter({ placements: createPlacements({ positions: [0, 0, 0] }) })]],
])('%s', (_, parts) => {
  /** With a field of view of 90 degrees, 720 pixels span twice the distance. The ball is 4 m across. */
  function createScene(detail?, geometry = ball) {
    const app = createApp({ capacity: 8 })
    const camera = app.world.spawn(Camera({ fov: Math.PI / 2, far: 1e5 }), ...(detail ? [Detail(detail)] : []))
    app.world.spawn(Transform({ scale: [2, 1, 1] }), Mesh({ geometry }), ...parts)
    const show = (pixels) => {
      app.world.set(camera, Transform, { position: [0, 0, (4 * 360) / pixels] })
      return drawn(app)
    }
    return { app, camera, show, levelAt: (pixels) => levelOf(show(pixels)) }
  }

  test('coarsens as it shrinks past each threshold, and refines only a tenth above it', () => {
    const { levelAt } = createScene()
    expect([101, 99, 21, 19.9, 5.1, 4.9].map(levelAt)).toEqual([0, 1, 1, 2, 2, 'none'])
    expect([5.4, 5.6, 21.9, 22.1, 109, 111].map(levelAt)).toEqual(['none', 2, 2, 1, 1, 0])
    expect([6, 500].map(levelAt)).toEqual([2, 0])
  })

  test('follows the bias and the hysteresis of Detail, until that is removed', () => {
    const { app, camera, levelAt } = createScene({ bias: 2, hysteresis: 0.5 })
    expect([51, 49, 74, 76].map(levelAt)).toEqual([0, 1, 1, 0])
    app.world.remove(camera, Detail)
    expect(levelAt(76)).toBe(1)
  })

  test('with no levels is dropped below minPixels', () => {
    const { show } = createScene({ minPixels: 3 }, fine)
    expect([3.1, 2.9, 3.2, 3.4, 0.1, 9].map((pixels) => show(pixels).length)).toEqual([1, 0, 0, 1, 0, 1])
  })

  test('is judged by the height of an orthographic camera and of the canvas, not by distance', () => {
    const { app, camera, levelAt } = createScene()
    app.world.set(camera, Camera, { projection: 'orthographic', height: (4 * 720) / 50 })
    expect([500, 1].map(levelAt)).toEqual([1, 1])
    app.view.height = 240
    expect(levelAt(500)).toBe(2)
  })

  test('casts the shadow of the level that it shows', () => {
    const { app, levelAt } = createScene()
    expect([200, 50, 10, 2].map((pixels) => levelAt(pixels) === levelOf(castersOf(app)))).not.toContain(false)
  })
})

test('a level batches with equal geometry, and its slot is freed with its last user', () => {
  const app = createApp({ capacity: 8 })
  const { world } = app
  world.spawn(Transform({ position: [0, 0, 100] }), Camera())
  const entities = [ball, coarse].map((geometry) => world.spawn(Mesh({ geometry })))
  app.step()
  expect(app.stats).toMatchObject({ visible: 2, batches: 1 })

  for (const entity of entities) world.despawn(entity)
  app.step()
  expect(app.service(drawPlugin).catalog.meshes.values.filter(Boolean)).toEqual([])
  // These take over the slots, and must not inherit levels.
  for (const size of [1, 2, 3]) world.spawn(Mesh({ geometry: box({ size }) }), Detail({ minPixels: 0.1 }))
  expect(
    drawn(app)
      .map(({ geometry }) => geometry.bounds.max[0])
      .sort(),
  ).toEqual([0.5, 1, 1.5])
})

test('the bounds hold every level, with its margin', () => {
  const far = withMargin(createGeometry({ positions: [3, 4, 0, 3, 0, 0, 2, 0, 0] }), 1)
  const leveled = withLevels(fine, [{ geometry: far, below: 9 }])
  expect(leveled.bounds).toMatchObject({ center: [0, 0, 0], radius: expect.closeTo(6), max: [4, 5, 1] })
  expect(levelsOf(leveled)).toEqual([{ geometry: far, below: 9 }])
  expect(levelsOf(fine)).toEqual([])
})

test.each([
  [coarse, 'INVALID_ARGUMENT', 'a list'],
  [[coarse], 'INVALID_ARGUMENT', 'level 1 has no option'],
  [[{ geometry: coarse }], 'INVALID_ARGUMENT', '"below"'],
  [[{ below: 3 }], 'INVALID_ARGUMENT', 'level 1 takes a geometry'],
  [
    [
      { geometry: middle, below: 5 },
      { geometry: coarse, below: 9 },
    ],
    'INVALID_ARGUMENT',
    'must fall',
  ],
  [
    [
      { geometry: null, below: 9 },
      { geometry: coarse, below: 5 },
    ],
    'INVALID_ARGUMENT',
    'only the last',
  ],
  [[{ geometry: ball, below: 9 }], 'INVALID_ARGUMENT', 'levels of its own'],
  [Array(8).fill({ geometry: coarse, below: 1 }), 'LIMIT_EXCEEDED', 'up to 7'],
])('bad levels are refused (%#)', (levels, code, words) => expectError(() => withLevels(fine, levels), code, words))

test.each([{ bias: 0 }, { minPixels: -1 }, { hysteresis: -1 }])('Detail refuses %o', (values) => {
  expectError(() => createApp({ capacity: 1 }).world.spawn(Detail(values)), 'INVALID_VALUE', Object.keys(values)[0])
})
