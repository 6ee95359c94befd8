import { mat4, vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import {
  Animator,
  box,
  createGeometry,
  createPlacements,
  createTexture,
  customMaterial,
  Environment,
  Light,
  Mesh,
  physicalMaterial,
  renderTexture,
  Scatter,
  Static,
  skyBox,
  standardMaterial,
  Transform,
  unlitMaterial,
  volumeMaterial,
} from '../../../index.ts'
import { groundOf, perlin, Terrain, terrainMaterial } from '../../../systems/terrain/index.ts'
import { Capture, captureScene } from '../../../systems/trace/capture/capture.ts'
import { fromRows } from '../../../systems/transform/rows.ts'
import { expectError } from '../../support/errors.ts'
import { expectClose } from '../../support/poses.ts'
import { aboutZ, createPuppet, createTheatre } from '../animation/cast.ts'

const matrixAt = ({ matrices }, index) => fromRows(mat4.identity(new Float64Array(16)), matrices, index * 12)
const placesOf = (instances) =>
  Array.from({ length: instances.count }, (_, index) => [...matrixAt(instances, index).subarray(12, 15)])
const at = (...position) => Transform({ position })

test('it takes moving, static and scattered meshes, seen or not, and none that is hidden or broken', () => {
  const { app, world, addChild } = createTheatre()
  const mesh = (more = {}) => Mesh({ geometry: box(), ...more })
  const parent = world.spawn(Transform({ position: [0, 0, 50], scale: [2, 2, 2] }), mesh({ castShadow: false }))
  addChild(parent, at(1, 0, 0), mesh(), Static)
  const placements = createPlacements({ positions: [1, 0, 0, 0, 2, 0], colors: [1, 0, 0, 0, 1, 0] })
  world.spawn(at(0, 0, 7), mesh({ color: [0.5, 0.5, 0.5] }), Scatter({ placements }))
  for (const hidden of [{ visible: false }, { layers: 2 }, { geometry: null }]) world.spawn(mesh(hidden))
  world.spawn(mesh(), Scatter())
  world.store(Transform).position.x[world.spawn(mesh())] = Number.NaN

  const { instances, shapes, materials } = captureScene(app, { layers: 1 })
  expect(placesOf(instances).map(String)).toEqual(['0,0,50', '2,0,50', '1,0,7', '0,2,7'])
  expect([...instances.castsShadow]).toEqual([0, 1, 1, 1])
  expect([...instances.colors.subarray(8)]).toEqual([0.5, 0, 0, 1, 0, 0.5, 0, 1])
  expect([shapes.length, materials.length]).toEqual([1, 1])
})

test('instances are taken again for the same scene, until it lacks something', () => {
  const { app, world } = createTheatre()
  const crate = world.spawn(Mesh({ geometry: box() }))
  const capture = new Capture(app)
  capture.scene()
  world.set(crate, Transform, { position: [1, 2, 3] })
  expect(placesOf(capture.instances())).toEqual([[1, 2, 3]])
  world.set(crate, Mesh, { material: unlitMaterial() })
  expect([capture.instances(), capture.instances()]).toEqual([null, null])
})

test('a character is taken in its pose', () => {
  const { app, world } = createTheatre()
  const model = createPuppet({ lean: aboutZ(Math.PI / 2) })
  world.spawn(model, at(5, 0, 0), Animator())
  const { shapes, instances } = captureScene(app)
  const { positions, normals } = shapes[instances.shapes[0]]
  const rest = box({ size: 0.2 })
  const [x, y, z] = rest.positions
  expectClose(vec3.transformMat4([], positions, matrixAt(instances, 0)), [5 - 1 - y, x, z])
  expectClose([...normals.subarray(0, 3)], [-rest.normals[1], rest.normals[0], rest.normals[2]])
})

test('materials keep their latest values, and their maps a copy of the texels', () => {
  const { app, world } = createTheatre()
  const source = Uint8Array.of(10, 20, 30, 40)
  const texture = createTexture({ source, width: 1, height: 1, wrap: ['clamp', 'mirror'], filter: 'nearest' })
  const material = physicalMaterial({
    colorMap: texture,
    normalMap: { texture, uvSet: 1, transform: { offset: [0.5, 0] } },
    transmissionMap: createTexture({ source: Uint8Array.of(77), width: 1, height: 1 }),
    transmission: 0.5,
    thickness: 1,
    alphaTest: true,
  })
  material.set({ ior: 2, emissive: [1, 0, 0], emissiveStrength: 3, uvTransform: { scale: [2, 4] } })
  world.spawn(Mesh({ geometry: box(), material }))
  const custom = customMaterial({
    surface: 'void surface(inout Surface s) {}',
    color: [1, 0, 0],
    lit: false,
    blend: 'alpha',
  })
  world.spawn(Mesh({ geometry: box(), material: custom }))

  const { materials, images } = captureScene(app)
  source.fill(0)
  expect(materials).toMatchObject([
    { lit: true, ior: 2, emissive: [3, 0, 0], transmission: 0.5, hasVolume: true, alpha: 'test' },
    { lit: false, color: [1, 0, 0, 1], alpha: 'blend', maps: {} },
  ])
  const { colorMap, normalMap, transmissionMap } = materials[0].maps
  expectClose([...colorMap.transform, ...normalMap.transform], [2, 0, 0, 4, 0, 0, 1, 0, 0, 1, 0.5, 0])
  expect(images[colorMap.image]).toMatchObject({ isSrgb: true, isNearest: true, wrap: ['clamp', 'mirror'] })
  expect([normalMap.uvSet, images[normalMap.image].isSrgb]).toEqual([1, false])
  expect([...images[colorMap.image].texels, ...images[transmissionMap.image].texels]).toEqual([
    10, 20, 30, 40, 77, 0, 0, 255,
  ])
})

test('what cannot be traced is left out, with one warning', () => {
  const { app, world, logged } = createTheatre()
  const data = createTexture({ kind: '3d', source: new Uint8Array(8), width: 2, height: 2, depth: 2 })
  const screen = standardMaterial({ colorMap: renderTexture({ width: 4, height: 4 }) })
  for (const material of [
    volumeMaterial({ data }),
    unlitMaterial({ blend: 'add' }),
    unlitMaterial({ wireframe: true }),
    screen,
  ])
    world.spawn(Mesh({ geometry: box(), material }))
  world.spawn(Mesh({ geometry: createGeometry({ positions: [0, 0, 0, 1, 1, 1], topology: 'lines' }) }))
  captureScene(app)
  expect(captureScene(app).instances.count).toBe(1)
  expect(logged.map(({ message }) => message)).toEqual([
    'Tracing leaves out lines, maps whose texels cannot be read, meshes that add or multiply, volumes, wireframes.',
  ])
})

test('too many placements are refused before any is read', () => {
  const { app, world } = createTheatre()
  const placements = createPlacements({ positions: new Float32Array(30_000) })
  for (let copy = 0; copy < 201; copy++) world.spawn(Mesh({ geometry: box() }), Scatter({ placements }))
  expectError(() => captureScene(app), 'LIMIT_EXCEEDED', '2000000 meshes and placements', '2010000')
})

test('terrain has the colours of its layers', () => {
  const { app, world } = createTheatre({ capacity: 2048 })
  const layers = [{ color: [1, 0, 0] }, { color: [0, 0, 1], above: 0, heightBlend: 0.01 }]
  const settings = { graph: perlin(), horizontalScale: 10, viewDistance: 10, chunkCells: 8 }
  groundOf(world, world.spawn(Terrain({ ...settings, material: terrainMaterial({ layers }) }))).load()
  const seen = new Set()
  for (const { positions, colors } of captureScene(app).shapes) {
    for (let vertex = 0; vertex < positions.length / 3; vertex++) {
      const height = positions[vertex * 3 + 1]
      if (Math.abs(height) > 0.01)
        seen.add(`${height > 0 ? 'high' : 'low'} ${colors.subarray(vertex * 4, vertex * 4 + 3)}`)
    }
  }
  expect([...seen].sort()).toEqual(['high 0,0,1', 'low 1,0,0'])
})

test('lights are taken wherever they are, with their roles, and a hidden sky still shines', () => {
  const { app, world } = createTheatre()
  world.spawn(at(0, 0, 900), Light({ type: 'point', role: 'indirect' }))
  world.spawn(Light({ type: 'point', intensity: 0 }))
  world.spawn(Light({ role: 'direct' }))
  const sky = skyBox(createTexture({ source: Float32Array.of(1, 2, 3, 1), width: 1, height: 1 }))
  world.spawn(Environment({ sky, showSky: false, skyIntensity: 2, background: [0, 1, 0], fog: 'linear' }))
  const { lights, surroundings } = captureScene(app)
  expect([lights.count, lights.records[2], ...lights.roles]).toEqual([2, 900, 2, 1])
  expect(surroundings).toMatchObject({ background: [0, 1, 0], fog: 1 })
  expect([...surroundings.sky.texels.subarray(0, 3)]).toEqual([2, 4, 6])
})
