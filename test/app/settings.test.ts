import { expect, test } from 'vitest'
import { createApp, loadSettings } from '../../index.ts'
import { createFolder } from '../assets/manager/places.ts'
import { expectRejection } from '../assets/support.ts'

// Games have files like it: it must go on loading, and is never to be edited.
const VERSION_1 = new URL('settings-v1.json', import.meta.url)
const game = { player: 'Ann', lives: 3, hard: false, level: 1 }

test('the URL overrides the file, which overrides the code', async () => {
  const sinks = [() => {}]
  const app = { capacity: 10, seed: 1, fixedStep: 0.5, log: { sinks } }
  const settings = await loadSettings({ app, game, file: VERSION_1, search: '?seed=9&lives=1&utm_source=x' })
  expect(settings).toEqual({
    app: {
      quality: { preset: 'low', resolution: 0.5 },
      capacity: 2000,
      seed: 9,
      fixedStep: 0.5,
      log: { level: 'warn', sinks },
    },
    game: { player: 'Zoë', lives: 1, hard: true, level: 1 },
  })
  expect(createApp(settings.app).world.capacity).toBe(2000)
  expect(await loadSettings()).toEqual({ app: {}, game: {} })
})

test.each([
  ['player=007', { player: '007' }],
  ['player=Zo%C3%AB+B', { player: 'Zoë B' }],
  ['lives=-1.5e1', { lives: -15 }],
  ['hard', { hard: true }],
  ['hard=ON', { hard: true }],
  ['hard=0', { hard: false }],
])('?%s takes the type of its default', async (search, expected) => {
  expect((await loadSettings({ game, search })).game).toEqual({ ...game, ...expected })
})

test('a link cannot choose the capacity', async () => {
  const { app } = await loadSettings({ search: 'capacity=4000000&quality=low&debug' })
  expect(app).toEqual({ quality: 'low', debug: true })
})

test.each([
  ['lives=many', '"lives" must be a number'],
  ['lives=', '"lives" must be a number'],
  ['lives=Infinity', '"lives" must be a number'],
  ['hard=constructor', '"hard" must be a boolean'],
  ['quality=hihg', 'Did you mean "high"'],
])('?%s is refused', async (search, words) => {
  await expectRejection(loadSettings({ game, search }), 'INVALID_ARGUMENT', words)
})

test.each([
  ['{\n"game": nope }', 'line 2'],
  ['3', 'one JSON object'],
  ['{ "ap": {} }', 'Did you mean "app"'],
  ['{ "app": null }', '"app"'],
  ['{ "app": { "canvas": 1 } }', '"canvas"'],
  ['{ "app": { "capacity": "9" } }', '"capacity" must be a number'],
  ['{ "app": { "debug": "false" } }', '"debug" must be a boolean'],
  ['{ "app": { "quality": "lwo" } }', 'Did you mean "low"'],
  ['{ "app": { "log": { "sinks": [] } } }', '"sinks"'],
  ['{ "game": { "live": 1 } }', 'Did you mean "lives"'],
  ['{ "game": { "lives": 1e999 } }', '"lives" must be a number'],
  ['{ "game": { "__proto__": {} } }', '"__proto__"'],
])('the file %j is refused by name', async (text, words) => {
  const file = createFolder({ 'my.json': text }).at('my.json')
  await expectRejection(loadSettings({ game, file }), 'INVALID_ASSET', 'my.json', words)
})

test('a later version, a missing file and a misspelt option are refused', async () => {
  const { at } = createFolder({ 'new.json': '{ "version": 2, "mods": [] }' })
  await expectRejection(loadSettings({ file: at('new.json') }), 'UNSUPPORTED_ASSET', 'new.json', 'up to 1; got 2')
  await expectRejection(loadSettings({ file: at('gone.json') }), 'ASSET_NOT_FOUND', 'gone.json')
  await expectRejection(loadSettings({ files: '' }), 'INVALID_ARGUMENT', '"file"')
})
