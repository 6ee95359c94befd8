import { describe, expect, test } from 'vitest'
import {
  Attachment,
  box,
  Camera,
  createGeometry,
  createModel,
  Light,
  Mesh,
  ModelPart,
  measureModel,
  sphere,
  standardMaterial,
  Transform,
} from '../../index.ts'
import { createAllSeeingApp, drawn } from '../support/draw-list.ts'
import { expectError } from '../support/errors.ts'

const material = standardMaterial()
const geometry = createGeometry({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], normals: [0, 0, 1, 0, 0, 1, 0, 0, 1] })
const triangle = { geometry, material }
const cube = { geometry: box(), material }
const floats = (...values) => Float32Array.from(values.flat())
const near = (values) => values.map((value) => expect.closeTo(value, 5))
const moveBy = (x, y, z) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1]
const QUARTER_ABOUT_Y = [0, Math.SQRT1_2, 0, Math.SQRT1_2]

/** What a frame draws of one spawn. */
function show(model) {
  const app = createAllSeeingApp({ capacity: 10_100 })
  app.world.spawn(model)
  return drawn(app).map(({ geometry, matrix }) => ({ geometry, place: matrix.slice(12, 15) }))
}

describe('spawning', () => {
  test('makes a named tree, with lights and inactive cameras', () => {
    const { world } = createAllSeeingApp()
    const model = createModel({
      nodes: [{ name: 'rig' }, { name: 'eye', parent: 0, camera: {} }, { name: 'lamp', light: { type: 'point' } }],
    })
    const root = world.spawn(model, Transform({ position: [1, 2, 3] }))
    const eye = world.find('eye', root)
    expect(world.childrenOf(root)).toEqual([world.parentOf(eye), world.first(Light)])
    expect([world.get(eye, Camera).active, world.get(eye, ModelPart).node]).toEqual([false, 1])
    expect(world.get(root, Transform).position).toEqual([1, 2, 3])
  })

  test('nodes that move have an entity only to show something, which is attached to the root', () => {
    const { world } = createAllSeeingApp()
    const nodes = [
      { name: 'stand' },
      { name: 'arm', parent: 0, pose: { position: [0, 1, 0] } },
      { name: 'wrist', parent: 1, pose: { position: [2, 0, 0] } },
      { name: 'lamp', parent: 2, light: { type: 'point' } },
    ]
    const model = createModel({ ...animated({ node: 1 }), nodes })
    const root = world.spawn(model)
    const lamp = world.find('lamp', root)
    expect(model.rig.joints).toEqual(['arm', 'wrist', 'lamp'])
    expect([world.count(ModelPart), world.childrenOf(root)]).toEqual([3, [world.find('stand', root), lamp]])
    expect([world.get(lamp, Attachment).joint, world.get(lamp, Transform).position]).toEqual(['lamp', [2, 1, 0]])
  })

  test('a lone mesh is one entity', () => {
    const { world } = createAllSeeingApp()
    expect(world.childrenOf(world.spawn(createModel({ nodes: [{ meshes: [cube] }] })))).toEqual([])
    expect(world.count(Mesh)).toBe(1)
  })

  test('1,000 spawns share their data, and make the batches of one', () => {
    const app = createAllSeeingApp({ capacity: 3000 })
    const ball = { geometry: sphere({ segments: 4 }), material }
    const model = createModel({ nodes: [{ meshes: [cube] }, { parent: 0, meshes: [ball] }] })
    for (let x = 0; x < 1000; x++) app.world.spawn(model, Transform({ position: [x, 0, 0] }))
    app.step()
    expect(app.stats).toMatchObject({ visible: 2000, batches: 2 })
    expect(new Set(app.world.query(Mesh).map((part) => app.world.get(part, Mesh).geometry)).size).toBe(2)
  })

  test('instances are placed within their node', () => {
    const instances = [{ position: [1, 0, 0] }, { position: [2, 0, 0], scale: [2, 2, 2] }]
    const model = createModel({ nodes: [{ pose: { rotation: QUARTER_ABOUT_Y }, meshes: [cube], instances }] })
    const places = show(model).map(({ place }) => place)
    expect(places.sort((a, b) => a[2] - b[2])).toEqual([near([0, 0, -2]), near([0, 0, -1])])
    expect(measureModel(model)).toEqual({
      triangles: 24,
      surfaceArea: expect.closeTo(6 + 24),
      bounds: { min: near([-1, -1, -3]), max: near([1, 1, -0.5]) },
    })
  })

  test('nodes may be 10,000 deep', () => {
    const nodes = Array.from(Array(10_000), (_, index) => ({
      parent: index === 0 ? undefined : index - 1,
      pose: { position: [1, 0, 0] },
      meshes: index === 9999 ? [triangle] : [],
    }))
    const model = createModel({ nodes })
    expect(show(model).map(({ place }) => place)).toEqual([[10_000, 0, 0]])
    expect(measureModel(model).bounds.max).toEqual([10_001, 1, 0])
  })
})

