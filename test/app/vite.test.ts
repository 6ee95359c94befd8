import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { build, createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { glslPlugin } from '../../app/vite/index.ts'
import { launchBrowser } from '../../tools/browser.ts'

function createProject(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'colonnade-glsl-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  function write(name, text) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text)
  }
  for (const [name, text] of Object.entries(files)) write(name, text)
  return { write, config: { root, configFile: false, logLevel: 'silent', plugins: [glslPlugin()] } }
}

async function bundle(files) {
  const { config } = createProject({ 'main.js': "export { default } from './water.glsl'", ...files })
  const [{ output }] = await build({
    ...config,
    build: { write: false, lib: { entry: 'main.js', formats: ['es'], fileName: 'out' } },
  })
  const [{ code }] = output
  return { code, ...(await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)) }
}

test('a build names files from the root, and follows includes round a cycle', async () => {
  const { default: water, code } = await bundle({
    'water.glsl': '#include "lib/noise.glsl"\n#include <view>\n// #include "gone.glsl"\n#include "water.glsl"',
    'lib/noise.glsl': '#include "../water.glsl"',
  })
  expect(water).toMatchObject({ name: 'water.glsl', version: 0 })
  expect(Object.keys(water.includes)).toEqual(['lib/noise.glsl', 'water.glsl'])
  const noise = water.includes['lib/noise.glsl']
  expect(noise.name).toBe('lib/noise.glsl')
  expect(noise.includes['../water.glsl']).toBe(water)
  expect(code.replace(/^\/\/.*/gm, '')).not.toMatch(/import|colonnade-glsl-/)
})

test('a build drops comments and indentation, keeps line numbers, and leaves ?raw alone', async () => {
  const text = '\uFEFF/* a\r\n b */\r\n  float x; // c\r\n#define A\\\r\n  1\r\n'
  const { shader, raw } = await bundle({
    'main.js': "export { default as shader } from './water.glsl'\nexport { default as raw } from './water.glsl?raw'",
    'water.glsl': text,
  })
  expect(shader.text).toBe('\n\nfloat x;\n#define A\\\n  1\n')
  expect(raw).toBe(text)
})

test('a build takes out only the spaces that mean nothing', async () => {
  const text = '#define F (x)\nfloat y = a - -b + f(c, d) * (e) ;\nif (y) return $(A) $(B);'
  const { default: shader } = await bundle({ 'water.glsl': text })
  expect(shader.text).toBe('#define F (x)\nfloat y=a- -b+f(c,d)*(e);\nif(y) return $(A) $(B);')
})

test.each([
  ['\n#include "gone.glsl"', 'water.glsl:2: There is no file "gone.glsl".'],
  ['#include "main.js"', 'water.glsl:1: The name of an included file must end in .glsl.'],
  [Buffer.from('float x;', 'utf16le'), 'water.glsl is not UTF-8'],
])('a build refuses bad file %#', async (text, message) => {
  await expect(bundle({ 'water.glsl': text })).rejects.toThrow(message)
})

test('in development, edits reach the same objects with no reload', async () => {
  const { config, write } = createProject({
    'index.html': '<script type="module" src="./main.js"></script>',
    'main.js': `import water from './water.glsl'
      Object.assign(window, { water, noise: water.includes['lib/noise.glsl'] })`,
    'water.glsl': '#include "lib/noise.glsl"',
    'lib/noise.glsl': '#include "../water.glsl"\nfirst',
    'lib/foam.glsl': 'foam',
  })
  // The watcher drops a change that comes hard on the heels of another, unless it waits for writes to settle.
  const watch = { awaitWriteFinish: { stabilityThreshold: 100, pollInterval: 20 } }
  const server = await createServer({ ...config, server: { host: '127.0.0.1', port: 0, watch } })
  onTestFinished(() => server.close())
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  await server.listen()
  const page = await browser.newPage()
  let loads = 0
  page.on('load', () => loads++)
  const connected = page.waitForEvent('console', (message) => message.text().includes('connected'))
  await page.goto(server.resolvedUrls.local[0])
  await connected
  const read = () => page.evaluate(() => [water.version, noise.version, noise.text])

  write('lib/noise.glsl', '#include "../water.glsl"\nsecond')
  await page.waitForFunction(() => noise.version > 0)
  expect(await read()).toEqual([0, 1, '#include "../water.glsl"\nsecond'])

  write('lib/noise.glsl', '#include "foam.glsl"')
  await page.waitForFunction(() => noise.includes['foam.glsl']?.text === 'foam')

  write('lib/noise.glsl', '#include "faom.glsl"')
  await page.getByText('lib/noise.glsl:1: There is no file "faom.glsl".').first().waitFor()
  expect(await read()).toEqual([0, 2, '#include "foam.glsl"'])

  write('lib/noise.glsl', 'mended')
  await page.waitForFunction(() => noise.text === 'mended')

  write('water.glsl', '#include "lib/noise.glsl"\nedited')
  await page.waitForFunction(() => water.text.endsWith('edited'))
  expect(await page.evaluate(() => water.includes['lib/noise.glsl'] === noise)).toBe(true)
  expect(loads).toBe(1)
})
