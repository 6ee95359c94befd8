import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { box, Camera, createGeometry, Mesh, sphere, standardMaterial, Transform, unlitMaterial } from '../../index.ts'
import { drawPlugin } from '../../systems/draw/plugin.ts'
import { ascending, batchesOf, createAllSeeingApp, drawn, drawnEntities } from '../support/draw-list.ts'
import { between } from '../support/poses.ts'

const cube = box()
const ball = sphere({ segments: 4 })
const triangle = () => createGeometry({ positions: [-1, -1, 0, 1, -1, 0, 0, 1, 0] })
const times = (length, make) => Array.from({ length }, (_, index) => make(index))

function spawnAt(app, z, options, geometry = cube) {
  return app.world.spawn(Transform({ position: [0, 0, z] }), Mesh({ geometry, material: unlitMaterial(options) }))
}

test('random scenes, changed between frames, are drawn once each, in a right order and in few batches', () => {
  const geometries = [cube, ball, triangle()]
  const thing = fc.record({
    shape: fc.nat(2),
    lit: fc.boolean(),
    blend: fc.constantFrom('opaque', 'alpha', 'add', 'add'),
    order: fc.constantFrom(0, 0, 0, -128, 127),
    mirrored: fc.boolean(),
    z: between(-50, 50),
  })
  const frame = fc.record({
    born: fc.array(thing, { maxLength: 40, size: 'max' }),
    dying: fc.integer({ min: 1, max: 4 }),
  })
  const kindOf = ({ shape, lit, blend, order, mirrored }) => [shape, lit, blend, order, mirrored].join()

  const property = (frames) => {
    const app = createAllSeeingApp({ capacity: 200 })
    const model = new Map()
    for (const { born, dying } of frames) {
      for (const entity of [...model.keys()].filter((each) => each % dying === 0)) {
        app.world.despawn(entity)
        model.delete(entity)
      }
      for (const each of born) {
        const material = (each.lit ? standardMaterial : unlitMaterial)({ blend: each.blend, order: each.order })
        const placing = Transform({ position: [0, 0, each.z], scale: [1, each.mirrored ? -1 : 1, 1] })
        model.set(app.world.spawn(placing, Mesh({ geometry: geometries[each.shape], material })), { ...each, material })
      }

      const instances = drawn(app)
      expect(ascending(instances.map(({ entity }) => entity))).toEqual(ascending(model.keys()))
      for (const { entity, geometry, material, pipeline, mirrored } of instances) {
        const wanted = model.get(entity)
        expect(geometry).toBe(geometries[wanted.shape])
        expect(material).toBe(wanted.material)
        expect([pipeline, mirrored]).toEqual([wanted.material.pipeline, wanted.mirrored])
      }

      const sequence = instances.map(({ entity }) => model.get(entity))
      const mayPrecede = (early, late) => {
        if ((early.blend === 'opaque') !== (late.blend === 'opaque')) return early.blend === 'opaque'
        if (early.order !== late.order) return early.order < late.order
        return (early.blend !== 'alpha' && late.blend !== 'alpha') || early.z <= late.z
      }
      expect(sequence.filter((late, at) => sequence.slice(0, at).some((early) => !mayPrecede(early, late)))).toEqual([])

      // Only an alpha-blended thing in between is a reason to draw one kind twice.
      let since = []
      let previous = ''
      for (const batch of batchesOf(app)) {
        const first = model.get(batch.instances[0].entity)
        const kind = kindOf(first)
        expect([previous, ...since]).not.toContain(kind)
        since = first.blend === 'alpha' ? [] : [...since, kind]
        previous = kind
      }
    }
  }
  fc.assert(fc.property(fc.array(frame, { minLength: 2, maxLength: 4 }), property), { seed: 1, numRuns: 60 })
})

describe('one batch', () => {
  test.each([
    ['box() called for each entity', () => ({ geometry: box() })],
    ['entity colours', (index) => ({ geometry: cube, color: [index / 1000, 0, 0] })],
    ['material colours', (index) => ({ geometry: cube, material: standardMaterial({ color: [index / 1000, 0, 0] }) })],
    [
      'the default material and its like',
      (index) => ({ geometry: cube, material: index % 2 ? standardMaterial() : null }),
    ],
  ])('holds 1,000 with %s', (_, fields) => {
    const app = createAllSeeingApp({ capacity: 1000 })
    times(1000, (index) => app.world.spawn(Mesh(fields(index))))
    app.step()
    expect(app.stats).toMatchObject({ visible: 1000, batches: 1 })
  })

  test('does not hold different sizes, sides or handedness', () => {
    const app = createAllSeeingApp()
    spawnAt(app, 0, {})
    spawnAt(app, 0, {}, box({ size: 2 }))
    spawnAt(app, 0, { doubleSided: true })
    app.world.set(spawnAt(app, 0, {}), Transform, { scale: [-1, -1, -1] })
    app.world.set(spawnAt(app, 0, {}), Transform, { scale: [-1, -1, 1] })
    app.step()
    expect(ascending(batchesOf(app).map(({ count }) => count))).toEqual([1, 1, 1, 2])
  })
})

