import { setImmediate as turn } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'
import { fileOf } from '../support.ts'
import { createToyAssets } from './places.ts'
import { texturesOf, toy } from './toys.ts'

const NEEDS = { 'a.toy': ['x.ppm', 'y.ppm'], 'b.toy': ['y.ppm'], 'x.ppm': [], 'y.ppm': [] }
const FAILING = ['late.toy', 'gone.toy']
const FILES = [
  fileOf('a.toy', toy('x.ppm', 'y.ppm', 'gone.ppm')),
  fileOf('b.toy', toy('y.ppm', 'y.ppm')),
  fileOf('late.toy', JSON.stringify({ textures: ['x.ppm'], sides: ['gone.bin'] })),
  fileOf('x.ppm', 'dot 1'),
  fileOf('y.ppm', 'dot 1'),
]

test('whatever is loaded, aborted, failed and released, just what is wanted is held', async () => {
  const name = fc.constantFrom(...Object.keys(NEEDS), ...FAILING)
  const verb = fc.constantFrom('load', 'load', 'abort', 'release', 'release', 'settle')
  const steps = fc.array(fc.record({ verb, name, ticks: fc.nat(30) }), { maxLength: 40, size: 'max' })
  const { assets } = createToyAssets()
  assets.mount(FILES)

  async function property(steps, parallelism) {
    assets.parallelism = parallelism
    const requests = []
    const held = []
    async function settle() {
      await Promise.all(requests.splice(0).map(({ done }) => done))
      await turn()
      expect(assets.count).toBe(new Set(held.flatMap(({ name }) => [name, ...NEEDS[name]])).size)
      expect(new Set(held.map(({ asset }) => asset)).size).toBe(new Set(held.map(({ name }) => name)).size)
    }
    for (const { verb, name, ticks } of steps) {
      const index = held.findIndex((each) => each.name === name)
      if (verb === 'load') {
        const controller = new AbortController()
        const done = assets.load(name, { signal: controller.signal }).then(
          (asset) => held.push({ name, asset }),
          ({ code }) => expect(code === 'ABORTED' ? controller.signal.aborted : FAILING.includes(name)).toBe(true),
        )
        requests.push({ name, controller, done })
      } else if (verb === 'abort') requests.findLast((each) => each.name === name)?.controller.abort()
      else if (verb === 'settle') await settle()
      else if (index >= 0) assets.release(held.splice(index, 1)[0].asset)
      // Stops the loads at every stage of their work.
      for (let tick = 0; tick < ticks; tick++) await null
    }
    await settle()
    for (const { asset } of held.splice(0)) assets.release(asset)
    await settle()
  }
  await fc.assert(fc.asyncProperty(steps, fc.constantFrom(1, 6), property), { seed: 5, numRuns: 200 })
})

test('the game cannot release what it does not hold', async () => {
  const { assets } = createToyAssets()
  assets.mount(FILES)
  const model = await assets.load('b.toy')
  const [texture] = texturesOf(model)
  expectError(() => assets.release(texture), 'INVALID_ARGUMENT', 'go with the model')
  assets.release(await assets.load('y.ppm'))
  expectError(() => assets.release(texture), 'INVALID_ARGUMENT', 'y.ppm', 'more often')
  expectError(() => assets.release(undefined), 'INVALID_ARGUMENT', 'undefined')

  const pending = assets.load('b.toy')
  assets.release(model)
  expectError(() => assets.release(model), 'INVALID_ARGUMENT', 'b.toy', 'more often')
  expect(await pending).toBe(model)
  expect(assets.count).toBe(2)
})

test('one object that a reader gives for two files is released for each', async () => {
  const { assets } = createToyAssets()
  const only = {}
  assets.addReader({ extensions: ['x'], read: () => only })
  await Promise.all(['a.x', 'b.x'].map((name) => assets.load(fileOf(name, 'x'))))
  assets.release(only)
  assets.release(only)
  expect(assets.count).toBe(0)
})

test('a model that is released and despawned can be collected, with its textures', async () => {
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  const { app, world, assets } = createToyAssets()
  assets.mount(FILES)
  async function use() {
    const model = await assets.load('b.toy')
    const entity = world.spawn(model)
    app.step()
    world.despawn(entity)
    assets.release(model)
    return [model, texturesOf(model)[0], model.data.nodes[0].meshes[0].geometry].map((each) => new WeakRef(each))
  }
  const references = await use()
  app.step()
  await turn()
  collect()
  expect(references.map((reference) => reference.deref() === undefined)).toEqual([true, true, true])
})
