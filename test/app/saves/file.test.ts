import { readFileSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import {
  type App,
  createApp,
  decodeSave,
  defineComponent,
  encodeSave,
  hashWorld,
  libraryOf,
  Mesh,
  restoreSnapshot,
  sequencesPlugin,
  Transform,
} from 'colonnade'
import { expect, onTestFinished, test } from 'vitest'
import { expectError } from '../../support/errors.ts'
import { Everything, observe, openApp, openFrozenGame, Tag } from './fixtures.ts'

const FROZEN = new Uint8Array(readFileSync(new URL('save-v1.bin', import.meta.url)))

const codeOf = (app: App, bytes: Uint8Array) =>
  decodeSave(app, bytes).then(
    () => 'accepted',
    (error) => error.code,
  )

function resealed(change: (bytes: Uint8Array) => void): Uint8Array {
  const bytes = FROZEN.slice()
  change(bytes)
  new DataView(bytes.buffer).setUint32(bytes.length - 4, crc32(bytes.subarray(0, -4)), true)
  return bytes
}

test('the frozen save of version 1 loads, and its tween goes on', async () => {
  const app = openFrozenGame()
  const { world } = app
  restoreSnapshot(app, await decodeSave(app, FROZEN))
  expect([world.find('crate'), world.find('héro'), world.parentOf(3), app.time.tick]).toEqual([2, 3, 2, 15])
  expect(world.get(3, Everything)).toMatchObject({ mood: 'angry', friend: 2, bag: { keys: [1, 2] }, large: 1 })
  expect(world.get(2, Mesh).geometry?.bounds.max[0]).toBe(0.5)
  for (let tick = 0; tick < 15; tick++) app.step()
  expect(world.get(2, Transform).position[0]).toBeCloseTo(4)
  expect(world.spawn()).toBe(1)
})

test('every truncation and every flipped byte is refused by name, as is a newer format', async () => {
  const app = openFrozenGame()
  for (let at = 0; at < FROZEN.length; at++) {
    expect(await codeOf(app, FROZEN.subarray(0, at))).toBe('SAVE_TRUNCATED')
    const isLength = at >= 12 && at < 16
    expect(await codeOf(app, FROZEN.with(at, FROZEN[at] ^ (1 << (at % 8))))).toMatch(
      isLength ? /^SAVE_(CORRUPT|TRUNCATED)$/ : /^SAVE_CORRUPT$/,
    )
  }
  expect(
    await codeOf(
      app,
      resealed((bytes) => bytes.set([2], 8)),
    ),
  ).toBe('SAVE_TOO_NEW')
  expect(await codeOf(app, encodeSave(app, { version: 3 }))).toBe('SAVE_TOO_NEW')
})

test('damage under a good checksum loads, or is refused with the world untouched', async () => {
  const app = openFrozenGame()
  const sound = await decodeSave(app, FROZEN)
  let refused = 0
  for (let at = 16; at < FROZEN.length - 4; at += 11) {
    for (const byte of [255, FROZEN[at] ^ 1]) {
      restoreSnapshot(app, sound)
      const before = hashWorld(app)
      try {
        restoreSnapshot(
          app,
          await decodeSave(
            app,
            resealed((bytes) => bytes.set([byte], at)),
          ),
        )
      } catch (error) {
        refused++
        expect(error, `byte ${at}: ${(error as Error).stack}`).toMatchObject({ name: 'ColonnadeError' })
        expect(hashWorld(app), `byte ${at}: ${(error as Error).stack}`).toBe(before)
      }
    }
  }
  expect(refused).toBeGreaterThan(FROZEN.length / 22)
})

test('fields may be added, removed, reordered, widened and renamed', async () => {
  const old = openApp()
  old.world.spawn(Everything({ small: -7, real: 2, mood: 'asleep', label: 'kept' }), Tag)
  old.world.spawn(Everything({ mood: 'angry' }))
  const bytes = encodeSave(old, { version: 1 })
  const Creature = defineComponent(
    'Creature',
    { label: 'string', fresh: 'u8', mood: ['angry', 'dozing', 'calm'], small: 'f64', speed: 'f32', at: 'vec2' },
    { defaults: { fresh: 9 }, requires: [Transform] },
  )
  const app = createApp({ capacity: 8 })
  onTestFinished(() => app.dispose())
  app.world.register(Creature)
  const load = (steps: number) =>
    decodeSave(app, bytes, {
      version: 2,
      migrate(save) {
        save.removeComponent('Tag')
        if (steps > 0) save.renameComponent('Everything', 'Creature')
        if (steps > 1) save.renameChoice('Creature', 'mood', 'asleep', 'dozing')
        if (steps > 2) save.removeField('Creature', 'at')
        save.renameField('Creature', 'real', 'speed')
      },
    })
  await expect(load(0)).rejects.toThrow('no component named "Everything"')
  await expect(load(1)).rejects.toThrow('Creature.mood no longer has the choice "asleep"')
  await expect(load(2)).rejects.toThrow('Creature.at was saved as "vec3" and is now "vec2"')
  restoreSnapshot(app, await load(3))
  expect(app.world.get(1, Creature)).toEqual({
    label: 'kept',
    fresh: 9,
    mood: 'dozing',
    small: -7,
    speed: 2,
    at: [0, 0],
  })
  expect(app.world.get(2, Creature).mood).toBe('angry')
  expect(app.world.get(2, Transform).scale).toEqual([1, 1, 1])
})

test('what cannot be stored is named, and is left out only on request', async () => {
  const app = openApp().use(sequencesPlugin)
  const sequences = app.service(sequencesPlugin)
  const gadget = new (class Gadget {})()
  app.world.spawn(Everything({ bag: gadget }))
  const scripted = sequences.run([{ at: 1, do: 'call', run() {} }])
  const plain = sequences.run([{ at: 1, do: 'emit', event: 'bell' }])
  expectError(
    () => encodeSave(app),
    'UNSAVEABLE',
    'Everything.bag of entity 1',
    'Gadget',
    'Sequence run 1',
    'a function',
  )

  const leftOut: string[] = []
  const bytes = encodeSave(app, { onLeftOut: (what) => leftOut.push(what) })
  expect(leftOut).toHaveLength(2)
  libraryOf(app.world).define('gadget', gadget)
  sequences.cancel(scripted)
  const [whole, before] = [encodeSave(app), observe(app)]
  restoreSnapshot(app, await decodeSave(app, bytes))
  expect([app.world.get(1, Everything).bag, sequences.isRunning(scripted), sequences.isRunning(plain)]).toEqual([
    null,
    false,
    true,
  ])
  restoreSnapshot(app, await decodeSave(app, whole))
  expect(observe(app)).toEqual(before)
  expect(app.world.get(1, Everything).bag).toBe(gadget)
})
