import { describe, expect, test } from 'vitest'
import { locate, locateBeside } from '../../assets/files/paths.ts'
import { decodeText } from '../../assets/files/text.ts'
import { expectError } from '../support/errors.ts'
import { createFolder, createToyAssets, serve } from './manager/places.ts'
import { texturesOf, toy } from './manager/toys.ts'
import { expectRejection, fileOf } from './support.ts'

function inMemory(files, assets) {
  assets.mount(Object.entries(files).map(([name, content]) => fileOf(name, content)))
  return { at: (name) => name }
}

describe.each([
  ['on the web', serve],
  ['on disk', createFolder],
  ['in memory', inMemory],
])('%s', (_, place) => {
  test.each([
    ['\n<!DOCTYPE html><title>App</title>', 'ASSET_NOT_FOUND', 'HTML page'],
    ['\ufeff<html lang="en">', 'ASSET_NOT_FOUND', 'HTML page'],
    ['version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n', 'ASSET_NOT_FOUND', 'git lfs pull'],
    ['', 'INVALID_ASSET', 'empty'],
  ])('%j is refused before any reader sees it', async (content, code, cause) => {
    const { assets, reads } = createToyAssets()
    const { at } = await place({ 'ship.toy': content }, assets)
    await expectRejection(assets.load(at('ship.toy')), code, 'ship.toy', cause)
    expect([reads, assets.count]).toEqual([[], 0])
  })

  test.each(['my maps/é 1.DOT', 'my%20maps/%C3%A9%201.DOT', 'my maps\\é 1.DOT', './my maps/é 1.DOT'])(
    '%s is found, by the game and by a model',
    async (path) => {
      const { assets } = createToyAssets()
      const { at } = await place({ 'A.TOY': toy(path), 'my maps/é 1.DOT': 'dot 3' }, assets)
      expect((await assets.load(at(path))).width).toBe(3)
      expect(texturesOf(await assets.load(at('A.TOY')))[0].width).toBe(3)
    },
  )

  test.each([
    ['C:\\Users\\Ann\\t.dot', 't.dot'],
    ['file:///home/ann/t.dot', 't.dot'],
    ['lost/t.dot', 't.dot'],
    ['100% #1?.dot', '100% #1?.dot'],
    ['a%20b.dot', 'a%20b.dot'],
  ])('a model that names %s finds %s', async (reference, name) => {
    const { assets } = createToyAssets()
    const { at } = await place({ 'a.toy': toy(reference), [name]: 'dot 3' }, assets)
    expect(texturesOf(await assets.load(at('a.toy')))[0].width).toBe(3)
  })

  test('a missing or broken texture is a warning, and a missing side file an error', async () => {
    const { assets, logged } = createToyAssets()
    const files = { 'a.toy': toy('gone.dot', 'bad.dot'), 'bad.dot': 'x', 'b.toy': '{ "sides": ["gone.bin"] }' }
    const { at } = await place(files, assets)
    const { warnings } = await assets.load(at('a.toy'))
    expect(warnings.toSorted()).toEqual([expect.stringContaining('bad.dot'), expect.stringContaining('gone.dot')])
    expect(logged).toMatchObject(Array(2).fill({ level: 'warn', message: expect.stringContaining('a.toy') }))
    await expectRejection(assets.load(at('b.toy')), 'ASSET_NOT_FOUND', 'gone.bin')
  })
})

test('letter case does not count on disk', async () => {
  const { assets } = createToyAssets()
  const { at } = createFolder({ 'a.toy': toy('MAPS/wood.DOT'), 'Maps/Wood.dot': 'dot 3' })
  expect(texturesOf(await assets.load(at('A.toy')))[0].width).toBe(3)
})

