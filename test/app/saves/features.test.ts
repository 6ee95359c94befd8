import {
  Animator,
  assetsPlugin,
  collectionsPlugin,
  decodeSave,
  defineScene,
  encodeSave,
  libraryOf,
  Mesh,
  restoreSnapshot,
  scenesPlugin,
  sequencesPlugin,
  takeSnapshot,
} from 'colonnade'
import { expect, test } from 'vitest'
import { Deformed } from '../../../systems/animation/components.ts'
import { expectError } from '../../support/errors.ts'
import { createPuppet, createTheatre } from '../../systems/animation/cast.ts'
import { openApp, Tag } from './fixtures.ts'

test('a skinned character goes on with its clip in another app', async () => {
  const [first, second] = [createTheatre(), createTheatre()]
  const [model] = [first, second].map(({ world }) => libraryOf(world).define('puppet', createPuppet()))
  const puppet = first.world.spawn(model, Animator({ clip: 'wave' }))
  first.app.step(0.1)
  restoreSnapshot(second.app, await decodeSave(second.app, encodeSave(first.app)))
  for (const { app } of [first, second]) app.step(0.1)

  const [x, y] = second.placeOf(puppet, 'hand')
  expect(x).toBeCloseTo(-Math.sin(0.1 * Math.PI), 2)
  expect(y).toBeCloseTo(Math.cos(0.1 * Math.PI), 2)
  const [skin] = second.world.query(Deformed)
  expect(second.world.get(skin, Mesh).geometry?.constructor).toBe(first.world.get(skin, Mesh).geometry?.constructor)
  expect([second.app.stats.visible, second.logged]).toEqual([1, []])
})

test('a save goes back into its own scene, which still knows what is its own', async () => {
  const [app, other] = [openApp().use(assetsPlugin).use(scenesPlugin), openApp().use(assetsPlugin).use(scenesPlugin)]
  const level = defineScene({ name: 'level', assemble: ({ world }) => void world.spawn(Tag) })
  const residents = [app.world.spawn(), app.world.spawn()]
  await app.service(scenesPlugin).switchTo(level)
  const snapshot = takeSnapshot(app)
  expectError(() => restoreSnapshot(other, snapshot), 'SAVE_MISMATCH', 'scene "level"')

  await other.service(scenesPlugin).switchTo(level)
  restoreSnapshot(other, snapshot)
  await other.service(scenesPlugin).switchTo(defineScene({ name: 'empty', assemble() {} }))
  expect(other.world.query()).toEqual(residents)
})

test("a run of a collection's sequence goes on in an app that has yet to load it, and ends with it", async () => {
  const [first, second] = [0, 1].map(() => {
    const app = openApp().use(assetsPlugin).use(sequencesPlugin).use(collectionsPlugin)
    const breed = [{ do: 'loop', every: 1, sequence: [{ do: 'spawn', components: [Tag] }] }] as const
    app.world.register(Tag)
    app.service(collectionsPlugin).define('nest', { sequences: { breed } })
    return app
  })
  void first.service(collectionsPlugin).load('nest')
  first.step()
  const run = first.service(sequencesPlugin).run('breed')
  first.step(0.5)
  restoreSnapshot(second, await decodeSave(second, encodeSave(first)))
  second.step(1)
  expect(second.world.query(Tag)).toHaveLength(2)
  void second.service(collectionsPlugin).unload('nest')
  expect(second.service(sequencesPlugin).isRunning(run)).toBe(false)
})
