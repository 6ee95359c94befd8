import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import { expectError } from '../../support/errors.ts'
import { expectRejection, fileOf } from '../support.ts'
import { createFolder, createToyAssets, serve } from './places.ts'
import { addSlowReader, texturesOf, toy } from './toys.ts'

describe('sources', () => {
  test('a URL, a path, a manifest name, bytes and a File all load', async () => {
    const { assets } = createToyAssets()
    const web = await serve({ 'a.note': 'hi' })
    const path = createFolder({ 'a.note': 'hi' }).at('a.note')
    const { bytes } = fileOf('', '..hi')
    await assets.addManifest({ assets: { greeting: path } })
    const sources = [
      ...[web.at('a.note'), new URL(web.at('a.note')), path, pathToFileURL(path), 'greeting'],
      ...[bytes.subarray(2), bytes.slice(2).buffer, new Blob(['hi'])].map((part) => fileOf('a.note', part)),
      new File(['hi'], 'a.note'),
    ]
    for (const source of sources) expect(await assets.load(source)).toEqual({ text: 'hi' })
  })

  test('dropped files find each other, with their folders or without, until they are unmounted', async () => {
    const { assets, logged } = createToyAssets()
    const mount = assets.mount([
      fileOf('ship/a.toy', toy('maps/near.dot', 'lost/FAR.dot')),
      fileOf('other/near.dot', 'dot 1'),
      fileOf('ship\\maps\\near.dot', 'dot 2'),
      new File(['dot 3'], 'far.dot'),
    ])
    expect(mount.names.filter((name) => assets.canRead(name))).toHaveLength(4)
    expect(texturesOf(await assets.load('ship/a.toy')).map(({ width }) => width)).toEqual([2, 3])
    expect(logged).toEqual([])
    mount.unmount()
    await expectRejection(assets.load('far.dot'), 'ASSET_NOT_FOUND', 'far.dot')
  })

  test('a file with no known extension goes by its bytes, and so does a data URL', async () => {
    const { assets } = createToyAssets()
    for (const source of [fileOf('x.bin', 'dot 2'), `data:;base64,${btoa('dot 2')}`, 'data:,dot%202'])
      expect((await assets.loadTexture(source)).width).toBe(2)
  })

  test('six images make a cube', async () => {
    const { assets } = createToyAssets()
    const faces = [0, 1, 2, 3, 4, 5].map((face) => fileOf(`${face}.dot`, `dot 1 ${face}`))
    const cube = await assets.loadTexture(faces)
    expect([cube.kind, ...cube.layers.map(([red]) => red)]).toEqual(['cube', 0, 1, 2, 3, 4, 5])
    await expectRejection(assets.load(faces.with(4, fileOf('odd.dot', 'dot 2'))), 'INVALID_ASSET', 'odd.dot', '2 by 2')
    await expectRejection(assets.load(faces.slice(1)), 'INVALID_ARGUMENT', 'got 5')
    await expectRejection(assets.load('1.dot'), 'ASSET_NOT_FOUND')
  })

  test('misuse is refused', async () => {
    const { assets } = createToyAssets()
    const note = fileOf('a.note', 'hi')
    await expectRejection(assets.load(7), 'INVALID_ARGUMENT', 'got 7')
    await expectRejection(assets.load(''), 'INVALID_ARGUMENT', 'needs a name')
    await expectRejection(assets.load('http://'), 'ASSET_NOT_FOUND', 'not a valid URL')
    await expectRejection(assets.load(note, { mip: false }), 'INVALID_ARGUMENT', '"mips"')
    await expectRejection(assets.load(note, { signal: new AbortController() }), 'INVALID_ARGUMENT', 'AbortSignal')
    await expectRejection(assets.loadModel(note), 'UNSUPPORTED_ASSET', 'a.note', 'not a model')
    await expectRejection(assets.loadTexture(note), 'UNSUPPORTED_ASSET', 'not an image')
    await expectRejection(assets.load(fileOf('a.notes', 'hi')), 'UNSUPPORTED_ASSET', 'Did you mean "note"')
    expectError(() => Object.assign(assets, { parallelism: 0 }), 'INVALID_ARGUMENT', 'parallelism')
    expectError(() => assets.addReader({ extensions: ['x'] }), 'INVALID_ARGUMENT', 'read function')
    expectError(() => assets.addReader({ read() {} }), 'INVALID_ARGUMENT', 'extensions')
    expect(assets.count).toBe(0)
  })
})

