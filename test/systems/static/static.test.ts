import * as bitecs from 'bitecs'
import { describe, expect, test } from 'vitest'
import { box, createPlacements, Dynamic, Mesh, Name, Scatter, Static, Transform } from '../../../index.ts'
import { staticPlugin } from '../../../systems/static/plugin.ts'
import { transformPlugin } from '../../../systems/transform/plugin.ts'
import { createAllSeeingApp, drawn } from '../../support/draw-list.ts'
import { expectError } from '../../support/errors.ts'
import { createPuppet, createTheatre, slide } from '../animation/cast.ts'

const cube = Mesh({ geometry: box() })
const summary = (app) => drawn(app).map(({ entity, matrix, isResident }) => [entity, matrix[12], isResident])

function createFamily(options) {
  const app = createAllSeeingApp(options)
  const [base, tower, sails] = [1, 10, 100].map((x) => app.world.spawn(Transform({ position: [x, 0, 0] }), cube))
  app.world.setParent(tower, base)
  app.world.setParent(sails, tower)
  return { app, world: app.world, base, tower, sails, x: app.world.store(Transform).position.x }
}

test('the tag needs no plugin, and may first be used inside a system or through bitecs', () => {
  const app = createAllSeeingApp()
  const early = app.world.spawn(cube)
  bitecs.addComponent(app.world, early, Static)
  app.addSystem({ name: 'build', run: ({ world }) => world.spawn(Transform({ position: [3, 0, 0] }), cube, Static) })
  expect(summary(app)).toEqual([
    [early, 0, true],
    [early + 1, 3, true],
  ])
})

test('a raw write is not seen, and world.set is, on the entity or above it', () => {
  const { app, world, base, tower, sails, x } = createFamily()
  world.add(tower, Static)
  app.step()
  x[sails] = 200
  expect(summary(app)).toEqual([
    [base, 1, false],
    [tower, 11, true],
    [sails, 111, true],
  ])
  world.set(base, Transform, { position: [2, 0, 0] })
  expect(summary(app)).toEqual([
    [base, 2, false],
    [tower, 12, true],
    [sails, 212, true],
  ])
})

test('Dynamic lets a part move under a static whole, and only then are matrices kept for it', () => {
  const { app, world, base, sails, x } = createFamily()
  world.add(base, Static)
  app.step()
  expect(app.service(transformPlugin).count).toBe(0)
  world.add(sails, Dynamic)
  app.step()
  x[sails] = 200
  expect(summary(app)).toContainEqual([sails, 211, false])
  expect(app.service(transformPlugin).count).toBe(3)
})

test('a pose that is broken is left out until it is mended', () => {
  const { app, world, sails, x } = createFamily()
  world.add(sails, Static)
  x[sails] = Number.NaN
  expect(drawn(app)).toHaveLength(2)
  world.set(sails, Transform, { position: [5, 0, 0] })
  expect(summary(app)).toContainEqual([sails, 16, true])
})

test('what a system despawns after the tree was updated is not drawn with a geometry that is gone', () => {
  const app = createAllSeeingApp()
  const kept = app.world.spawn(cube, Static)
  const gone = app.world.spawn(Mesh({ geometry: box({ size: 2 }) }), Static)
  app.step()
  app.addSystem({
    name: 'late',
    phase: 'visibility',
    after: ['cull'],
    before: ['batch'],
    run: ({ world }) => world.despawn(gone),
  })
  expect(summary(app)).toEqual([[kept, 0, true]])
})

describe('under debug', () => {
  function createAudited() {
    const warnings = []
    const family = createFamily({ debug: true, log: { sinks: [({ message }) => warnings.push(message)] } })
    family.world.add(family.tower, Static, Name({ value: 'tower' }))
    family.app.step()
    const next = () => {
      family.app.step()
      return warnings.splice(0)
    }
    return { ...family, next }
  }

  test('a raw write to a static transform is reported by name, once', () => {
    const { tower, sails, x, next } = createAudited()
    expect(next()).toEqual([])
    x[tower]++
    x[sails]++
    expect(next()).toEqual([expect.stringMatching(/^The Transform of entity 3 \("tower"\).*world\.set.*1 more\.$/)])
    x[tower]++
    expect(next()).toEqual([])
  })

  test('so is one to its mesh, or to a transform above it', () => {
    const { world, base, sails, x, next } = createAudited()
    world.store(Mesh).visible[sails] = 0
    expect(next()).toEqual([expect.stringContaining('The Mesh of entity 4')])
    x[base]++
    expect(next()).toEqual([expect.stringContaining('it has static descendants')])
  })

  test('an entity that no longer carries anything static may move', () => {
    const { world, base, tower, x, next } = createAudited()
    world.setParent(tower, null)
    next()
    x[base]++
    expect(next()).toEqual([])
  })
})

