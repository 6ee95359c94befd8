import { vec3 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import {
  createGeometry,
  createTexture,
  Environment,
  Light,
  lookRotation,
  Mesh,
  standardMaterial,
  Transform,
  unlitMaterial,
  withTangents,
} from '../../index.ts'
import { BLACK, BLUE, createStage, expectColor, GREEN, RED, toBytes, WHITE } from '../support/stage.ts'
import { decode, FULL, QUARTERS, quartered, quartersOf, sheet, solid, texels } from '../support/swatches.ts'

const HALF_TURN = [0, 1, 0, 0]
const unit = (vector) => [...vec3.normalize([], vector)]

/** Red light comes from the right, green from above and blue from the lower left, so colour tells a normal. */
function createLitStage() {
  const stage = createStage()
  const suns = { '#f00': [-1, 0, -1], '#0f0': [0, -1, -1], '#00f': [1, 1, -2] }
  for (const [color, direction] of Object.entries(suns)) {
    stage.world.spawn(Transform({ rotation: lookRotation([], direction) }), Light({ color, intensity: 2 }))
  }
  const look = (options, mesh = {}) =>
    stage.show({ geometry: sheet(), material: standardMaterial(options), ...mesh }).at(0, 0)
  /** The colour of a plain surface with this normal in the world. */
  const facing = (normal) => look({}, { geometry: sheet({ normals: () => unit(normal) }) })
  return { ...stage, look, facing }
}

describe('a normal map', () => {
  const bytes = [191, 90, 230]
  const [x, y, z] = bytes.map((byte) => byte / 127.5 - 1)

  test.each([
    ['without tangents', sheet],
    ['with tangents', (options) => withTangents(sheet(options))],
  ])('%s tilts the normal as the image lies', (_, make) => {
    const { look, facing } = createLitStage()
    const options = { normalMap: solid(bytes), doubleSided: true }
    const cases = {
      upright: [{}, [x, y, z]],
      turned: [{ rotation: [0, 0, 1, 1] }, [-y, x, z]],
      stretched: [{ scale: [5, 1, 0.5] }, [x, y, z]],
      'mirrored by its pose': [{ scale: [-1, 1, 1] }, [-x, y, z]],
      'mirrored by its UVs': [{ geometry: make({ uvs: ([u, v]) => [0.5 - u, 0.5 - v] }) }, [-x, y, z]],
      // A bump in front is a dent behind.
      'from behind': [{ rotation: HALF_TURN }, [x, -y, z]],
      'mirrored and from behind': [{ rotation: HALF_TURN, scale: [-1, 1, 1] }, [-x, -y, z]],
    }
    for (const [name, [mesh, normal]] of Object.entries(cases)) {
      expectColor(look(options, { geometry: make(), ...mesh }), facing(normal), 1, name)
    }
    expectColor(look({ ...options, normalScale: 0.5 }, { geometry: make() }), facing([x / 2, y / 2, z]))
    expect(facing([x, y, z])[0]).toBeGreaterThan(facing([-x, y, z])[0] + 50)
  })

  test('leaves a geometry with no UVs as it is', () => {
    const { show, facing } = createLitStage()
    expectColor(show({ material: standardMaterial({ normalMap: solid(bytes) }) }).at(0, 0), facing([0, 0, 1]))
  })
})

test('flat shading takes the plane for the normal, and a back face is lit as a front', () => {
  const { look, facing } = createLitStage()
  const geometry = sheet({ normals: () => unit([1, 0, 1]) })
  const flat = { flatShading: true, doubleSided: true }
  const poses = [{}, { scale: [-1, 1, 1] }, { rotation: HALF_TURN }]
  for (const pose of poses) expectColor(look(flat, { geometry, ...pose }), facing([0, 0, 1]))
  const tipped = [-Math.sin(0.25), 0, 0, Math.cos(0.25)]
  expectColor(look(flat, { geometry, rotation: tipped }), facing([0, Math.sin(0.5), Math.cos(0.5)]))
  expectColor(look({ doubleSided: true }, { geometry, rotation: HALF_TURN }), facing([1, 0, 1]))
})

test('a metal-rough map multiplies roughness by its green and metal by its blue', () => {
  const { look } = createLitStage()
  const mapped = look({ color: '#fa8', metallic: 0.9, roughness: 0.8, metalRoughMap: solid([7, 153, 204]) })
  expectColor(mapped, look({ color: '#fa8', metallic: 0.9 * 0.8, roughness: 0.8 * 0.6 }))
  expect(mapped).not.toEqual(look({ color: '#fa8', metallic: 0.9, roughness: 0.8 }))
})

test('occlusion dims ambient light by its red and its strength, and leaves direct light', () => {
  const { world, camera, look } = createLitStage()
  const occlusionMap = solid([51, 255, 255])
  expect(look({ occlusionMap })).toEqual(look({}))
  for (const light of [...world.query(Light)]) world.despawn(light)
  world.set(camera, Environment, { ambient: '#fff' })
  expectColor(look({ occlusionMap }), toBytes(0.2, 0.2, 0.2))
  expectColor(look({ occlusionMap, occlusionStrength: 0.5 }), toBytes(0.6, 0.6, 0.6))
})

test('emission is colour times strength times its sRGB map, in the dark, and can be set in parts', () => {
  const { show } = createStage()
  const emissiveMap = solid([128, 128, 255])
  const material = standardMaterial({ emissive: [1, 0.5, 0.1], emissiveStrength: 2, emissiveMap })
  const seen = () => show({ geometry: sheet(), material }).at(0, 0)
  const grey = decode(128 / 255)
  expectColor(seen(), toBytes(2 * grey, grey, 0.2))
  material.set({ emissiveStrength: 4 })
  expectColor(seen(), toBytes(4 * grey, 2 * grey, 0.4))
  material.set({ emissive: [0, 1, 0.2] })
  expectColor(seen(), toBytes(0, 4 * grey, 0.8))
})

describe.each([
  ['pulled', 1],
  ['instanced', 8],
])('on a %s mesh,', (_, cells) => {
  test('each map reads its own UV set, times the colours', () => {
    const { show } = createStage()
    const geometry = sheet({ cells, uvs2: ([x, y]) => [0.5 - x, 0.5 - y], colors: () => [0.5, 1, 0] })
    const material = unlitMaterial({
      color: [1, 0.25, 1],
      colorMap: quartered(),
      emissive: '#00f',
      emissiveMap: { texture: quartered(), uvSet: 1 },
    })
    const expected = toBytes(...[0.5, 0, 0], ...[0, 0.25, 0], ...[0, 0, 1], ...[0.5, 0.25, 1])
    expectColor(quartersOf(show({ geometry, material, scale: FULL })).flat(), expected)
    const one = unlitMaterial({ color: '#000', emissive: '#fff', emissiveMap: { texture: quartered(), uvSet: 1 } })
    expect(quartersOf(show({ geometry, material: one, scale: FULL }))).toEqual([GREEN, RED, WHITE, BLUE])
  })

  test('a wireframe draws edges only, beside the same geometry drawn solid', () => {
    const { show } = createStage()
    const geometry = sheet({ cells })
    // Edges run through the middles of pixels.
    const wire = { geometry, position: [1 / 16, 1 / 16, 0], scale: [6, 6, 1] }
    const filled = { geometry, position: [-3.5, -3.5, 0], color: '#f00' }
    const { pixel, count } = show({ ...wire, material: unlitMaterial({ wireframe: true }) }, filled)
    expect([pixel(8, 30), pixel(30, 56), pixel(55, 9), pixel(9, 10)]).toEqual([WHITE, WHITE, WHITE, BLACK])
    expect(count(RED)).toBe(64)
  })

  test('lines and points show their colours with no light, and points have their size', () => {
    const { app, show } = createStage()
    const positions = Array.from({ length: cells ** 2 }, () => [-2, 0, 0, 2, 0, 0]).flat()
    const material = standardMaterial({ color: '#0f0', pointSize: 4 })
    const line = show({
      geometry: createGeometry({ positions, topology: 'lines' }),
      material,
      position: [0, 1 / 16, 0],
    })
    expect([line.count(GREEN), line.pixel(30, 32)]).toEqual([32, GREEN])
    const dots = { geometry: createGeometry({ positions, topology: 'points' }), material }
    expect(show(dots).count(GREEN)).toBe(2 * 16)
    expect(app.stats).toMatchObject({ draws: 1, triangles: 0 })
    app.renderer.setQuality({ preset: 'low', resolution: 0.5 })
    expect(show(dots).count(GREEN)).toBe(2 * 4)
  })
})

describe('a UV transform', () => {
  test("shows the lower left quarter in KHR_texture_transform's own example", () => {
    const { show } = createStage()
    const uvTransform = { offset: [0, 1], rotation: Math.PI / 2, scale: [0.5, 0.5] }
    const material = unlitMaterial({ colorMap: quartered({ wrap: 'clamp' }), uvTransform })
    expect(show({ geometry: sheet(), material, scale: FULL }).count(BLUE)).toBe(64 * 64)
  })

  test('scales, turns anticlockwise in the image, then offsets; `set` changes it for maps with none of their own', () => {
    const { show } = createStage()
    // Its red is u and its green is v.
    const ramp = Array.from({ length: 256 }, (_, at) => [(at % 16) * 16 + 8, (at >> 4) * 16 + 8, 0])
    const texture = createTexture({ source: texels(...ramp), width: 16, height: 16, colorSpace: 'linear', mips: false })
    const transform = { offset: [0.2, 0.4], rotation: 0.4, scale: [0.3, 0.5] }
    function expectTransform(material, { offset, rotation, scale }) {
      const { pixel } = show({ geometry: sheet(), material, scale: FULL })
      for (const [column, row] of [8, 32, 56].flatMap((at) => [
        [at, 8],
        [at, 56],
      ])) {
        const [u, v] = [((column + 0.5) / 64) * scale[0], ((63.5 - row) / 64) * scale[1]]
        const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)]
        expectColor(pixel(column, row), toBytes(offset[0] + cos * u + sin * v, offset[1] - sin * u + cos * v, 0))
      }
    }
    const shared = unlitMaterial({ colorMap: texture, uvTransform: transform })
    const own = unlitMaterial({ color: '#000', emissive: '#fff', emissiveMap: { texture, transform } })
    expectTransform(shared, transform)
    const other = { offset: [0.8, 0.3], rotation: -0.3, scale: [-0.4, 0.2] }
    for (const material of [shared, own]) material.set({ uvTransform: other })
    expectTransform(shared, other)
    expectTransform(own, transform)
  })
})