test('thousands of geometries each get their own batch, before and after half are replaced', () => {
  const app = createAllSeeingApp({ capacity: 10_000 })
  const { geometry } = app.world.store(Mesh)
  const shapes = times(5000, triangle)
  const entities = times(10_000, (index) => app.world.spawn(Mesh({ geometry: shapes[(index * 7) % 5000] })))
  const expectOwnGeometries = (batches) => {
    expect(drawn(app).filter((instance) => instance.geometry === geometry.get(instance.entity))).toHaveLength(10_000)
    expect(app.stats.batches).toBe(batches)
  }
  expectOwnGeometries(5000)
  for (const entity of entities) if (entity % 2) geometry.set(entity, triangle())
  expectOwnGeometries(7500)
})

test('a row tells whether its entity receives shadows, which splits no batch', () => {
  const app = createAllSeeingApp()
  const wanted = [true, false, false, true, false].map((receiveShadow) => ({
    entity: app.world.spawn(Mesh({ geometry: cube, receiveShadow })),
    receivesShadow: receiveShadow,
  }))
  expect(drawn(app)).toMatchObject(wanted)
  expect(app.stats.batches).toBe(1)
})

describe('blended things', () => {
  test('are sorted along the view, by the middle of their geometry', () => {
    const app = createAllSeeingApp()
    const offCentre = createGeometry({ positions: [0, 0, 20, 1, 0, 20, 0, 1, 20] })
    const [a, b, c] = [[5], [-5], [-10, offCentre]].map(([z, shape]) => spawnAt(app, z, { blend: 'alpha' }, shape))
    expect(drawnEntities(app)).toEqual([b, a, c])
    app.world.set(app.world.first(Camera), Transform, { rotation: [0, 1, 0, 0] })
    expect(drawnEntities(app)).toEqual([c, a, b])
  })

  test('that add are regrouped on each side of one that does not', () => {
    const app = createAllSeeingApp()
    times(20, (z) => spawnAt(app, z, { blend: 'add' }, z % 2 ? cube : ball))
    app.step()
    expect(batchesOf(app).map(({ count }) => count)).toEqual([10, 10])
    spawnAt(app, 7.5, { blend: 'alpha' })
    app.step()
    expect(batchesOf(app).map(({ count }) => count)).toEqual([4, 4, 1, 6, 6])
  })
})

describe('colours', () => {
  function packed(color) {
    const app = createAllSeeingApp({ capacity: 1 })
    const entity = app.world.spawn(Mesh({ geometry: cube }))
    app.step()
    for (const [index, channel] of [...'rgba'].entries()) app.world.store(Mesh).color[channel][entity] = color[index]
    return drawn(app)[0].color
  }

  test('are rounded to the nearest half float', () => {
    const channel = between(-26, 15).map((exponent) => Math.fround(2 ** exponent))
    const property = (color) => {
      for (const [index, value] of packed(color).entries()) {
        const spacing = 2 ** (Math.max(-14, Math.floor(Math.log2(color[index]))) - 10)
        expect(Math.abs(value - color[index])).toBeLessThanOrEqual(spacing * 0.501)
      }
    }
    fc.assert(fc.property(fc.tuple(channel, channel, channel, channel), property), { seed: 1 })
  })

  test('are clamped to what a half holds, without spilling into a neighbour', () => {
    expect(packed([-1, 1, 1e9, 0])).toEqual([0, 1, 65504, 0])
    expect(packed([Number.NaN, 0.5, -0, Infinity])).toEqual([0, 0.5, 0, 65504])
  })
})

describe('a geometry', () => {
  test('is reported unused only if a frame finds it so', () => {
    const app = createAllSeeingApp()
    const unused = []
    app.service(drawPlugin).catalog.onUnused = (value) => unused.push(value)
    const first = app.world.spawn(Mesh({ geometry: cube }))
    app.step()
    app.world.despawn(first)
    const second = app.world.spawn(Mesh({ geometry: box(), visible: false }))
    app.step()
    expect(unused).toEqual([])
    app.world.despawn(second)
    app.step()
    expect(unused).toHaveLength(1)
    expect(unused[0]).toBe(cube)
  })

  test('is not kept alive by spare batches', () => {
    const app = createAllSeeingApp()
    const entities = [cube, ball].map((geometry) => app.world.spawn(Mesh({ geometry })))
    const held = () => new Set(app.service(drawPlugin).drawList.batches.map(({ geometry }) => geometry.recipe))
    app.step()
    app.world.despawn(entities[1])
    app.step()
    expect(held()).toEqual(new Set([cube.recipe]))
    app.world.despawn(entities[0])
    app.step()
    expect(held()).toEqual(new Set())
  })
})