describe('readers', () => {
  test('the latest is asked first, before the built-in ones too', async () => {
    const { assets } = createToyAssets()
    assets.addReader({ extensions: ['.PNG', 'note'], read: ({ name }) => ({ name }) })
    for (const name of ['a.png', 'a.note']) expect(await assets.load(fileOf(name, 'x'))).toEqual({ name })
  })

  test('whatever goes wrong in one names the file', async () => {
    const { assets } = createToyAssets()
    assets.addReader({ extensions: ['nil'], read() {} })
    await expectRejection(assets.load(fileOf('a.nil', 'x')), 'INVALID_ASSET', 'a.nil', 'no object')
    await expectRejection(assets.load(fileOf('a.dot', 'x')), 'INVALID_ASSET', '"a.dot", line 1: It is no dot.')
    const { cause } = await expectRejection(assets.load(fileOf('a.toy', '{')), 'INVALID_ASSET', 'a.toy')
    expect(cause).toBeInstanceOf(SyntaxError)
  })

  test('warnings count once each, and stop at 100', async () => {
    const { assets, logged } = createToyAssets()
    assets.addReader({ extensions: ['x'], read: (file) => Array.from(Array(600), (_, n) => file.warn(`w${n >> 1}`)) })
    await assets.load(fileOf('a.x', 'x'))
    expect(logged.slice(99).map(({ message }) => message)).toEqual([
      '"a.x": w99',
      '"a.x": Only the first 100 warnings are given.',
    ])
  })
})

describe('sharing', () => {
  test('many requests make one load', async () => {
    const { assets, reads } = createToyAssets()
    const { at, requests } = await serve({ 'a.note': 'hi' })
    const all = await Promise.all(Array.from(Array(50), () => assets.load(at('a.note'))))
    all.push(await assets.load(at('x/../a.note')))
    expect([new Set(all).size, requests.length, reads.length]).toEqual([1, 1, 1])
  })

  test('models and the game share an image, unless they sample it differently', async () => {
    const { assets } = createToyAssets()
    const { at, requests } = await serve({
      'a.toy': toy('t.ppm', './t.ppm'),
      'b/b.toy': toy('..\\t.ppm'),
      't.ppm': 'dot 1',
    })
    const [a, b, texture] = await Promise.all(['a.toy', 'b/b.toy', 't.ppm'].map((name) => assets.load(at(name))))
    expect(new Set([...texturesOf(a), ...texturesOf(b), texture]).size).toBe(1)
    expect(requests).toHaveLength(3)
    expect(await assets.load(at('t.ppm'), { wrap: 'repeat' })).toBe(texture)
    expect(await assets.load(at('t.ppm'), { wrap: 'clamp' })).not.toBe(texture)
  })

  test('files that name themselves or each other as textures come to an end', async () => {
    const { assets } = createToyAssets()
    assets.mount([fileOf('a.toy', toy('a.toy', 'b.toy')), fileOf('b.toy', toy('a.toy'))])
    const model = await assets.load('a.toy')
    expect(model.warnings).toEqual(Array(2).fill(expect.stringContaining('It is not an image')))
    assets.release(model)
    expect(assets.count).toBe(0)
  })
})

