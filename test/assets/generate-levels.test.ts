import { vec3 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import { deform } from '../../geometry/deform.ts'
import {
  box,
  Camera,
  countByLevel,
  createApp,
  createGeometry,
  createGeometryBuilder,
  createModel,
  cylinder,
  generateLevels,
  levelsOf,
  Mesh,
  plane,
  sphere,
  standardMaterial,
  Transform,
  torus,
  withLevels,
  withNormals,
} from '../../index.ts'
import { expectError } from '../support/errors.ts'
import { moveBy } from '../systems/animation/cast.ts'

const material = standardMaterial()
const trianglesOf = ({ indices }) => indices.length / 3
const chunks = (values, size) =>
  Array.from({ length: values.length / size }, (_, at) => [...values.subarray(at * size, (at + 1) * size)])
const pointsOf = ({ positions }) => chunks(positions, 3)
const bare = ({ positions, normals, indices }, more = {}) => createGeometry({ positions, normals, indices, ...more })
const floor = bare(plane({ size: 2, segments: 16 }))

/** Points all over a geometry's triangles, as the values of one attribute or more. */
function samplesOf({ indices }, ...attributes) {
  const blends = [
    [0.2, 0.3, 0.5],
    [0.6, 0.3, 0.1],
    [0.4, 0.6, 0],
  ]
  return chunks(indices, 3).flatMap((corners) =>
    blends.map((blend) =>
      attributes.flatMap((rows) =>
        rows[0].map((_, lane) => corners.reduce((sum, vertex, at) => sum + rows[vertex][lane] * blend[at], 0)),
      ),
    ),
  )
}

/** The greatest error of each level, in pixels at the size at which it takes over. */
function pixelErrors(geometry, errorOf) {
  expect(levelsOf(geometry).length).toBeGreaterThan(0)
  return levelsOf(geometry).map((level) => (errorOf(level.geometry) * level.below) / (2 * geometry.bounds.radius))
}

describe('for a geometry', () => {
  test.each([1, 3])(
    'each level of a torus is within %d px of the true surface when it takes over',
    async (pixelError) => {
      const ring = bare(torus({ radius: 1, tubeRadius: 0.4, tubeSegments: 32, segments: 80 }))
      const offSurface = ([x, y, z]) => Math.abs(Math.hypot(Math.hypot(x, z) - 1, y) - 0.4)
      const worst = (shape) => Math.max(...samplesOf(shape, pointsOf(shape)).map(offSurface))
      const ownError = worst(ring)
      const errors = pixelErrors(await generateLevels(ring, { pixelError }), (shape) => worst(shape) - ownError)
      expect(errors.length).toBeGreaterThan(4)
      expect(Math.max(...errors)).toBeLessThan(pixelError)
      expect(Math.max(...errors)).toBeGreaterThan(pixelError / 2)
    },
  )

  test('a loose speck is dropped only once it is within a pixel of the rest', async () => {
    const builder = createGeometryBuilder()
      .add(sphere({ radius: 1 }))
      .translate([1.5, 0, 0])
      .add(box({ size: 0.01 }))
    const errors = pixelErrors(await generateLevels(builder.build()), ({ bounds }) => 1.5 - bounds.max[0])
    expect(Math.max(...errors)).toBeLessThan(1)
    expect(Math.max(...errors)).toBeGreaterThan(0.5)
  })

  test('levels shrink by the ratio, hold no unused vertex, and can end with dropping', async () => {
    const ball = sphere({ segments: 64 })
    const levels = [...levelsOf(await generateLevels(ball, { levels: 2, ratio: 0.25, dropBelow: 3 }))]
    expect(levels.pop()).toEqual({ geometry: null, below: 3 })
    expect(levels.map(({ geometry }) => Math.round(trianglesOf(ball) / trianglesOf(geometry)))).toEqual([4, 16])
    for (const { geometry } of levels) expect(new Set(geometry.indices).size).toBe(geometry.vertexCount)
  })

  test('no triangle crosses the seam of a texture', async () => {
    const levels = levelsOf(await generateLevels(torus({ segments: 64 }), { levels: 4 }))
    expect(levels).toHaveLength(4)
    for (const { geometry } of levels) {
      const rows = chunks(geometry.uvs, 2)
      const areas = chunks(geometry.indices, 3).map((corners) => {
        const [a, b, c] = corners.map((vertex) => rows[vertex])
        return Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2
      })
      expect(areas.reduce((sum, area) => sum + area)).toBeLessThan(1.02)
    }
  })

  test.each([
    ['colors', (x) => [x, x, x, 1]],
    ['uvs', (x, z) => [x, z]],
    ['normals', (x) => [x * 0.6, 1 - x * 0.2, 0]],
  ])('a step in the %s of a flat floor stays where it is', async (name, valuesAt) => {
    const step = (x) => Math.min(Math.max(x * 8, 0), 1)
    const values = pointsOf(floor).flatMap(([x, , z]) => valuesAt(step(x), z))
    const [{ geometry }] = levelsOf(await generateLevels(bare(floor, { [name]: values }), { levels: 1, ratio: 0.1 }))
    expect(trianglesOf(geometry)).toBeLessThan(60)
    for (const [x, , , value] of samplesOf(
      geometry,
      pointsOf(geometry),
      chunks(geometry[name], values.length / floor.vertexCount),
    ))
      expect(value).toBeCloseTo(valuesAt(step(x), 0)[0], 2)
  })

  test('a flat-shaded mesh is simplified, and stays flat', async () => {
    const gem = withNormals(bare(sphere({ segments: 32 })), { creaseAngle: 0 })
    const { geometry } = levelsOf(await generateLevels(gem)).at(-1)
    expect(trianglesOf(geometry)).toBeLessThan(trianglesOf(gem) / 10)
    const [points, normals] = [pointsOf(geometry), chunks(geometry.normals, 3)]
    for (const [a, b, c] of chunks(geometry.indices, 3)) {
      for (const edge of [b, c].map((end) => vec3.subtract([], points[end], points[a])))
        for (const corner of [a, b, c]) expect(vec3.dot(edge, normals[corner])).toBeCloseTo(0)
    }
  })

  test('normals of relief that is gone are replaced, but not those that never followed the surface', async () => {
    const pipe = cylinder({ radius: 1, height: 4, segments: 512, caps: false })
    const ribs = pointsOf(pipe).flatMap(([x, y, z]) => {
      const radius = 1 + 0.015 * Math.sin(64 * Math.atan2(x, z))
      return [x * radius, y, z * radius]
    })
    const ribbed = createGeometry({ positions: ribs, indices: pipe.indices })
    const [{ geometry }] = levelsOf(await generateLevels(ribbed, { levels: 1 }))
    const normals = chunks(geometry.normals, 3)
    for (const [vertex, [x, , z]] of pointsOf(geometry).entries())
      expect(vec3.angle(normals[vertex], [x, 0, z])).toBeLessThan(0.3)

    const bush = bare(sphere(), { normals: pointsOf(sphere()).flatMap(() => [0, 1, 0]) })
    const coarsest = levelsOf(await generateLevels(bush)).at(-1).geometry
    expect(new Set(chunks(coarsest.normals, 3).map(String))).toEqual(new Set(['0,1,0']))
  })

  test('an open border keeps its outline, and if locked every vertex', async () => {
    const onBorder = async (options) => {
      const { geometry } = levelsOf(await generateLevels(floor, options)).at(-1)
      expect(geometry.bounds).toEqual(floor.bounds)
      return new Set(
        pointsOf(geometry)
          .filter(([x, , z]) => Math.max(x * x, z * z) === 1)
          .map(String),
      ).size
    }
    expect(await onBorder({})).toBeLessThan(20)
    expect(await onBorder({ lockBorders: true })).toBe(64)
  })

  test('what cannot be simplified comes back as it is', async () => {
    const speck = createGeometry({ positions: Array(900).fill(1) })
    for (const geometry of [box(), speck, createGeometry({ positions: [] })])
      expect(await generateLevels(geometry)).toBe(geometry)
  })

  test.each([
    [{}, {}, 'a geometry or a model'],
    [createGeometry({ positions: [0, 0, 0], topology: 'points' }), {}, 'needs triangles'],
    [floor, { pixelError: 0 }, '"pixelError"'],
    [floor, { levels: 7, dropBelow: 1 }, 'at most 6'],
    [floor, { ratio: 1 }, '"ratio"'],
    [floor, { lockBorders: 1 }, '"lockBorders"'],
    [floor, { level: 2 }, 'Did you mean "levels"'],
  ])('bad input is refused (%#)', async (source, options, words) => {
    await expect(generateLevels(source, options)).rejects.toMatchObject({
      name: 'ColonnadeError',
      message: expect.stringContaining(words),
    })
  })
})

describe('for a model', () => {
  const skins = [{ joints: [0, 1], inverseBindMatrices: Float32Array.from([...moveBy(0, 0, 0), ...moveBy(0, 0, 0)]) }]
  const rigged = (mesh) => createModel({ nodes: [{}, {}, { skin: 0, meshes: [{ ...mesh, material }] }], skins })
  const skinOf = (geometry, shareAt = () => 0) => ({
    geometry,
    joints: Uint16Array.from(pointsOf(geometry).flatMap(() => [0, 1, 0, 0])),
    weights: Float32Array.from(pointsOf(geometry).flatMap(([x]) => [1 - shareAt(x), shareAt(x), 0, 0])),
  })

  test('a shared mesh stays shared, given levels and lines stay, and spawns use the levels', async () => {
    const ball = { geometry: sphere(), material }
    const given = { geometry: withLevels(sphere(), [{ geometry: box(), below: 9 }]), material }
    const lines = { geometry: createGeometry({ positions: [0, 0, 0, 1, 0, 0], topology: 'lines' }), material }
    const source = createModel({ nodes: [ball, ball, given, lines].map((mesh) => ({ meshes: [mesh] })) })
    source.warnings = ['a warning']
    const model = await generateLevels(source, { levels: 1 })
    const meshes = model.data.nodes.map(({ meshes }) => meshes[0])
    expect([meshes[0] === meshes[1], meshes[2] === given, meshes[3].levels]).toEqual([true, true, []])
    expect([model.warnings, ball.levels]).toEqual([['a warning'], undefined])

    const app = createApp({ capacity: 16 })
    app.world.spawn(Transform({ position: [0, 0, 500] }), Camera())
    const [first] = app.world.childrenOf(app.world.spawn(model))
    app.step()
    expect(countByLevel(app, app.world.get(first, Mesh).geometry)).toEqual([0, 2])
  })

  test('the meshes of one node keep the border at which they may meet', async () => {
    const model = await generateLevels(
      createModel({ nodes: [{ meshes: [floor, box()].map((geometry) => ({ geometry, material })) }] }),
    )
    const { geometry } = model.data.nodes[0].meshes[0].levels.at(-1)
    expect(trianglesOf(geometry)).toBeLessThan(100)
    expect(
      pointsOf(geometry)
        .filter(([x]) => x === 1)
        .map(String),
    ).toSatisfy((points) => new Set(points).size === 17)
  })

  test.each(['joint', 'morph target'])('a flat mesh keeps the vertices at which a %s folds it', async (kind) => {
    const fold = (x) => Math.min(Math.max(x * 8, 0), 1)
    const target = { positions: Float32Array.from(pointsOf(floor).flatMap(([x]) => [0, fold(x), 0])) }
    const mesh = kind === 'joint' ? skinOf(floor, fold) : { geometry: floor, morphTargets: [{}, target] }
    const model = await generateLevels(rigged(mesh), { levels: 1, ratio: 0.1 })
    const posed = deform(model.data.nodes[2].meshes[0].levels[0], [0, 1], [moveBy(0, 0, 0), moveBy(0, 1, 0)])
    expect(trianglesOf(posed)).toBeLessThan(60)
    for (const [x, y] of samplesOf(posed, pointsOf(posed))) expect(y).toBeCloseTo(fold(x), 2)
  })

  const [fine, coarse] = [12, 4].map((segments) => skinOf(cylinder({ segments })))
  const level = { ...coarse, below: 9 }
  test.each([
    [
      { geometry: withLevels(fine.geometry, [{ geometry: coarse.geometry, below: 9 }]) },
      'ASSET',
      'weights of level 1 of node 2 are missing',
    ],
    [{ levels: [{ ...level, joints: fine.joints }] }, 'ASSET', 'joints of level 1 of node 2 should be'],
    [{ levels: [{ ...level, joints: coarse.joints.map(() => 2) }] }, 'ASSET', 'number 2 of 2'],
    [{ levels: [level], morphTargets: [{}] }, 'ASSET', 'should be 1, not 0'],
    [{ levels: [level, level] }, 'ARGUMENT', 'A mesh of node 2: "below" must fall'],
  ])('levels that cannot follow their mesh are refused (%#)', (fields, code, words) => {
    expectError(() => rigged({ ...fine, ...fields }), `INVALID_${code}`, words)
  })
})