describe('a scatter', () => {
  const row = (count, extra = {}) =>
    createPlacements({ positions: Array.from({ length: count }, (_, index) => [index, 0, 0]).flat(), ...extra })

  test('takes one scale for all axes, and knows which placement each row is', () => {
    const app = createAllSeeingApp()
    const entity = app.world.spawn(cube, Scatter({ placements: row(2, { scales: [2, 3] }) }))
    expect(drawn(app).map(({ matrix }) => [matrix[12], matrix[0], matrix[10]])).toEqual([
      [0, 2, 2],
      [1, 3, 3],
    ])
    const { scenery } = app.service(staticPlugin)
    expect([0, 1].map((at) => [scenery.entityOf(at), scenery.placementOf(at)])).toEqual([
      [entity, 0],
      [entity, 1],
    ])
  })

  test('can be replaced, hidden, emptied and despawned, which gives its rows back', () => {
    const app = createAllSeeingApp()
    const { world } = app
    const entity = world.spawn(cube, Scatter({ placements: row(500) }))
    const counts = [
      () => {},
      () => world.set(entity, Scatter, { placements: row(70) }),
      () => world.set(entity, Mesh, { visible: false }),
      () => world.set(entity, Mesh, { visible: true }),
      () => world.set(entity, Scatter, { placements: row(0) }),
      () => world.set(entity, Scatter, { placements: null }),
      () => world.remove(entity, Scatter),
      () => world.despawn(entity),
    ].map((edit) => {
      edit()
      return drawn(app).length
    })
    expect(counts).toEqual([500, 70, 0, 70, 0, 0, 1, 0])
    expect(app.service(staticPlugin).scenery.rows.words.length).toBe(0)
  })

  test.each([
    [{ positions: [1, 2] }, 'INVALID_ARGUMENT', '"positions"'],
    [{ positions: [1, 2, Number.NaN] }, 'INVALID_ARGUMENT', 'positions[2] is NaN'],
    [{ positions: [1, 2, 3], rotations: [0, 0, 1] }, 'INVALID_ARGUMENT', '"rotations" must hold 4'],
    [{ positions: [1, 2, 3], scales: 2 }, 'INVALID_ARGUMENT', '"scales" must hold 1 or 3'],
    [{ positions: [1, 2, 3], scale: [2] }, 'INVALID_ARGUMENT', 'Did you mean "scales"'],
    [{ positions: { length: 12_000_003 } }, 'LIMIT_EXCEEDED', '4000000'],
  ])('refuses %o', (data, code, words) => expectError(() => createPlacements(data), code, words))

  test('that does not fit into the world is reported, and the rest is still drawn', () => {
    const app = createAllSeeingApp()
    app.world.spawn(cube, Static)
    app.step()
    const { tree } = app.service(staticPlugin).scenery
    // Filling the world would take a gigabyte.
    tree.size += 2 ** 23 - 10
    app.world.spawn(Name({ value: 'grass' }), cube, Scatter({ placements: row(10) }))
    expectError(() => app.step(), 'LIMIT_EXCEEDED', '"grass"', '8388609')
    expect(drawn(app)).toHaveLength(1)
  })
})

test('a static character is still animated, and its geometry is refused on a static mesh', () => {
  const { app, world, animation } = createTheatre()
  const puppet = world.spawn(createPuppet(), Static)
  animation.define(slide('walk', [2, 0, 0]))
  animation.play(puppet, 'walk')
  const [{ geometry, isResident }] = drawn(app)
  expect([isResident, animation.posed]).toEqual([false, 1])

  world.spawn(Name({ value: 'statue' }), Mesh({ geometry }), Static)
  expectError(() => app.step(), 'INVALID_VALUE', '"statue"', 'posedGeometry')
  expect(drawn(app)).toHaveLength(1)
})
