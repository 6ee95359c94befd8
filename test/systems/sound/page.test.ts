import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build, preview } from 'vite'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { readHeader } from '../../../audio/files/header.ts'
import { launchBrowser } from '../../../tools/browser.ts'
import { sourceConfig } from '../../../tools/source.config.ts'
import { CORPUS } from './corpus.ts'

// A bundled game in a browser of its own, where nobody has clicked yet. The kernels are why it allows WebAssembly.
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"
const FILES = ['jump.ogg', 'walking.ogg']
const hasCorpus = existsSync(CORPUS)

const outDir = mkdtempSync(join(tmpdir(), 'colonnade-sound-'))
const reports = new Map()
const reported = (topic) => vi.waitUntil(() => reports.get(topic), { timeout: 100_000 })
let server: Awaited<ReturnType<typeof preview>>
let browser: Awaited<ReturnType<typeof launchBrowser>>

beforeAll(async () => {
  const config = {
    ...sourceConfig(),
    root: join(import.meta.dirname, 'page'),
    publicDir: hasCorpus && CORPUS,
    appType: 'mpa',
    configFile: false,
    logLevel: 'error',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0, headers: { 'Content-Security-Policy': POLICY } },
  }
  await build(config)
  server = await preview(config)
  browser = await launchBrowser(['--autoplay-policy=document-user-activation-required'])
  const page = await browser.newPage()
  page.on('console', (message) => {
    if (message.type() !== 'info') return
    const { topic, facts } = JSON.parse(message.text())
    reports.set(topic, facts)
  })
  await page.goto(`${server.resolvedUrls.local[0]}?${hasCorpus ? FILES.map((file) => `file=${file}`).join('&') : ''}`)
  await reported('locked')
  await page.mouse.click(10, 10)
})

afterAll(async () => {
  await browser?.close()
  await server?.close()
  rmSync(outDir, { recursive: true })
})

test('a missing file is an error with its URL', async () => {
  expect(await reported('missing')).toEqual(['SOUND_FAILED', expect.stringMatching(/"missing.ogg".*404/)])
})

test('the first click starts loops and music, and no one-shot from before it', async () => {
  expect(await reported('locked')).toEqual(['locked', 0, 0])
  const [state, bits, isClickHeard] = await reported('unlocked')
  // The click's own sound is dropped only if the machine took half a second to unlock.
  expect([state, bits]).toEqual(['unlocked', isClickHeard ? 0b1110 : 0b0110])
})

test.skipIf(!hasCorpus).each(FILES)(
  "the corpus' %s sounds, decoded and streamed, as long as its header says",
  async (file) => {
    const { sampleRate, frames } = readHeader(new Uint8Array(readFileSync(join(CORPUS, file))).buffer)
    for (const streamed of [false, true]) {
      expect(await reported(`${file} ${streamed}`)).toEqual([sampleRate, expect.closeTo(frames / sampleRate, 1)])
    }
  },
)

test('nothing goes against a strict content security policy', () => {
  expect(reports.get('violation')).toBeUndefined()
})
