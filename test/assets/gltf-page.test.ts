import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build, preview } from 'vite'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser } from '../../tools/browser.ts'
import { sourceConfig } from '../../tools/source.config.ts'
import { createGltf } from './gltf-files.ts'
import { dracoSquare, encodeDraco, meshoptSquare, POSITIONS } from './gltf-packed.ts'
import { encodeBasis } from './ktx2-files.ts'

// A bundled game in a browser, where neither eval nor another host is allowed.
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"
const [WHITE, RED, BLUE] = [
  [255, 255, 255],
  [255, 0, 0],
  [0, 0, 255],
]

const outDir = mkdtempSync(join(tmpdir(), 'colonnade-gltf-'))
const requests = []
let server: Awaited<ReturnType<typeof preview>>
let browser: Awaited<ReturnType<typeof launchBrowser>>
let page: Awaited<ReturnType<typeof browser.newPage>>

beforeAll(async () => {
  const config = {
    ...sourceConfig(),
    root: join(import.meta.dirname, 'gltf-page'),
    configFile: false,
    logLevel: 'error',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0, headers: { 'Content-Security-Policy': POLICY } },
  }
  await build(config)
  server = await preview(config)
  browser = await launchBrowser()
  page = await browser.newPage({ viewport: { width: 320, height: 180 } })
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(server.resolvedUrls.local[0])
})

afterAll(async () => {
  await browser?.close()
  await server?.close()
  rmSync(outDir, { recursive: true })
})

function texturedSquare(extension, image) {
  const file = createGltf()
  const attributes = {
    POSITION: file.accessor('VEC3', POSITIONS),
    TEXCOORD_0: file.accessor('VEC2', [0, 1, 1, 1, 0, 0, 1, 0]),
  }
  file.shape({ mode: 5, attributes })
  const source = file.add('images', { bufferView: file.view(Uint8Array.from(image)) })
  file.add('textures', { extensions: { [extension]: { source } } })
  return file
}

// `decoder` is the start of the name of the script that the file should be the first to ask for.
test.for([
  [
    'WebP',
    'read-image',
    [RED, BLUE],
    async () => texturedSquare('EXT_texture_webp', await page.evaluate(() => window.encodeWebp())),
  ],
  ['Draco', 'draco', [WHITE, WHITE], async () => dracoSquare(await encodeDraco())],
  ['meshopt', 'meshopt_decoder', [WHITE, WHITE], meshoptSquare],
  [
    'KTX2',
    'basis',
    [RED, BLUE],
    async () => texturedSquare('KHR_texture_basisu', await encodeBasis({ isUASTC: true })),
  ],
])('%s is decoded and drawn, by code that is fetched only then', async ([, decoder, expected, create]) => {
  const file = await create()
  file.json.meshes[0].primitives[0].material = file.add('materials', {
    pbrMetallicRoughness: { baseColorTexture: file.json.textures && { index: 0 } },
    extensions: { KHR_materials_unlit: {} },
  })
  const isFetched = () => requests.some((url) => url.includes(`/${decoder}-`))
  expect(isFetched()).toBe(false)
  const { colors, warnings } = await page.evaluate((bytes) => window.drawModel(bytes), [...file.glb().bytes])
  expect(isFetched()).toBe(true)
  expect(warnings).toEqual([])
  expect(colors).toEqual(expected.map((color) => color.map((part) => expect.closeTo(part, -1))))
})
