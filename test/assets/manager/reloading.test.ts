import { expect, test } from 'vitest'
import { defineScene, Mesh, scenesPlugin, Transform } from '../../../index.ts'
import { createFolder, createToyAssets } from './places.ts'
import { texturesOf, toy } from './toys.ts'

async function start(files = {}) {
  const made = createToyAssets()
  const { at, write } = createFolder({ 'a.toy': toy('t.dot'), 't.dot': 'dot 1 10', ...files })
  const model = await made.assets.load(at('a.toy'))
  const events = []
  made.app.events.on('asset.reload', (event) => void events.push(event))
  function edit(name, content) {
    write(name, content)
    return made.assets.reload(at(name))
  }
  return { ...made, model, events, edit, at, root: made.world.spawn(model, Transform({ position: [1, 2, 3] })) }
}

test('a texture of the same size changes in place, and its models are left alone', async () => {
  const { model, events, edit } = await start()
  const [texture] = texturesOf(model)
  await edit('t.dot', 'dot 1 20')
  expect(texture.layers[0][0]).toBe(20)
  expect(events.map(({ asset, previous }) => asset === texture && previous === texture)).toEqual([true])
})

test.each([
  ['is resized', 't.dot'],
  ['was missing', 'new.dot'],
])('a texture that %s reaches spawned models', async (_, name) => {
  const { world, assets, model, events, edit } = await start({ 'a.toy': toy(name) })
  await edit(name, 'dot 4')
  const { asset } = events.at(-1)
  expect([texturesOf(asset)[0].width, asset.warnings, assets.count]).toEqual([4, [], 2])
  expect(world.get(world.first(Mesh), Mesh).material).toBe(asset.data.nodes[0].meshes[0].material)
  assets.release(model)
  expect(assets.count).toBe(0)
})

test('spawns follow an edited model, and keep their own pose and children', async () => {
  const { world, assets, root, edit, at } = await start()
  const hat = world.spawn(Transform())
  world.setParent(hat, root)
  await edit('a.toy', toy(null, null, null))
  expect([world.count(Mesh), world.parentOf(hat), assets.count]).toEqual([3, root, 1])
  expect(world.get(root, Transform).position).toEqual([1, 2, 3])
  const next = await assets.load(at('a.toy'))
  expect(next.data.nodes[0].meshes).toHaveLength(3)
  assets.release(next)
  assets.release(next)
  expect(assets.count).toBe(0)
})

test.each(['a.toy', 't.dot'])('a broken edit of %s is logged, and the old stays', async (name) => {
  const { assets, model, events, edit, at, logged } = await start()
  await edit(name, 'broken')
  expect(logged).toMatchObject([{ level: 'error', message: expect.stringContaining(name) }])
  expect([events, assets.count]).toEqual([[], 2])
  expect(await assets.load(at('a.toy'))).toBe(model)
})

test('a model from before the scenes keeps the parts that it got during one', async () => {
  const { app, world, edit } = await start()
  const scenes = app.use(scenesPlugin).service(scenesPlugin)
  const empty = defineScene({ name: 'empty', assemble() {} })
  await scenes.switchTo(empty)
  await edit('a.toy', toy(null, null))
  await scenes.switchTo(empty)
  expect(world.count(Mesh)).toBe(2)
})
