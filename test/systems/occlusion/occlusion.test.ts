import { describe, expect, onTestFinished, test } from 'vitest'
import {
  box,
  Camera,
  createApp,
  createGeometry,
  createPlacements,
  customMaterial,
  Detail,
  Interpolated,
  Mesh,
  Occluder,
  Occlusion,
  plane,
  Scatter,
  Static,
  sphere,
  Transform,
  unlitMaterial,
  withLevels,
  withMargin,
} from '../../../index.ts'
import { detailPlugin } from '../../../systems/detail/plugin.ts'
import { castersOf, drawn, drawnEntities } from '../../support/draw-list.ts'
import { expectError } from '../../support/errors.ts'

const FACING = [Math.SQRT1_2, 0, 0, Math.SQRT1_2]
const AWAY = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2]

/** The camera is at the origin. A wall is 8 m square and 10 m away, and a prop 20 m away. */
function createScene(lens = {}, parts = [], capacity = 16) {
  const logged = []
  const app = createApp({ capacity, log: { sinks: [({ message }) => logged.push(message)] } })
  onTestFinished(() => app.dispose())
  const { world } = app
  const camera = world.spawn(Camera({ height: 12, ...lens }))
  const wall = (mesh = {}, pose = {}, own = null) =>
    world.spawn(
      Transform({ position: [0, 0, -10], scale: [8, 8, 1], ...pose }),
      ...(mesh ? [Mesh({ geometry: box(), ...mesh })] : []),
      Occluder({ geometry: own }),
      ...parts,
    )
  const prop = (position = [0, 0, -20], mesh = {}) =>
    world.spawn(Transform({ position }), Mesh({ geometry: sphere({ radius: 0.2 }), ...mesh }), ...parts)
  const shows = (entity) => drawnEntities(app).includes(entity)
  return { app, world, camera, logged, wall, prop, shows, state: world.resource(Occlusion) }
}

/** A grid of 50 by 50 props that is 5 m across, 20 m away. */
function scatterProps(world, mesh = {}) {
  const positions = Array.from({ length: 2500 }, (_, n) => [(n % 50) / 10 - 2.5, Math.floor(n / 50) / 10 - 2.5, -20])
  const placements = createPlacements({ positions: positions.flat() })
  return world.spawn(Mesh({ geometry: sphere({ radius: 0.01 }), ...mesh }), Scatter({ placements }))
}