test('an alpha test cuts holes in colour and depth, by all the alphas multiplied', () => {
  const { show } = createStage()
  const colorMap = quartered({ source: texels(...[0, 120, 135, 255].map((alpha) => [...RED, alpha])) })
  const material = unlitMaterial({ colorMap, alphaTest: true })
  const behind = { position: [0, 0, -1], scale: FULL, material: unlitMaterial({ color: '#00f', order: 1 }) }
  const seen = (color = '#fff') => quartersOf(show({ geometry: sheet(), material, scale: FULL, color }, behind))
  expect(seen()).toEqual([BLUE, BLUE, RED, RED])
  expect(seen([1, 1, 1, 0.6])).toEqual([BLUE, BLUE, BLUE, RED])
  material.set({ alphaCutoff: 0.1 })
  expect(seen()).toEqual([BLUE, RED, RED, RED])
})

test('a lit material shows all five maps at once', () => {
  const { world, camera, show } = createStage()
  world.set(camera, Environment, { ambient: '#fff' })
  const maps = { normalMap: solid([128, 128, 255]), metalRoughMap: solid([0, 255, 0]), occlusionMap: solid(BLACK) }
  const material = standardMaterial({ ...maps, colorMap: solid(WHITE), emissiveMap: quartered(), emissive: '#fff' })
  expect(quartersOf(show({ geometry: sheet(), material, scale: FULL }))).toEqual(QUARTERS)
})

