import fc from 'fast-check'
import { expect, test } from 'vitest'
import { builtInNames } from '../../../assets/scene/built-ins.ts'
import { isComponent } from '../../../ecs/component.ts'
import * as engine from '../../../index.ts'
import * as audio from '../../../systems/sound/index.ts'
import * as terrain from '../../../systems/terrain/index.ts'
import { expectError } from '../../support/errors.ts'
import { fileOf } from '../support.ts'
import { createStage, FROZEN, Health } from './support.ts'

const { Mesh, Name, Transform, box, handle, standardMaterial, writeScene } = engine

const Every = engine.defineComponent(
  'Every',
  {
    a: 'f32',
    b: 'f64',
    c: 'i8',
    d: 'u32',
    e: 'bool',
    f: 'vec3',
    g: 'color',
    h: 'string',
    i: ['x', 'y'],
    data: handle(),
  },
  { defaults: { a: 1, e: true, h: 'unset' } },
)

/** Spawns a text in an app of its own, as if it stood at `name`. */
async function readBack(text, name = 'a.scene.json', files = []) {
  const stage = createStage()
  stage.world.register(Every)
  stage.assets.mount([fileOf(name, text), ...files])
  return { ...stage, scene: (await stage.assets.load(name)).spawn(stage.app) }
}

/** All that a world holds, in the order of its trees, by the world's own getters. */
function contentsOf(world) {
  const below = (entity) => [entity, ...world.childrenOf(entity).flatMap(below)]
  const all = world.query().flatMap((entity) => (world.parentOf(entity) ? [] : below(entity)))
  return all.map((entity) => {
    const [name, pose, every, health, mesh] = [Name, Transform, Every, Health, Mesh].map(
      (component) => world.has(entity, component) && world.get(entity, component),
    )
    const look = mesh && { ...mesh, geometry: mesh.geometry?.bounds, material: mesh.material?.row }
    return [all.indexOf(world.parentOf(entity)), name, pose, every, health && all.indexOf(health.weapon), look]
  })
}

test('random worlds read the same again, and are then written to the same text', async () => {
  const positiveZero = (value) => value + 0
  const float = fc.float({ noNaN: true, min: -(2 ** 100), max: 2 ** 100 }).map(positiveZero)
  const vector = fc.tuple(float, float, float)
  const color = fc.oneof(vector, fc.constantFrom('#e63', '#01020380'))
  const data = fc.dictionary(
    fc.constantFrom('type', 'name', 'param', 'texture'),
    fc.oneof(fc.constantFrom('box', 'named', 'a', null, Infinity), vector, fc.constant({ type: 'data' })),
    { noNullPrototype: true },
  )
  const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true })
  const b = fc.double({ noNaN: true, noDefaultInfinity: true }).map(positiveZero)
  const h = fc.string({ unit: 'binary' })
  const numbers = { a: float, b, c: fc.integer({ min: -128, max: 127 }), d: fc.nat(), f: vector, g: color }
  const entity = some({
    name: fc.constantFrom('', 'a', 'a-1', 'entity-1', '__proto__', '"\n'),
    pose: some({ position: vector, scale: vector }),
    every: some({ ...numbers, e: fc.boolean(), h, i: fc.constantFrom('x', 'y'), data }),
    mesh: fc.record({ size: fc.integer({ min: 1, max: 3 }), color }),
    parent: fc.nat(),
    weapon: fc.nat(),
  })
  const property = fc.asyncProperty(fc.array(entity, { maxLength: 20, size: 'max' }), async (plans) => {
    const { app, world } = createStage()
    const made = plans.map(() => world.spawn())
    plans.forEach(({ name, pose, every, mesh, parent, weapon }, index) => {
      const add = (part) => world.add(made[index], part)
      if (name !== undefined) add(Name({ value: name }))
      if (pose) add(Transform(pose))
      if (every) add(Every(every))
      if (mesh) add(Mesh({ geometry: box({ size: mesh.size }), material: standardMaterial({ color: mesh.color }) }))
      if (weapon !== undefined) add(Health({ weapon: made[weapon % made.length] }))
      if (parent !== undefined && index > 0) world.setParent(made[index], made[parent % index])
    })
    const text = writeScene(app)
    const copy = await readBack(text)
    expect(contentsOf(copy.world)).toEqual(contentsOf(world))
    expect(writeScene(copy.app)).toBe(text)
  })
  await fc.assert(property, { seed: 9, numRuns: 40 })
})

test('the text is tidy', () => {
  const { app, world } = createStage()
  const material = standardMaterial({ color: '#ee6633' })
  const crate = world.spawn(Transform({ position: [0.1, 0, 0] }), Mesh({ geometry: box(), material }))
  world.spawn(Name({ value: 'orc' }), Health({ weapon: crate }), Mesh({ geometry: box() }))
  expect(writeScene(app)).toBe(`{
  "version": 1,
  "geometries": {
    "box": { "type": "box", "size": 1 }
  },
  "materials": {
    "standard": { "type": "standard", "color": "#ee6633" }
  },
  "entities": [
    {
      "id": "entity-1",
      "components": { "Transform": { "position": [0.1, 0, 0] }, "Mesh": { "geometry": "box", "material": "standard" } }
    },
    { "name": "orc", "components": { "Health": { "weapon": "entity-1" }, "Mesh": { "geometry": "box" } } }
  ]
}
`)
})