describe('at rest', () => {
  const morphTargets = [
    { positions: floats(2, 0, 0, 0, 0, 0, 0, 0, 0) },
    { positions: floats(0, 4, 0, 0, 0, 4, 0, 0, 0) },
  ]

  test('morph targets are mixed in, once for each set of weights', () => {
    const meshes = [{ ...triangle, morphTargets }]
    const nodes = [
      [0.5, 0.25],
      [0.5, 0.25],
      [0, 0],
    ].map((morphWeights) => ({ meshes, morphWeights }))
    const shapes = new Set(show(createModel({ nodes })).map((mesh) => mesh.geometry))
    expect(shapes.delete(geometry)).toBe(true)
    expect([...shapes].map(({ positions }) => [...positions])).toEqual([[1, 1, 0, 1, 0, 1, 0, 1, 0]])
    expect([...geometry.positions]).toEqual([0, 0, 0, 1, 0, 0, 0, 1, 0])
  })

  test("a skin follows its joints after the morphs, and not its node's pose", () => {
    const joints = Uint16Array.of(0, 9, 9, 9, 1, 0, 0, 0, 0, 1, 0, 0)
    const weights = floats([1, 0, 0, 0], [1, 0, 0, 0], [3, 1, 0, 0])
    const model = createModel({
      nodes: [
        { pose: { position: [0, 5, 0] } },
        { parent: 0, pose: { position: [0, 0, 8], rotation: QUARTER_ABOUT_Y } },
        {
          pose: { position: [100, 0, 0] },
          skin: 0,
          morphWeights: [1],
          meshes: [{ ...triangle, joints, weights, morphTargets }],
        },
      ],
      skins: [{ joints: [0, 1], inverseBindMatrices: floats(moveBy(0, -1, 0), moveBy(0, 0, 0)) }],
    })
    // The first joint takes (x, y, z) to (x, y + 4, z), and the second to (z, y + 5, 8 - x).
    const [{ geometry: posed, place }] = show(model)
    expect([...posed.positions]).toEqual(near([2, 4, 0, 0, 5, 7, 0, 5.25, 2]))
    expect([...posed.normals.subarray(0, 6)]).toEqual(near([0, 0, 1, 1, 0, 0]))
    expect(place).toEqual([0, 0, 0])
    expect(measureModel(model).bounds).toEqual({ min: near([0, 4, 0]), max: near([2, 5.25, 7]) })
  })
})

test('lines have bounds but no area, and nothing has neither', () => {
  const line = createGeometry({ positions: [1, 1, 1, 2, 3, 4], topology: 'lines' })
  const measure = (nodes) => Object.values(measureModel(createModel({ nodes })))
  expect(measure([{ meshes: [{ geometry: line, material }] }])).toEqual([0, 0, { min: [1, 1, 1], max: [2, 3, 4] }])
  expect(measure([])).toEqual([0, 0, { min: [0, 0, 0], max: [0, 0, 0] }])
})

const skins = [{ joints: [0], inverseBindMatrices: floats(moveBy(0, 0, 0)) }]
const skinned = (joints, weights) => ({ nodes: [{ skin: 0, meshes: [{ ...triangle, joints, weights }] }], skins })
function animated(changes) {
  const channel = { node: 0, property: 'scale', interpolation: 'step', times: floats(0), values: floats(1, 1, 1) }
  return { nodes: [{}], clips: [{ name: 'run', duration: 0, channels: [{ ...channel, ...changes }] }] }
}

test.each([
  ['parent of node "a"', { nodes: [{ name: 'a', parent: 1 }, { parent: 0 }] }],
  ['parent of node 0', { nodes: [{ parent: 0 }] }],
  ['skin of node 0', { nodes: [{ skin: 0 }] }],
  ['joint of skin 0', { nodes: [], skins }],
  ['16 numbers, not 1', { nodes: [{}], skins: [{ joints: [0], inverseBindMatrices: floats(1) }] }],
  ['joint of vertex 0', skinned(new Uint16Array(12).fill(1), new Float32Array(12).fill(1))],
  ['joint of vertex 0', skinned(new Uint16Array(12).fill(1), new Float32Array(12))],
  ['weights of node 0 should be 12', skinned(new Uint16Array(12), undefined)],
  ['include NaN', skinned(new Uint16Array(12), new Float32Array(12).fill(Number.NaN))],
  ['morph target', { nodes: [{ meshes: [{ ...triangle, morphTargets: [{ positions: floats(1) }] }] }] }],
  ['In node "a"', { nodes: [{ name: 'a', pose: { position: [0, Infinity, 0] } }] }],
  ['In node 0', { nodes: [{ light: { type: 'neon' } }] }],
  ['In node 0', { nodes: [{ instances: [{ scale: [1] }] }] }],
  ['node that clip "run" moves', animated({ node: 1 })],
  ['out of order', animated({ times: floats(1, 0) })],
  ['9 numbers, not 3', animated({ interpolation: 'cubic' })],
])('a model is refused for: %s', (words, data) => {
  expectError(() => createModel(data), 'INVALID_ASSET', words)
})

test('a model of too many parts is refused before they are made', () => {
  const node = { meshes: Array(1001).fill(cube), instances: Array(1000).fill({}) }
  expectError(() => createModel({ nodes: [node] }), 'LIMIT_EXCEEDED', '1000000')
})
