import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createSceneFile } from '../../../assets/scene/scene-file.ts'
import * as engine from '../../../index.ts'
import { expectError } from '../../support/errors.ts'
import { expectRejection, fileOf } from '../support.ts'
import { createStage, FROZEN, Health } from './support.ts'

const { Marker, Mesh, Portal, Transform, collectionsPlugin, sequencesPlugin } = engine

async function frames(app, promise) {
  let isDone = false
  promise.finally(() => (isDone = true)).catch(() => {})
  while (!isDone) {
    app.step()
    await new Promise(setImmediate)
  }
  return promise
}

test('the frozen file of version 1 gives its world, with no plugin added by hand', async () => {
  const { app, world, assets } = createStage()
  const file = await assets.load(FROZEN)
  const scene = file.spawn(app)
  expect(file.warnings).toEqual([])
  expect(scene.roots).toHaveLength(6)
  const { geometry, material } = world.get(scene.find('door'), Mesh)
  expect(geometry.bounds.max[1]).toBe(1.5)
  expect(material).toBe(file.get('brick'))
  expect(material.pipeline.textures[0].texture.width).toBe(1)
  expect(world.get(world.first(Portal), Portal).to).toBe(scene.roots[1])
  expect(world.get(scene.find('chest'), Marker).keys).toEqual({ type: 'box', gold: 3 })
  for (const [name, points, visible] of [
    ['first', 10, true],
    ['second', 7, false],
  ]) {
    const [weapon] = world.childrenOf(scene.find(name))
    expect(world.get(scene.find(name), Health)).toEqual({ points, weapon })
    expect(world.get(weapon, Mesh).visible).toBe(visible)
  }

  world.spawn(engine.Visitor, Transform({ position: [0, 0, 9] }))
  for (let frame = 0; frame < 70; frame++) app.step()
  expect(world.get(scene.find('boat'), Transform).position).toEqual([0, 4, 0])
  expect(world.parentOf(world.find('late'))).toBe(scene.find('hall'))

  app.service(collectionsPlugin).budget = 1
  await frames(app, app.service(collectionsPlugin).load('cellar'))
  expect(world.get(world.find('rat'), Health).weapon).toBe(world.find('cheese'))
  expect(world.get(world.find('cheese'), Health).weapon).toBe(scene.find('door'))
})

test('two spawns keep to their own entities, and despawning one ends its sequences alone', async () => {
  const { app, world, assets } = createStage()
  const file = await assets.load(FROZEN)
  const [one, two] = [file.spawn(app), file.spawn(app)]
  world.set(two.find('mat'), Transform, { position: [50, 0, 0] })
  world.spawn(engine.Visitor, Transform({ position: [50, 0, 0] }))
  for (let frame = 0; frame < 70; frame++) app.step()
  const heights = (name) => [one, two].map((scene) => world.get(scene.find(name), Transform).position[1])
  expect([heights('door'), heights('boat')]).toEqual([
    [0, 3],
    [1, 4],
  ])

  const runs = [one.run('open'), two.run('open')]
  one.despawn()
  expect(runs.map((id) => app.service(sequencesPlugin).isRunning(id))).toEqual([false, true])
  two.despawn()
  expect(world.count()).toBe(1)
})

test('a byte-order mark, UTF-16, CRLF and trailing commas change nothing', async () => {
  const text = readFileSync(FROZEN, 'utf8')
  const others = { 'sail.obj': readFileSync(join(FROZEN, '../sail.obj')) }
  const { data } = await createStage().load(text, others)
  const utf16 = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n').replace('"rise": 3', '"rise": 3,')}`, 'utf16le')
  for (const variant of [`\ufeff${text}`, utf16]) expect((await createStage().load(variant, others)).data).toEqual(data)
})

const entity = (components) => `"entities": [{ "name": "door", "components": { ${components} } }]`