test('a model is written as its asset and what has changed', async () => {
  const { app, world, assets } = createStage()
  const obj = fileOf('art/ship.obj', 'v 0 0 0\nv 2 0 0\nv 0 1 0\no a\nf 1 2 3\no b\nf 3 2 1\no c\nf 2 1 3\n')
  assets.mount([obj])
  const ship = world.spawn(await assets.load('art/ship.obj'), Transform({ position: [1, 0, 0] }))
  world.despawn(world.find('a'))
  world.set(world.find('b'), Mesh, { visible: false })
  world.setParent(world.spawn(Mesh({ geometry: world.get(world.find('c'), Mesh).geometry })), world.find('b'))
  const url = new URL('../a.scene.json', engine.libraryOf(world).sources.get(await assets.load('art/ship.obj')).urls[0])
  const text = writeScene(app, { root: ship, url })
  const flag = { components: { Mesh: { geometry: { type: 'part', of: 'ship', name: 'geometry 2' } } } }
  const parts = { a: null, b: { components: { Mesh: { visible: false } }, children: [flag] } }
  expect(JSON.parse(text)).toEqual({
    version: 1,
    assets: { ship: 'art/ship.obj' },
    entities: [{ prefab: 'ship', components: { Transform: { position: [1, 0, 0] } }, parts }],
  })
  expect(contentsOf((await readBack(text, 'a.scene.json', [obj])).world)).toEqual(contentsOf(world))
})

test('two spawns of a file are written with their tracks and sequences, which still work', async () => {
  const { app, world, assets, logged } = createStage()
  const file = await assets.load(FROZEN)
  const second = [file.spawn(app), file.spawn(app)][1]
  world.set(second.find('mat'), Transform, { position: [50, 0, 0] })
  const text = writeScene(app, { url: FROZEN })
  expect(logged.map(({ message }) => message).join()).toMatch(/collection "cellar".*sequence "muster"/)
  const copy = await readBack(text, 'a.scene.json', [fileOf('sail.obj', 'v 0 0 0\nv 2 0 0\nv 0 1 0\nf 1 2 3\n')])
  copy.world.spawn(engine.Visitor, Transform({ position: [50, 0, 0] }))
  for (let frame = 0; frame < 70; frame++) copy.app.step()
  expect(copy.world.query(engine.Track).map((boat) => copy.world.get(boat, Transform).position[1])).toEqual([1, 4])
})

test('the prefabs of steps are written too', async () => {
  const { app, load } = createStage()
  const prefabs = { orc: { components: { Health: { points: 3 } }, children: [{ name: 'axe' }] } }
  ;(await load({ prefabs, sequences: { raid: [{ do: 'spawn', prefab: 'orc' }] } })).spawn(app)
  const copy = await readBack(writeScene(app))
  copy.scene.run('raid')
  copy.app.step()
  expect(copy.world.get(copy.world.parentOf(copy.world.find('axe')), Health).points).toBe(3)
})

test('a terrain is written without its pieces', async () => {
  const { app, world } = createStage()
  const scatters = [{ geometry: box(), density: 0.001, distance: 10 }]
  const settings = { graph: terrain.perlin(), viewDistance: 20, workers: 0, material: terrain.terrainMaterial() }
  world.spawn(terrain.Terrain({ ...settings, scatters }))
  world.spawn(engine.Camera)
  app.step()
  expect(world.count()).toBeGreaterThan(2)
  const text = writeScene(app)
  const copy = await readBack(text)
  expect([copy.world.count(), writeScene(copy.app)]).toEqual([2, text])
})

test('what cannot be written is named, until it is given a name or left out', () => {
  const { app, world } = createStage()
  const data = new Map()
  const orc = world.spawn(Name({ value: 'orc' }), Every({ data }), Health({ weapon: world.spawn() }))
  expectError(() => writeScene(app), 'INVALID_VALUE', 'Every.data of entity 2 ("orc")', 'Map')
  expect(writeScene(app, { omit: [Every] })).not.toContain('Every')
  engine.libraryOf(world).define('loot', data)
  expect(writeScene(app)).toContain('"data": "loot"')
  expectError(() => writeScene(app, { root: orc }), 'INVALID_VALUE', 'Health.weapon of entity 2', 'entity 1')
  world.store(Every).a[orc] = Number.NaN
  expectError(() => writeScene(app), 'INVALID_VALUE', 'Every.a of entity 2')
})

test('the schema has every exported component that a file may hold, and those of the game', async () => {
  const { properties } = (await engine.sceneSchema([Health])).definitions.components
  const exported = [engine, audio, terrain].flatMap(Object.values).filter(isComponent)
  const unlisted = exported.map(({ name }) => name).filter((name) => !builtInNames().includes(name))
  expect(unlisted.sort()).toEqual(['Collection', 'ModelPart', 'Persistent'])
  expect(Object.keys(properties)).toEqual(expect.arrayContaining(builtInNames()))
  expect(properties.Health.properties.points).toEqual({ type: 'integer', minimum: 0, maximum: 255, default: 0 })
})
