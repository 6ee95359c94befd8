import {
  assetsPlugin,
  Collection,
  collectionsPlugin,
  createApp,
  definePrefab,
  InCollection,
  Name,
  Persistent,
  scenesPlugin,
  sequencesPlugin,
} from 'colonnade'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'

const breathe = () => new Promise((resolve) => setImmediate(resolve))
const roots = (count) => () => ({ entities: Array.from({ length: count }, () => [Name({ value: 'root' })]) })

function setUp(capacity = 64) {
  const app = createApp({ capacity }).use(assetsPlugin).use(sequencesPlugin).use(collectionsPlugin).use(scenesPlugin)
  const [assets, sequences, collections, scenes] = [assetsPlugin, sequencesPlugin, collectionsPlugin, scenesPlugin].map(
    (plugin) => app.service(plugin),
  )
  const reads = []
  assets.addReader({ extensions: ['txt'], read: (file) => ({ index: reads.push(file.name) }) })
  assets.mount(['a', 'b', 'shared'].map((name) => ({ name: `${name}.txt`, bytes: new Uint8Array([65]) })))
  collections.budget = 2
  const run = async (frames = 20) => {
    for (let frame = 0; frame < frames; frame++) {
      app.step()
      await breathe()
    }
  }
  const finish = async (promise) => (await Promise.all([promise, run()]))[0]
  return { app, world: app.world, assets, sequences, collections, scenes, reads, run, finish }
}

test('descendants count against the budget, and finish sees every root', () => {
  const { app, world, collections } = setUp()
  const pair = definePrefab({ components: [Name], children: [[Name]] })
  let finished: unknown
  collections.budget = 4
  collections.define('a', {
    build: () => ({ entities: [pair, pair, () => world.spawn(pair)], finish: (all) => (finished = all) }),
  })
  collections.load('a')
  app.step()
  expect([world.count(Name), finished]).toEqual([4, undefined])
  expect(collections.progressOf('a')).toMatchObject({ spawned: 2, roots: 3 })
  app.step()
  expect(finished).toEqual([...world.query(InCollection)])
  expect(collections.stateOf('a')).toBe('loaded')
})

test('finish may load another collection', async () => {
  const { world, collections, finish } = setUp()
  collections.define('a', { build: () => ({ ...roots(3)(), finish: () => collections.load('b') }) })
  collections.define('b', { build: roots(1) })
  expect([await finish(collections.load('a')), world.count(Name)]).toEqual([true, 4])
})

test('a download that an unload stops is no failure', async () => {
  const { app, collections, finish } = setUp()
  const heard = []
  for (const kind of ['load', 'unload', 'fail']) app.events.on(`collection.${kind}`, () => void heard.push(kind))
  collections.define('a', { assets: { a: 'a.txt' } })
  const both = Promise.all([collections.load('a'), collections.unload('a')])
  await breathe()
  expect([await finish(both), heard]).toEqual([[false, true], ['unload']])
})

test('shared assets stay, and a load during an unload reads nothing again', async () => {
  const { assets, collections, reads, finish } = setUp()
  for (const name of 'ab')
    collections.define(name, { assets: { own: `${name}.txt`, shared: 'shared.txt' }, build: roots(5) })
  await finish(Promise.all([collections.load('a'), collections.load('b')]))
  expect(await finish(Promise.all([collections.unload('a'), collections.load('a')]))).toEqual([true, true])
  await finish(collections.unload('b'))
  expect([assets.count, reads.length]).toEqual([2, 3])
})

test.each([
  ['CAPACITY_FULL', { assets: { a: 'a.txt' }, sequences: { hum: [] }, build: roots(9) }],
  [
    'ASSET_NOT_FOUND',
    { assets: { a: 'a.txt', b: { name: 'x.txt', bytes: new TextEncoder().encode('<!doctype html><html>') } } },
  ],
  ['INVALID_SEQUENCE', { sequences: { hum: [], bad: [{ do: 'nothing' }] }, build: roots(1) }],
  ['INVALID_ARGUMENT', { build: () => [] }],
])('a load that fails with %s leaves all as it was', async (code, definition) => {
  const { app, world, assets, sequences, collections, finish } = setUp(8)
  const own = world.spawn(InCollection({ name: 'a' }))
  const heard = []
  app.events.on('collection', ({ error }) => void heard.push(error?.code))
  collections.define('a', definition)
  expect(await finish(collections.load('a').catch((error) => error.code))).toBe(code)
  expect([[...world.query()], assets.count, heard]).toEqual([[own], 0, [code]])
  expectError(() => sequences.run('hum'), 'INVALID_SEQUENCE')
})