describe('progress', () => {
  test('counts the bytes of a file and of those that it names, as they come', async () => {
    const { assets } = createToyAssets()
    const model = JSON.stringify({ textures: ['t.dot', 'gone.dot'], sides: ['big.bin'] })
    let open: object
    const { at } = await serve({
      'a.toy': model,
      't.dot': 'dot 1',
      'big.bin': (response) => {
        open = response.writeHead(200, { 'content-length': 1000 })
        open.write(Buffer.alloc(400))
      },
    })
    const seen = []
    const loading = assets.load(at('a.toy'), { onProgress: (progress) => seen.push(progress) })
    const total = model.length + 1005
    await vi.waitUntil(() => assets.progress.loaded === total - 600, 30_000)
    expect(seen.at(-1)).toEqual({ loaded: total - 600, total })
    open.end(Buffer.alloc(600))
    await loading
    expect(seen.at(-1)).toEqual({ loaded: total, total })
    expect(seen.filter((each, index) => each.loaded > each.total || each.loaded < seen[index - 1]?.loaded)).toEqual([])
    expect(assets.progress).toEqual({ loaded: 0, total: 0 })
  })

  test('stays within its total under compression, and is told for what is already there', async () => {
    const { assets } = createToyAssets()
    const body = gzipSync('x'.repeat(100_000))
    const headers = { 'content-encoding': 'gzip', 'content-length': body.length }
    const { at } = await serve({ 'a.note': (response) => response.writeHead(200, headers).end(body) })
    for (const seen of [[], []]) {
      await assets.load(at('a.note'), { onProgress: (progress) => seen.push(progress) })
      expect(seen.filter(({ loaded, total }) => loaded > total)).toEqual([])
      expect(seen.at(-1)).toEqual({ loaded: 100_000, total: 100_000 })
    }
  })

  test('a callback hears of its own load only, and one that throws fails none', async () => {
    const { assets, logged } = createToyAssets()
    const onProgress = () => JSON.parse('{')
    const both = [assets.load(fileOf('a.note', 'a'), { onProgress }), assets.load(fileOf('b.note', 'b'))]
    expect(await Promise.all(both)).toEqual([{ text: 'a' }, { text: 'b' }])
    expect(logged).toMatchObject([{ level: 'error', message: expect.stringContaining('onProgress of "a.note"') }])
  })
})

describe('aborting', () => {
  async function startTwo() {
    const made = createToyAssets()
    const open = []
    const { at } = await serve({ 'a.note': (response) => open.push(response) })
    const controllers = [new AbortController(), new AbortController()]
    const loads = controllers.map(({ signal }) => made.assets.load(at('a.note'), { signal }))
    await vi.waitUntil(() => open.length > 0, 30_000)
    const closed = new Promise((resolve) => open[0].on('close', resolve))
    return { ...made, controllers, loads, closed, response: open[0] }
  }

  test('one request of two leaves the other', async () => {
    const { controllers, loads, response } = await startTwo()
    controllers[0].abort()
    await expectRejection(loads[0], 'ABORTED', 'a.note')
    response.end('hi')
    expect(await loads[1]).toEqual({ text: 'hi' })
  })

  test.each([
    ['all requests', ({ controllers }) => controllers.map((controller) => controller.abort())],
    ['by disposing', ({ app }) => app.dispose()],
  ])('%s hangs up on the server', async (_, end) => {
    const two = await startTwo()
    end(two)
    await Promise.all([...two.loads.map((load) => expectRejection(load, 'ABORTED')), two.closed])
    expect([two.assets.count, two.reads, two.logged]).toEqual([0, [], []])
  })

  test('beforehand reads nothing', async () => {
    const { assets, reads } = createToyAssets()
    await expectRejection(assets.load(fileOf('a.note', 'a'), { signal: AbortSignal.abort() }), 'ABORTED')
    await assets.load(fileOf('b.note', 'b'))
    expect(reads).toEqual(['b.note'])
  })

  test('disposing does not wait for a reader, and ends loading but not releasing', async () => {
    const { app, assets } = createToyAssets()
    addSlowReader(assets)
    const loading = assets.load(fileOf('a.slow', 'a'))
    const note = await assets.load(fileOf('a.note', 'a'))
    app.dispose()
    await expectRejection(loading, 'ABORTED')
    assets.release(note)
    await expectRejection(assets.load('a.note'), 'DISPOSED')
  })
})

test.each([1, 3])('with a parallelism of %i, so many files are fetched at once, and all arrive', async (limit) => {
  const { assets } = createToyAssets()
  assets.parallelism = limit
  let open = 0
  let most = 0
  let fill: () => void
  const filled = new Promise((resolve) => {
    fill = resolve
  })
  const held = (content) => async (response) => {
    most = Math.max(most, ++open)
    if (open === limit) fill()
    await filled
    await new Promise((resolve) => setTimeout(resolve, 5))
    open--
    response.end(content)
  }
  const names = [...'abcdef']
  const files = names.flatMap((name) => [
    [`${name}.toy`, held(JSON.stringify({ textures: [`${name}.dot`], sides: [`${name}.dot`] }))],
    [`${name}.dot`, held('dot 1')],
  ])
  const { at } = await serve(Object.fromEntries(files))
  await Promise.all(names.map((name) => assets.load(at(`${name}.toy`))))
  expect([most, assets.count]).toEqual([limit, 12])
})