// ▸ marks where the error must point.
test.each([
  ['▸"entitys": []', 'Did you mean "entities"?'],
  ['"entities": [1 ▸2]', 'comma expected'],
  ['"entities": [▸null]', 'must be an object'],
  [entity('▸"Helth": {}'), 'Did you mean "Health"?'],
  [entity('▸"Terain": {}'), 'Did you mean "Terrain"?'],
  [entity('"Transform": { ▸"positon": [0, 0, 0] }'), 'Did you mean "position"?'],
  [entity('"Health": { ▸"points": 300 }'), 'from 0 to 255'],
  [entity('"Light": { ▸"type": "pont" }'), 'Did you mean "point"?'],
  [entity('"Health": { ▸"weapon": "dor" }'), 'Did you mean "door"?'],
  [entity('"Sector": { ▸"fogFar": 1 }'), 'must be beyond'],
  [entity('"Mesh": { "geometry": { ▸"type": "bocks" } }'), 'Did you mean "box"?'],
  [`"materials": { "red": { "type": "unlit" } }, ${entity('"Mesh": { ▸"material": "rad" }')}`, 'mean "red"?'],
  ['"materials": { "m": { "type": "standard", ▸"rougness": 1 } }', 'Did you mean "roughness"?'],
  ['"materials": { "m": { "type": "standard", ▸"colorMap": "m" } }', 'Nothing is named "m"'],
  ['"tracks": { "t": { "type": "shift", "track": { "type": "spin", ▸"perod": 1 } } }', 'mean "period"?'],
  ['"noise": { "n": { "type": "abs", "source": { ▸"type": "perln" } } }', 'Did you mean "perlin"?'],
  ['"sequences": { "s": [{ "do": "emit", "event": "a" }, { ▸"do": "twen" }] }', 'Did you mean "tween"?'],
  ['"sequences": { "s": [] }, "start": [▸"ss"]', 'Did you mean "s"?'],
  ['"prefabs": { "orc": {} }, "entities": [{ ▸"prefab": "ork" }]', 'Did you mean "orc"?'],
  ['"prefabs": { "a": { "prefab": "b" }, "b": { "children": [{ ▸"prefab": "a" }] } }', '"a" → "b" → "a"'],
  ['"values": { ▸"a": [{ "type": "named", "name": "a" }] }', 'contains itself'],
  ['"include": [▸"a.scene.json"]', 'includes itself'],
  ['"assets": { ▸"me": "a.scene.json" }', 'It is a scene'],
])('%s is refused where it stands', async (body, words) => {
  const { world, load } = createStage()
  const loading = load(`{\r\n${body.replace('▸', '')}\n}`)
  await expectRejection(loading, 'INVALID_ASSET', `"a.scene.json", line 2, column ${body.indexOf('▸') + 1}:`, words)
  expect(world.count()).toBe(0)
})

test('a newer version, a blow-up of prefabs or values, and a world that is too full are refused', async () => {
  await expectRejection(createStage().load({ version: 2 }), 'UNSUPPORTED_ASSET', 'up to 1')
  const doubling = (twice, last) =>
    Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`p${n}`, n < 29 ? twice(`p${n + 1}`) : last]))
  const prefabs = doubling((prefab) => ({ children: [{ prefab }, { prefab }] }), {})
  await expectRejection(createStage().load({ prefabs, entities: [{ prefab: 'p0' }] }), 'CAPACITY_FULL', '1073741823')
  const values = doubling((name) => [0, 1].map(() => ({ type: 'named', name })), [])
  await expectRejection(createStage().load({ values }), 'LIMIT_EXCEEDED')

  const { app, world, load } = createStage({ capacity: 3 })
  const file = await load({ entities: [{}, {}] })
  file.spawn(app)
  expectError(() => file.spawn(app), 'CAPACITY_FULL')
  expect(world.count()).toBe(2)
})

test('an included file counts once, and its errors name it', async () => {
  const { app, world, load } = createStage()
  const shared = { prefabs: { orc: { components: { Health: { points: 4 } } } }, entities: [{ name: 'sun' }] }
  const others = { 'lib/b.scene.json': { include: ['c.scene.json'] }, 'lib/c.scene.json': shared }
  const file = await load({ include: ['lib/b.scene.json', 'lib/c.scene.json'], entities: [{ prefab: 'orc' }] }, others)
  expect(file.spawn(app).roots).toEqual([world.find('sun'), world.first(Health)])
  const looping = createStage().load({ include: ['b.scene.json'] }, { 'b.scene.json': { include: ['a.scene.json'] } })
  await expectRejection(looping, 'INVALID_ASSET', '"b.scene.json", line 1, column 13')
})