test('unloading cancels runs at once, and keeps the names until the members have gone', async () => {
  const { sequences, collections, finish } = setUp()
  collections.define('a', { sequences: { hum: [{ do: 'wait', event: 'never' }] }, build: roots(5) })
  await finish(collections.load('a'))
  const id = sequences.run('hum')
  sequences.run([{ do: 'unload', collection: { param: 'which' } }], { params: { which: 'a' } })
  sequences.warp(0)
  expect([sequences.isRunning(id), sequences.isRunning(sequences.run('hum'))]).toEqual([false, false])
  await finish()
  expectError(() => sequences.run('hum'), 'INVALID_SEQUENCE')
})

test('the end of a scene ends its collections, but for a persistent one', async () => {
  const { world, assets, collections, scenes, finish } = setUp()
  for (const name of 'ab') collections.define(name, { assets: { own: `${name}.txt` }, build: roots(3) })
  collections.define('late', { build: roots(3) })
  await scenes.switchTo({ name: 'one', assemble() {} })
  await finish(Promise.all([collections.load('a'), collections.load('b')]))
  world.add(collections.entityOf('b'), Persistent)
  const late = collections.load('late')
  await scenes.switchTo({ name: 'two', assemble() {} })
  expect(await finish(late)).toBe(false)
  expect(['a', 'b', 'late'].map((name) => collections.stateOf(name))).toEqual(['unloaded', 'loaded', 'unloaded'])
  expect([world.count(Name), assets.count]).toEqual([3, 1])
})

test.each([
  ['loaded', 'loaded', 1],
  ['loading', 'loaded', 3],
  ['reloading', 'loaded', 3],
  ['unloading', 'unloaded', 0],
])('a world that comes with a collection %s ends up %s', async (state, end, members) => {
  const { world, assets, collections, run } = setUp()
  collections.define('a', { assets: { a: 'a.txt' }, build: roots(3) })
  world.spawn(Collection({ name: 'a', state, spawned: 1 }))
  world.spawn(InCollection({ name: 'a', spawned: true }))
  await run()
  expect([collections.stateOf('a'), world.count(InCollection), assets.count]).toEqual([
    end,
    members,
    Math.sign(members),
  ])
})

test('unknown names are refused, and disposal settles what is under way', async () => {
  const { app, collections } = setUp()
  collections.define('cave', { assets: { a: 'a.txt' } })
  await expect(collections.load('cove')).rejects.toThrow('Did you mean "cave"')
  const loading = collections.load('cave')
  app.dispose()
  expect(await loading).toBe(false)
  await expect(collections.load('cave')).rejects.toMatchObject({ code: 'DISPOSED' })
})

test('any interleaving keeps to the budget, settles every promise, and ends as was last asked', async () => {
  const sizes = { a: 5, b: 3, broken: 3 }
  const action = fc.tuple(
    fc.constantFrom('load', 'unload', 'step', 'step', 'wait'),
    fc.constantFrom('a', 'b', 'broken'),
  )
  const { app, world, assets, collections, run, finish } = setUp()
  collections.define('a', { assets: { a: 'a.txt', shared: 'shared.txt' }, sequences: { hum: [] }, build: roots(5) })
  collections.define('b', { build: roots(3) })
  collections.define('broken', {
    assets: { shared: 'shared.txt' },
    build: () => ({ ...roots(3)(), finish: () => world.despawn(0) }),
  })
  const property = fc.asyncProperty(fc.array(action, { maxLength: 40, size: 'max' }), async (actions) => {
    const wanted = new Set()
    const calls = []
    for (const [kind, name] of actions) {
      const before = world.count(Name)
      if (kind === 'step') app.step()
      else if (kind === 'wait') await breathe()
      else {
        if (kind === 'load' && name !== 'broken') wanted.add(name)
        else wanted.delete(name)
        const call = { kind, name, allowed: kind === 'unload' || name !== 'broken' ? [true] : ['DEAD_ENTITY'] }
        if (kind === 'unload')
          for (const earlier of calls) if (earlier.name === name && earlier.kind === 'load') earlier.allowed.push(false)
        calls.push(call)
        collections[kind](name).then(
          (result) => (call.result = result),
          (error) => (call.result = error.code),
        )
      }
      expect(Math.abs(world.count(Name) - before)).toBeLessThanOrEqual(kind === 'step' ? 2 : 0)
    }
    await run(25)
    for (const { allowed, result } of calls) expect(allowed).toContain(result)
    for (const [name, size] of Object.entries(sizes)) {
      const members = world.query(InCollection).filter((entity) => world.get(entity, InCollection).name === name)
      expect([collections.stateOf(name), members.length]).toEqual(wanted.has(name) ? ['loaded', size] : ['unloaded', 0])
    }
    expect([world.count(Collection), assets.count]).toEqual([wanted.size, wanted.has('a') ? 2 : 0])
    await finish(Promise.all([collections.unload('a'), collections.unload('b')]))
    expect(world.count()).toBe(0)
  })
  await fc.assert(property, { seed: 9, numRuns: 100, endOnFailure: true })
})
