import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { publint } from 'publint'
import { build, createServer, preview } from 'vite'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser } from '../../tools/browser.ts'
import { ENTRIES, ROOT } from '../../tools/entries.ts'
import { unpackLibrary } from '../support/packed.ts'

// A user's project, outside the checkout, with the packed package and only the dependencies that it declares.
const project = mkdtempSync(join(tmpdir(), 'colonnade-user-'))
const installed = join(project, 'node_modules/colonnade')
const node = (...args) => execFileSync(process.execPath, args, { cwd: project, encoding: 'utf8' })

beforeAll(async () => {
  await unpackLibrary(installed)
  const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'))
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(join(project, 'node_modules', name)), { recursive: true })
    symlinkSync(join(ROOT, 'node_modules', name), join(project, 'node_modules', name), 'junction')
  }
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
  cpSync(join(ROOT, 'demos/hello'), project, { recursive: true })
}, 300_000)

afterAll(() => rmSync(project, { recursive: true }))

test('publint has no remarks', async () => {
  expect((await publint({ pkgDir: installed, pack: false, level: 'warning' })).messages).toEqual([])
})

test('every entry imports in Node without touching the globals, and a game runs headless', () => {
  const program = `
    const before = Object.keys(globalThis).length
    for (const entry of ${JSON.stringify([...ENTRIES.keys()])}) await import(entry)
    const { box, Camera, createApp, Mesh, Transform } = await import('colonnade')
    const app = createApp()
    app.world.spawn(Camera())
    for (const z of [-5, -9, 5]) app.world.spawn(Transform({ position: [0, 0, z] }), Mesh({ geometry: box() }))
    app.step(1 / 60)
    console.log(Object.keys(globalThis).length - before, app.stats.visible, app.stats.batches)`
  expect(node('--input-type=module', '-e', program).replace(/\W\[\d+m/g, '')).toBe('0 2 1\n')
})

test('in Node, threads trace the same picture as the main one, and let the process end', () => {
  const program = `
    import { box, Camera, createApp, Mesh, Transform } from 'colonnade'
    import { traceImage } from 'colonnade/trace'
    const app = createApp({ log: { sinks: [({ message }) => console.log(message)] } })
    app.world.spawn(Camera())
    app.world.spawn(Transform({ position: [1, 1, -3] }), Mesh({ geometry: box() }))
    let threads = 0
    process.on('worker', () => threads++)
    const trace = async (workers) => (await traceImage(app, { width: 64, samples: 3, workers })).data.join()
    console.log('%s %s', String((await trace(0)) === (await trace(2))), String(threads))`
  expect(node('--input-type=module', '-e', program)).toBe('true 2\n')
})

test('without its optional peer, loadPhysics says what to install', () => {
  const program = `
    const { loadPhysics } = await import('colonnade/physics')
    await loadPhysics().catch((error) => console.log(error.code, error.message))`
  expect(node('--input-type=module', '-e', program)).toMatch(/^MISSING_PACKAGE .*npm install @dimforge/s)
})

test('without Colyseus, connect and startServer say what to install', () => {
  const program = `
    import { createApp } from 'colonnade'
    import { connect, defineProtocol } from 'colonnade/net'
    import { defineRoom, startServer } from 'colonnade/server'
    const protocol = defineProtocol('game')
    const tell = (error) => console.log(error.code, error.message)
    await connect(createApp(), { protocol, url: 'ws://127.0.0.1:0' }).ready.catch(tell)
    await startServer({ rooms: [defineRoom({ protocol, setup() {} })], port: 0 }).catch(tell)`
  expect(node('--input-type=module', '-e', program)).toMatch(
    /^MISSING_PACKAGE .*npm install colyseus.js.*\nMISSING_PACKAGE .*npm install @colyseus\/core/,
  )
})

test('the installed bin runs as a program, and reads a model', () => {
  const { bin } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'))
  writeFileSync(join(project, 'corner.obj'), 'v 0 0 0\nv 2 0 0\nv 0 3 0\nf 1 2 3\n')
  const command = [join(installed, bin.colonnade), 'inspect', 'corner.obj', '--json']
  // Windows has no shebangs.
  const output =
    process.platform === 'win32' ? node(...command) : execFileSync(command[0], command.slice(1), { cwd: project })
  expect(JSON.parse(output)).toMatchObject({ triangles: 1, surfaceArea: 3 })
})

test('the types stand on their own, and hold no any', () => {
  writeFileSync(join(project, 'entries.ts'), [...ENTRIES.keys()].map((entry) => `import '${entry}'\n`).join(''))
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc')
  const flags = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022']
  expect(node(tsc, ...flags, 'main.ts', 'entries.ts')).toBe('')

  const declarations = readdirSync(installed, { recursive: true }).filter((file) => file.endsWith('.d.ts'))
  for (const file of declarations) {
    const code = readFileSync(join(installed, file), 'utf8').replace(/\/\*.*?\*\/|'[^']*'|"[^"]*"/gs, '')
    expect(code, file).not.toMatch(/\bany\b/)
  }
})

test('the lit cube, built with Vite, is at most 67 KB gzipped and draws', async () => {
  const config = { root: project, configFile: false, logLevel: 'error', preview: { host: '127.0.0.1', port: 0 } }
  const { output } = await build(config)
  const bytes = output
    .filter(({ fileName }) => !fileName.endsWith('.html'))
    .reduce((sum, file) => sum + gzipSync(file.code ?? file.source).length, 0)
  console.log(`The lit cube is ${bytes} bytes gzipped.`)
  expect(bytes).toBeLessThanOrEqual(67_000)

  const [server, browser] = [await preview(config), await launchBrowser()]
  try {
    const page = await browser.newPage({ viewport: { width: 160, height: 90 } })
    await page.goto(server.resolvedUrls.local[0])
    const [red, green, blue] = await page.evaluate(async () => {
      await new Promise(requestAnimationFrame)
      await new Promise(requestAnimationFrame)
      const copy = new OffscreenCanvas(160, 90).getContext('2d')
      copy.drawImage(document.querySelector('canvas'), 0, 0)
      return [...copy.getImageData(80, 45, 1, 1).data]
    })
    expect(red).toBeGreaterThan(green * 1.5)
    expect(green).toBeGreaterThan(blue)
  } finally {
    await browser.close()
    await server.close()
  }
})

/** Opens a game from Vite's build and from its dev server, and checks each page once it has a title. */
async function forEachServer(root, check) {
  const address = { host: '127.0.0.1', port: 0 }
  const config = { root, configFile: false, logLevel: 'error', preview: address, server: address }
  await build(config)
  const servers = [await preview(config), await (await createServer(config)).listen()]
  const browser = await launchBrowser()
  try {
    for (const server of servers) {
      const page = await browser.newPage()
      await page.goto(server.resolvedUrls.local[0])
      await page.waitForFunction('document.title')
      await check(page)
    }
  } finally {
    await browser.close()
    for (const server of servers) await server.close()
  }
}

const WORKING_GAME = `
  import { Camera, createApp } from 'colonnade'
  import { Traced, tracingPlugin } from 'colonnade/trace'
  import { groundOf, perlin, Terrain } from 'colonnade/noise'
  const app = createApp({ canvas: document.querySelector('canvas') })
  app.world.spawn(Camera({ layers: 2 }), Traced({ resolution: 0.1, samples: 1 }))
  const tracing = app.service(tracingPlugin)
  const ground = groundOf(app.world, app.world.spawn(Terrain({ graph: perlin(), viewDistance: 50 })))
  while (!ground.isLoaded || !tracing.isShown) await new Promise((resolve) => setTimeout(resolve, 10, app.step()))
  document.title = 'workers: ' + ground.stats.workers + ', ' + (tracing.workers > 0)`

test("the workers of terrain and tracing run in Vite's dev server and in its build, with no configuration", async () => {
  const root = join(project, 'terrain')
  mkdirSync(root)
  writeFileSync(join(root, 'index.html'), '<canvas></canvas><script type="module" src="./main.js"></script>')
  writeFileSync(join(root, 'main.js'), WORKING_GAME)
  await forEachServer(root, async (page) => expect(await page.title()).toBe('workers: 2, true'))
})

const METERED_GAME = `
  import { createApp } from 'colonnade'
  import { debugDrawPlugin, inspectorPlugin, statsPlugin } from 'colonnade/devtools'
  const app = createApp({ canvas: document.querySelector('canvas') }).use(statsPlugin()).use(debugDrawPlugin)
  app.step()
  const inspector = inspectorPlugin()
  app.use(inspector).service(inspector).show().catch((error) => (document.title = error.message))`

test('without Tweakpane the other devtools build and run, and the inspector asks for it', async () => {
  const root = join(project, 'metered')
  mkdirSync(root)
  writeFileSync(join(root, 'index.html'), '<canvas></canvas><script type="module" src="./main.js"></script>')
  writeFileSync(join(root, 'main.js'), METERED_GAME)
  await forEachServer(root, async (page) => expect(await page.title()).toContain('npm install tweakpane'))
})