test('what an importer lacks is a warning, if it asks for that', async () => {
  const { app, assets } = createStage()
  const data = {
    version: 1,
    assets: { wall: 'gone.png', tree: 'gone.obj' },
    materials: { wall: { type: 'standard', colorMap: 'wall' } },
    entities: [{ prefab: 'tree', components: { Mesh: { material: 'wall' } } }],
  }
  assets.addReader({ extensions: ['x'], read: (file) => createSceneFile(data, file, { lenient: file.text() === '1' }) })
  const file = await assets.load(fileOf('a.x', '1'))
  expect(file.warnings).toHaveLength(2)
  expect(file.spawn(app).roots).toHaveLength(1)
  await expectRejection(assets.load(fileOf('b.x', '0')), 'ASSET_NOT_FOUND', 'At assets.')
})

test('a scene declares a file, whose collection is another file', async () => {
  const { app, world, assets } = createStage()
  app.use(engine.scenesPlugin)
  const level = { collections: { cave: 'cave.scene.jsonc' }, sequences: { go: [{ do: 'load', collection: 'cave' }] } }
  const cave = { entities: [{ name: 'bear' }] }
  assets.mount([fileOf('a.scene.json', JSON.stringify(level)), fileOf('cave.scene.jsonc', JSON.stringify(cave))])
  const scenes = app.service(engine.scenesPlugin)
  const assemble = ({ assets, signal }) => void assets.level.spawn(app, { signal }).run('go')
  await scenes.switchTo(engine.defineScene({ name: 'level', assets: { level: 'a.scene.json' }, assemble }))
  await frames(app, new Promise((resolve) => app.events.on('collection.load', resolve)))
  expect(world.find('bear')).not.toBeNull()
  await scenes.switchTo({ name: 'menu', assemble() {} })
  app.step()
  expect([world.count(), assets.count]).toEqual([0, 0])
})

test('a spawn follows edits of its file and of what that includes, but not a broken one', async () => {
  const { app, world, assets, logged } = createStage()
  const folder = mkdtempSync(join(tmpdir(), 'scene-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  async function edit(name, data) {
    writeFileSync(join(folder, name), JSON.stringify(data))
    await assets.reload(join(folder, name))
  }
  const orc = (points) => ({ prefabs: { orc: { components: { Health: { points } } } }, variables: { points } })
  await edit('b.scene.json', orc(1))
  await edit('a.scene.json', { include: ['b.scene.json'], entities: [{ name: 'o', prefab: 'orc' }] })
  const scene = (await assets.load(join(folder, 'a.scene.json'))).spawn(app)
  const points = () => [world.get(scene.find('o'), Health).points, app.service(sequencesPlugin).variables.get('points')]
  await edit('b.scene.json', orc(2))
  expect([points(), world.count()]).toEqual([[2, 2], 1])
  await edit('b.scene.json', orc(-1))
  expect(points()).toEqual([2, 2])
  expect(logged.at(-1).message).toContain('line 1, column')
  const needy = [{ do: 'emit', event: 'a', payload: { param: 'missing' } }]
  await edit('b.scene.json', { ...orc(9), sequences: { needy }, start: ['needy'] })
  expect(points()).toEqual([2, 2])
  await edit('b.scene.json', orc(3))
  expect(points()).toEqual([3, 3])
})

test("a particle effect's shape is not taken for a geometry, wrapped or not", async () => {
  const shape = { type: 'cone', radius: 2, angle: 0.25 }
  const effectOf = (given) => ({ type: 'particleEffect', shape: given })
  const values = { bare: effectOf(shape), wrapped: effectOf({ type: 'data', fields: shape }) }
  const file = await createStage().load({ values })
  for (const name of Object.keys(values)) expect(file.get(name).toJSON().shape).toEqual(shape)
})

test('a file with many sequences and a collection of its own, as a collection, goes quietly with its app', async () => {
  const { app, load } = createStage()
  const complaints = []
  const complain = (error) => complaints.push(error)
  process.on('warning', complain).on('uncaughtException', complain)
  onTestFinished(() => void process.off('warning', complain).off('uncaughtException', complain))
  const sequences = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`sequence ${index}`, []]))
  const file = await load({ sequences, collections: { inner: { entities: [{}] } } })
  const collections = app.service(collectionsPlugin)
  collections.define('outer', { build: ({ signal }) => file.contents(app, signal) })
  await frames(app, collections.load('outer'))
  await frames(app, collections.load('inner'))
  app.dispose()
  await new Promise(setImmediate)
  expect(complaints).toEqual([])
})
