// The files beside this test are never made again: every later engine must read them as it says.

import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import {
  createApp,
  Emitter,
  Name,
  openSlots,
  particleEffect,
  particlesPlugin,
  sampleTrack,
  sequencesPlugin,
  Transform,
} from 'colonnade'
import { decodeProbes } from 'colonnade/trace'
import { expect, onTestFinished, test } from 'vitest'
import { DISTANCE_MAP, LIGHT_MAP, texelAt } from '../../render/probes/grid.ts'
import { expectError } from '../support/errors.ts'
import stored from './data-v1.json'

const near = (numbers) => numbers.map((each) => expect.closeTo(each, 3))

function openApp() {
  const app = createApp({ capacity: 8 }).use(sequencesPlugin).use(particlesPlugin)
  onTestFinished(() => app.dispose())
  app.world.register(Name, Transform)
  return app
}

test('a sequence of version 1 runs', () => {
  const app = openApp()
  const chimes = []
  app.events.on('chime', (round) => void chimes.push(round))
  app.service(sequencesPlugin).run(stored.sequence)
  app.step(2)
  expect(app.world.get(app.world.find('gate'), Transform)).toMatchObject({ position: [0, 2, 0], scale: [2, 2, 2] })
  app.step(1)
  expect([chimes, app.world.count()]).toEqual([[0, 1, 2], 0])
})

test('a track of version 1 gives its pose', () => {
  // A quarter of the orbit, in a frame that has risen and made a quarter turn.
  expect([...sampleTrack(stored.track, 1).position]).toEqual(near([0, 5, -2]))
})

test('an effect of version 1 keeps its options, and flies as they say', () => {
  const app = openApp()
  const effect = particleEffect(stored.effect)
  expect(effect.toJSON()).toMatchObject(stored.effect)
  const emitter = app.world.spawn(Emitter({ effect }))
  app.step(1)
  const positions = app.service(particlesPlugin).positions(emitter)
  expect(positions).toEqual(Array(12).fill(near([0, 4 - 2 / 2, 0])))
})

test('stored bindings bind', () => {
  const app = openApp()
  app.input.bind('steer', stored.bindings)
  app.input.press('KeyA')
  app.step()
  expect([app.input.value('steer'), app.input.bindings('steer')]).toEqual([-1, stored.bindings])
})

test('a later version is refused as such, and not for what it has added', () => {
  const sequences = openApp().service(sequencesPlugin)
  expectError(() => sequences.run([{ version: 2, do: 'dance' }]), 'UNSUPPORTED_ASSET', 'version 2')
  expectError(() => sampleTrack({ version: 2, type: 'spiral' }, 0), 'UNSUPPORTED_ASSET', 'version 2')
  expectError(() => particleEffect({ version: 2, trails: true }), 'UNSUPPORTED_ASSET', 'version 2')
})

test('a slot of version 1 is listed and read, and one of version 2 is refused', async () => {
  const slots = openSlots(fileURLToPath(new URL('slots-v1', import.meta.url)))
  expect(await slots.list()).toEqual([
    { name: 'Quick save', time: 1e12, size: 3, metadata: { level: 3, place: 'hall', hard: true }, damaged: false },
    { name: 'newer', time: 0, size: 0, metadata: {}, damaged: true },
  ])
  expect([...(await slots.read('Quick save'))]).toEqual([1, 2, 3])
  await expect(slots.read('newer')).rejects.toMatchObject({ code: 'SAVE_TOO_NEW' })
})

test('probes of version 1 keep their light and distances', () => {
  const { size, counts, tiles } = decodeProbes(readFileSync(new URL('hall-v1.probes', import.meta.url)))
  const texel = (probe, map, index, length) => [...tiles.subarray(texelAt(probe, map, index)).subarray(0, length)]
  expect({ size, counts }).toEqual({ size: [4, 2, 1], counts: [2, 1, 1] })
  expect(texel(0, LIGHT_MAP, 10, 4)).toEqual([0, 0, 0, 0])
  expect(texel(1, LIGHT_MAP, 10, 4)).toEqual(near([4, 0.8, 1.6, 1]))
  expect(texel(1, DISTANCE_MAP, 20, 2)).toEqual(near([0.4, 0.4 ** 2 + 0.2 ** 2]))
})
