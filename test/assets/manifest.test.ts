import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createFolder, createToyAssets, serve } from './manager/places.ts'
import { expectRejection, fileOf } from './support.ts'

// Games have files like it: it must go on loading, and is never to be edited.
const VERSION_1 = readFileSync(new URL('manifest-v1.json', import.meta.url), 'utf8')

test.each([
  ['on the web', serve, VERSION_1],
  ['on disk', createFolder, VERSION_1],
  ['in UTF-16', createFolder, Buffer.from(`\ufeff${VERSION_1}`, 'utf16le')],
  ['in Latin-1', createFolder, Buffer.from(VERSION_1, 'latin1')],
  ['with comments and CRLF', createFolder, `// mine\r\n${VERSION_1.replace(']\n', '],\n').replaceAll('\n', '\r\n')}`],
])('a version 1 manifest %s names files beside itself', async (_, place, content) => {
  const { assets } = createToyAssets()
  const { at } = await place({
    'art/assets.json': content,
    'art/models/ship.toy': '{ "name": "hull" }',
    'art/maps/café.dot': 'dot 1',
    'art/sky.dot': 'dot 1',
  })
  await assets.addManifest(at('art/assets.json'))
  expect(assets.count).toBe(0)
  expect(await assets.load('ship')).toBe(await assets.load(at('art/models/ship.toy')))
  expect(await assets.load('café')).toMatchObject({ wrap: Array(3).fill('clamp'), filter: 'nearest', mips: false })
  expect(await assets.load('café', { filter: 'linear' })).toMatchObject({ filter: 'linear', anisotropy: 2 })
  expect(await assets.load('bumps')).toMatchObject({ colorSpace: 'linear' })
  expect(await assets.load('sky')).toMatchObject({ kind: 'cube' })
})

test.each([
  ['{\n"assets": {\n"a" "b" } }', 'INVALID_ASSET', 'line 3'],
  ['[]', 'INVALID_ASSET', 'one JSON object'],
  ['{ "version": 2, "assets": {} }', 'UNSUPPORTED_ASSET', 'got 2'],
  ['{ "asset": {} }', 'INVALID_ASSET', 'Did you mean "assets"'],
  ['{}', 'INVALID_ASSET', '"assets"'],
  ['{ "assets": { "a": "a.note", "b": ["x"] } }', 'INVALID_ASSET', '"b" needs a URL, or six'],
  ['{ "assets": { "a": null } }', 'INVALID_ASSET', '"a"'],
  ['{ "assets": { "a": { "url": "a.note", "warp": 1 } } }', 'INVALID_ASSET', 'Did you mean "wrap"'],
  ['{ "assets": { "a": "a.note",\n"a": "b.note" } }', 'INVALID_ASSET', 'line 2, column 1: "a" is given twice'],
  ['{ "assets": { "a": { "url": "a.note", "wrap": "Clamp" } } }', 'INVALID_ASSET', 'Did you mean "clamp"'],
  ['{ "assets": { "a": { "url": "a.note", "mips": "false" } } }', 'INVALID_ASSET', 'true or false'],
  ['['.repeat(65), 'LIMIT_EXCEEDED', 'nested'],
])('%j is refused, and names nothing', async (text, code, words) => {
  const { assets } = createToyAssets()
  assets.mount([fileOf('assets.json', text), fileOf('a.note', 'a')])
  await expectRejection(assets.addManifest('assets.json'), code, 'assets.json', words)
  await expectRejection(assets.load('a'), 'ASSET_NOT_FOUND')
})

test('an object is checked too, and a later manifest wins', async () => {
  const { assets } = createToyAssets()
  assets.mount([fileOf('en.note', 'hello'), fileOf('fr.note', 'salut')])
  await expectRejection(assets.addManifest({ version: 2, assets: {} }), 'UNSUPPORTED_ASSET', 'version')
  await assets.addManifest({ assets: { greeting: 'en.note' } })
  await assets.addManifest({ assets: { greeting: 'fr.note' } })
  expect(await assets.load('greeting')).toEqual({ text: 'salut' })
})
