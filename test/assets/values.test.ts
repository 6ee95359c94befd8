import { expect, test } from 'vitest'
import { ValueDecoder } from '../../assets/values/decoder.ts'
import { ValueEncoder } from '../../assets/values/encoder.ts'
import { World } from '../../ecs/world.ts'
import * as engine from '../../index.ts'
import { terrainMaterial, waterMaterial } from '../../systems/terrain/index.ts'

const world = new World({ capacity: 4 })
const texture = engine.createTexture({ source: new Uint8Array(4), width: 1, height: 1 })
engine.libraryOf(world).define('brick', texture)

async function roundTrip<Thing extends object>(thing: Thing): Promise<Thing> {
  const value = JSON.parse(JSON.stringify(new ValueEncoder(world).encode(thing, 'It')))
  const decoder = new ValueDecoder(world)
  await decoder.prepare(value)
  return decoder.decode(value) as Thing
}

test('shapes come back with the same recipe, and other geometries with the same arrays', async () => {
  const { box, sphere, plane, cone, cylinder, capsule, disc, torus, arrow } = engine
  const shapes = [box({ size: [1, 2, 3] }), cylinder({ topRadius: 0.1, height: 3, caps: false })]
  for (const shape of [...shapes, ...[box, sphere, plane, cone, cylinder, capsule, disc, torus, arrow].map((f) => f())])
    expect((await roundTrip(shape)).recipe).toBe(shape.recipe)
  const levelled = engine.withLevels(engine.withMargin(engine.lens({ segments: 5 }), 2), [
    { geometry: box(), below: 9 },
  ])
  const copy = await roundTrip(levelled)
  expect(copy.positions.map((each) => each + 0)).toEqual(levelled.positions.map((each) => each + 0))
  expect(copy.bounds.max[0]).toBeCloseTo(levelled.bounds.max[0])
  expect(engine.levelsOf(copy)[0].geometry?.recipe).toBe(box().recipe)
})

test('materials come back as they are now', async () => {
  const lit = engine.standardMaterial({ color: '#e63', colorMap: { texture, uvSet: 1 }, blend: 'alpha' })
  lit.set({ roughness: 0.1, emissive: [2, 0, 0], uvTransform: { rotation: 1 } })
  const water = waterMaterial({ foam: 2 })
  water.set({ params: { speed: 3 }, metallic: 1 })
  const glass = engine.physicalMaterial({ transmission: 1, thicknessMap: { texture, transform: { rotation: 1 } } })
  glass.set({ transmission: 0, ior: 1.33, attenuationColor: [0.5, 0.25, 1], attenuationDistance: 3, roughness: 0 })
  const coated = engine.physicalMaterial({ clearcoat: 0.3, doubleSided: true })
  for (const material of [
    lit,
    engine.unlitMaterial(),
    glass,
    coated,
    water,
    terrainMaterial({ layers: [{ texture }] }),
  ]) {
    const copy = await roundTrip(material)
    expect(Array.from(copy.row)).toEqual(Array.from(material.row))
    expect(copy.pipeline.defines).toEqual(material.pipeline.defines)
    expect(copy.pipeline.custom?.defines).toEqual(material.pipeline.custom?.defines)
  }
})

test('volumes and soft particles come back as they are now', async () => {
  const voxels = engine.createTexture({ kind: '3d', source: new Uint8Array(1), width: 1, height: 1 })
  engine.libraryOf(world).define('voxels', voxels)
  const volume = engine.volumeMaterial({ data: voxels, order: 3, color: '#f80' })
  volume.set({ mode: 'maximum', range: [0.25, 0.5], transfer: [{ at: 0.5, color: [2, 0, 0] }] })
  const copy = await roundTrip(volume)
  expect([Array.from(copy.row), copy.madeBy]).toEqual([Array.from(volume.row), volume.madeBy])
  const soft = engine.softParticleMaterial({ softness: 2, blend: 'alpha' })
  expect((await roundTrip(soft)).pipeline.custom.defines.SOFTNESS).toBe(2)
})

test('skies, placements, particles and plain data come back equal', async () => {
  const things = [
    engine.proceduralSky({ haze: 0.7 }),
    engine.skyBox(texture),
    engine.createPlacements({ positions: [0.1, 2, 3], scales: [2] }),
    engine.particleEffect({ rate: 7 }),
    { width: 1, height: 2, data: Float32Array.of(0.1, 5) },
    { type: 'box', far: Infinity, list: [null, { type: 'named', texture: 'brick' }], texture },
  ]
  for (const thing of things) expect(await roundTrip(thing)).toEqual(thing)
  expect((await roundTrip(engine.particleMaterial({ colorMap: texture }))).pipeline.textures[0].texture).toBe(texture)
})

test('what has no name, source or recipe is refused by its label', () => {
  const loop: object[] = []
  loop.push(loop)
  for (const thing of [new Map(), { run() {} }, loop, engine.customMaterial({ surface: 'void surface() {}' })])
    expect(() => new ValueEncoder(world).encode(thing, 'A.b of entity 7')).toThrow('A.b of entity 7 cannot be stored')
})