describe.each([
  ['perspective', 'moving', []],
  ['perspective', 'static', [Static]],
  ['orthographic', 'moving', []],
  ['orthographic', 'static', [Static]],
])('%s, %s', (projection, _, parts) => {
  const create = (lens = {}) => createScene({ projection, ...lens }, parts)

  test('a wall hides what is behind it, but not itself, nor what is before or beside it, nor from a light', () => {
    const { app, wall, prop, state } = create()
    const seen = [wall(), prop([0, 0, -9]), prop([9, 0, -20])]
    const hidden = prop()
    expect(drawnEntities(app).sort()).toEqual(seen)
    expect(state).toEqual({ enabled: true, hidden: 1, occluders: 1, triangles: 12 })
    expect(castersOf(app).map(({ entity }) => entity)).toContain(hidden)
    expect(drawnEntities(app)).not.toContain(hidden)
  })

  test.each([
    ['a box', {}, { rotation: [0.1, 0.2, 0.3, 1], scale: [8, 8, 8] }],
    [
      'a mirrored plane of many triangles',
      { geometry: plane({ segments: 40 }) },
      { rotation: FACING, scale: [-8, 1, 8] },
    ],
    ['a ball', { geometry: sphere() }, { scale: [9, 9, 9] }],
  ])('%s has no cracks', (_, mesh, pose) => {
    const { app, world, wall, state } = create()
    const entity = wall(mesh, pose)
    scatterProps(world)
    expect(drawnEntities(app)).toEqual([entity])
    expect(state.hidden).toBe(2500)
  })

  test('a gap of a millimetre between two walls stays open, and walls that overlap hide together', () => {
    const { world, wall, prop, shows } = create()
    const entity = prop([0.03, 0, -20])
    wall({}, { position: [-3.98, 0, -10], scale: [8, 8, 0.001] })
    const right = wall({}, { position: [4.021, 0, -10], scale: [8, 8, 0.001] })
    expect(shows(entity)).toBe(true)
    world.set(right, Transform, { position: [3.8, 0, -10] })
    expect(shows(entity)).toBe(false)
  })

  test('a slanted wall that the near plane cuts hides only with what is left, and only what is behind it', () => {
    const { wall, prop, shows } = create({ near: 10 })
    wall({ geometry: plane() }, { rotation: [0.5, 0, 0, 1], scale: [60, 1, 60] })
    expect([prop([0, 3, -20]), prop([0, -3, -20]), prop([0, 3, -12.3])].map(shows)).toEqual([false, true, true])
  })

  test('from behind or inside, only a double-sided material hides', () => {
    for (const doubleSided of [false, true]) {
      const material = unlitMaterial({ doubleSided })
      for (const [geometry, pose] of [
        [plane(), { rotation: AWAY, scale: [8, 1, 8] }],
        [box(), { position: [0, 0, 0], scale: [9, 9, 9] }],
      ]) {
        const { wall, prop, shows } = create()
        wall({ geometry, material }, pose)
        expect(shows(prop())).toBe(!doubleSided)
      }
    }
  })

  test('a simpler geometry stands in, except while the camera is inside the mesh', () => {
    const { world, camera, wall, prop, shows, state } = create()
    wall({ geometry: sphere({ segments: 128 }) }, { scale: [12, 12, 12] }, box({ size: 0.5 }))
    const entity = prop()
    expect([shows(entity), state.triangles]).toEqual([false, 12])
    world.set(camera, Transform, { position: [0, 0, -5] })
    expect(shows(entity)).toBe(true)
  })

  test('an occluder needs no mesh, and follows its parent and its geometry', () => {
    const { world, wall, prop, shows } = create()
    const [occluder, entity, parent] = [wall(null), prop(), world.spawn(Transform())]
    expect(shows(entity)).toBe(true)
    world.set(occluder, Occluder, { geometry: box() })
    expect(shows(entity)).toBe(false)
    world.setParent(occluder, parent)
    world.set(parent, Transform, { position: [99, 0, 0] })
    expect(shows(entity)).toBe(true)
    world.set(parent, Transform, { position: [1, 0, 0] })
    expect(shows(entity)).toBe(false)
    world.remove(occluder, Occluder)
    expect(shows(entity)).toBe(true)
  })

  test('what can be seen through a wall is kept, even in a cell that is hidden', () => {
    const { app, world, wall, prop } = create()
    scatterProps(world)
    const seen = [
      wall(),
      prop(undefined, { material: unlitMaterial({ depth: 'none' }) }),
      prop(undefined, { material: unlitMaterial({ depth: 'inverted' }) }),
      prop(undefined, { material: unlitMaterial({ depth: 'write', order: -1 }) }),
      prop(undefined, { geometry: createGeometry({ positions: [0, 0, 0], topology: 'points' }) }),
    ]
    expect(drawnEntities(app).sort()).toEqual(seen)
  })
})

const surface = (body) => `void surface(inout Surface s) { ${body} }`

test.each([
  ['invisible', { visible: false }],
  ['on another layer', { layers: 2 }],
  ['without a geometry', { geometry: null }],
  ['blended', { material: unlitMaterial({ blend: 'alpha', depth: 'both' }) }],
  ['alpha-tested', { material: unlitMaterial({ alphaTest: true }) }],
  ['a wireframe', { material: unlitMaterial({ wireframe: true }) }],
  ['not writing depth', { material: unlitMaterial({ depth: 'test' }) }],
  ['moved by its shader', { material: customMaterial({ vertex: 'void vertex(inout Vertex v) {}' }) }],
  ['cut by its shader', { material: customMaterial({ surface: surface('discard;') }) }],
  ['deformed', { geometry: Object.assign(withMargin(box(), 0), { deformer: {}, recipe: undefined }) }],
  ['dropped by its levels', { geometry: withLevels(box(), [{ geometry: null, below: 5000 }]) }],
])('a wall that is %s hides nothing', (_, mesh) => {
  for (const own of [null, box({ size: 0.9 })]) {
    const { world, wall, prop, shows } = createScene({ layers: 1 })
    const occluder = wall({ material: customMaterial({ surface: surface('') }) }, {}, own)
    const entity = prop()
    expect(shows(entity)).toBe(false)
    world.set(occluder, Mesh, mesh)
    expect(shows(entity)).toBe(true)
  }
})

test('nothing is hidden while a material could cut a window in the wall', () => {
  const { wall, prop, shows } = createScene()
  wall()
  prop([0, 0, -15], { material: unlitMaterial({ depth: 'write' }) })
  expect(shows(prop())).toBe(true)
})