test('a missing file and a folder are told apart, and a failure is not remembered', async () => {
  const { assets } = createToyAssets()
  const { at, write } = createFolder({ 'box.note/x': 'x' })
  await expectRejection(assets.load(at('box.note')), 'ASSET_NOT_FOUND', 'box.note', 'a folder')
  await expectRejection(assets.load(at('a.note')), 'ASSET_NOT_FOUND', 'a.note', 'no such file')
  write('a.note', 'hi')
  expect(await assets.load(at('a.note'))).toEqual({ text: 'hi' })
})

test("a server's failures name file and cause", async () => {
  const { assets } = createToyAssets()
  const { at } = await serve({
    'cut.note': (response) => response.writeHead(200, { 'content-length': 9 }).write('x', () => response.destroy()),
    'rude.note': (response) => response.destroy(),
    'huge.note': (response) => response.writeHead(200, { 'content-length': 2 ** 31 }).write('x'),
  })
  await expectRejection(assets.load(at('gone.note')), 'ASSET_NOT_FOUND', 'gone.note', '404')
  await expectRejection(assets.load(at('cut.note')), 'ASSET_NOT_FOUND', 'cut.note', 'broke off')
  await expectRejection(assets.load(at('rude.note')), 'ASSET_NOT_FOUND', 'rude.note', 'request failed')
  await expectRejection(assets.load(at('huge.note')), 'LIMIT_EXCEEDED', 'huge.note', '1 GiB')
})

const TEXT = 'café\t€5\r\n'
const wide = (text) => Buffer.from(text, 'utf16le')

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', wide(TEXT)],
  ['UTF-16LE with a mark', wide(`\ufeff${TEXT}`)],
  ['UTF-16BE', wide(TEXT).swap16()],
  ['UTF-16BE with a mark', wide(`\ufeff${TEXT}`).swap16()],
  ['Windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
])('text in %s reads the same', async (_, bytes) => {
  expect(await createToyAssets().assets.load(fileOf('a.note', bytes))).toEqual({ text: TEXT })
})

describe('what a file may name, by the URLs alone', () => {
  const WEB = 'https://game.example/models/a.toy'

  test.each([
    'file:///art/t.png',
    'FILE:/art/t.png',
    'fi\tle:///art/t.png?v',
    'file%3A///art/t.png',
    'memory://m1/t.png',
  ])('from the web, %j stays on the web', (reference) => {
    const origins = locateBeside(reference, WEB).map((url) => new URL(url).origin)
    expect(new Set(origins)).toEqual(new Set(['https://game.example']))
  })

  test.each(['https://cdn.example/t.png', '//cdn.example/t.png', '\\\\cdn.example\\t.png', '%2F%2Fcdn.example/t.png'])(
    'from disk or memory, %j stays there',
    (reference) => {
      for (const owner of ['file:///models/a.toy', 'memory://m1/a.toy']) {
        const urls = locateBeside(reference, owner)
        expect(urls).toContain(new URL('t.png', owner).href)
        expect(urls.filter((url) => !url.startsWith(owner.slice(0, -5)))).toEqual([])
      }
    },
  )

  test('on the web, hosts and queries are kept', () => {
    expect(locateBeside('https://cdn.example/t.png', WEB)[0]).toBe('https://cdn.example/t.png')
    expect(locateBeside('t.png?v=2', WEB)[0]).toBe('https://game.example/models/t.png?v=2')
  })

  test('a manifest on the web cannot name a file on disk', () => {
    expectError(() => locate('file:///art/t.png', WEB), 'ASSET_NOT_FOUND', 'only others on the web')
    expect(locate('/art/t.png', WEB)).toEqual(['https://game.example/art/t.png'])
  })
})

test('a stray byte spoils one character of UTF-8, and legacy text is read as Windows-1252', () => {
  expect(decodeText(Buffer.concat([Buffer.from('café '), Buffer.of(0xe9), Buffer.from(' 門')]))).toBe('café \ufffd 門')
  expect(decodeText(Buffer.from('caf\xe9 \x80', 'latin1'))).toBe('café €')
})