test('1,000 colours of one lit mesh are one draw, by entity and by material', () => {
  const { app, world, camera, add, draw } = createStage({ capacity: 1001 })
  world.set(camera, Environment, { ambient: '#fff' })
  const colorOf = (index) => [(index % 10) / 9, (Math.floor(index / 10) % 10) / 9, Math.floor(index / 100) / 9]
  const glowing = (index) => standardMaterial({ color: '#000', metallic: 1, emissive: colorOf(index) })
  const entities = Array.from({ length: 1000 }, (_, index) =>
    add({ position: [((index % 32) - 15.5) / 4, ((index >> 5) - 15.5) / 4, 0], scale: [0.25, 0.25, 1] }),
  )
  function pictureWith(fieldsOf) {
    for (const [index, entity] of entities.entries()) world.set(entity, Mesh, fieldsOf(index))
    const { pixel } = draw()
    expect(app.stats).toMatchObject({ visible: 1000, draws: 1 })
    return entities.map((_, index) => pixel((index % 32) * 2, (index >> 5) * 2))
  }
  const byEntity = pictureWith((index) => ({ material: null, color: colorOf(index) }))
  const byMaterial = pictureWith((index) => ({ material: standardMaterial({ color: colorOf(index) }), color: '#fff' }))
  expect(new Set(byEntity.map(String)).size).toBe(1000)
  expectColor(byMaterial.flat(), byEntity.flat())
  world.set(camera, Environment, { ambient: '#000' })
  expectColor(
    pictureWith((index) => ({ material: glowing(index) })).flat(),
    entities.flatMap((_, index) => toBytes(...colorOf(index))),
  )
})