test('a wall hides with the level that is drawn, and not at all if it may be too small', () => {
  const { world, camera, wall, prop, shows } = createScene()
  // It is about 1,000 pixels across.
  wall({ geometry: withLevels(box(), [{ geometry: box({ size: 0.25 }), below: 600 }]) })
  const props = [prop(), prop([5, 0, -20], { geometry: sphere({ radius: 1 }) })]
  expect(props.map(shows)).toEqual([false, false])
  world.add(camera, Detail({ bias: 0.5 }))
  expect(props.map(shows)).toEqual([false, true])
  const large = prop([0, 0, -900], { geometry: sphere({ radius: 50 }) })
  expect(shows(large)).toBe(false)
  world.set(camera, Detail, { minPixels: 600 })
  shows(large)
  expect(world.resource(Occlusion).occluders).toBe(0)
})

test('an Interpolated wall hides from where it is drawn', () => {
  const { app, world, wall, prop } = createScene()
  const occluder = wall({}, { position: [-10, 0, -10], scale: [4, 8, 1] })
  world.add(occluder, Interpolated)
  const [, ahead] = [prop(), prop([18, 0, -20])]
  app.addSystem({
    name: 'slide',
    phase: 'fixedUpdate',
    run: () => world.set(occluder, Transform, { position: [10, 0, -10] }),
  })
  const entities = drawn(app, app.time.fixedStep * 1.5).map(({ entity }) => entity)
  expect(entities.sort()).toEqual([occluder, ahead])
})

test('a raw write, which does not move a static wall, does not move its occluder', () => {
  const { world, wall, prop, shows } = createScene({}, [Static])
  const occluder = wall()
  const props = [prop(), prop([12, 0, -20])]
  expect(props.map(shows)).toEqual([false, true])
  world.store(Transform).position.x[occluder] = 6
  expect(props.map(shows)).toEqual([false, true])
})

test('a vast floor under the camera hides the cellar, and a broken pose hides nothing', () => {
  const { world, wall, prop, shows } = createScene({ near: 0.001 })
  const floor = wall({ geometry: plane() }, { position: [0, -1, 0], rotation: [0, 0.3, 0, 1], scale: [1e5, 1, 1e5] })
  const props = [prop([0, -6, -20]), prop([0, -1.1, -5])]
  expect(props.map(shows)).toEqual([false, true])
  for (const broken of [Number.NaN, Infinity, 3e38, 0]) {
    world.store(Transform).scale.x[floor] = broken
    expect(shows(props[1])).toBe(true)
  }
})

test('users and tools can each turn it off', () => {
  const { app, wall, prop, shows, state } = createScene()
  wall()
  const entity = prop()
  expect(shows(entity)).toBe(false)
  state.enabled = false
  expect([shows(entity), state.hidden, state.occluders]).toEqual([true, 0, 0])
  state.enabled = true
  app.service(detailPlugin).allowsOcclusion = false
  expect(shows(entity)).toBe(true)
})

test('the largest come first, and those that are hidden, tiny or over the budget are left out', () => {
  const { app, wall, prop, shows, state } = createScene({}, [], 700)
  for (let index = 0; index < 600; index++) wall({}, { position: [0, 0, -30 - index / 10], scale: [4, 4, 4] })
  wall({}, { position: [60, 0, -90], scale: [1, 1, 1] })
  wall()
  expect([shows(prop()), state.occluders]).toEqual([false, 1])
  const dense = plane({ segments: 45 })
  for (let x = -3; x <= 3; x++)
    wall({ geometry: dense }, { position: [x / 2, 0, -2], rotation: FACING, scale: [0.5, 1, 9] })
  app.step()
  expect(Math.floor(state.triangles / 4050)).toBe(4)
})

test('a shape that was freed after long disuse is made again', () => {
  const { app, wall, prop, shows, state } = createScene()
  wall()
  const entity = prop()
  app.step()
  const { heap } = app.service(detailPlugin)
  const address = heap.allocate(1)
  heap.free(address)
  state.enabled = false
  for (let frame = 0; frame < 512; frame++) app.step()
  expect(heap.allocate(1)).toBeLessThan(address)
  state.enabled = true
  expect(shows(entity)).toBe(false)
})

test('a geometry that cannot occlude is refused, or if it is only found out later, ignored with a warning', () => {
  const { world, wall, prop, shows, logged } = createScene()
  const dense = sphere({ segments: 128 })
  expectError(() => wall({}, {}, dense), 'INVALID_VALUE', 'at most 4096 triangles')
  expectError(
    () => wall({}, {}, createGeometry({ positions: [0, 0, 0], topology: 'points' })),
    'INVALID_VALUE',
    'points',
  )
  wall({ geometry: dense })
  wall({ geometry: box({ size: 0.1 }) }, {}, box())
  world.add(wall(), Scatter({ placements: createPlacements({ positions: [9, 0, 0] }) }))
  expect(shows(prop())).toBe(true)
  for (const words of ['4096', 'outside its Mesh', 'Scatter']) expect(logged.join()).toContain(words)
})
