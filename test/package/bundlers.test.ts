import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { promisify } from 'node:util'
import { defineProtocol } from 'colonnade/net'
import { defineRoom, startServer } from 'colonnade/server'
import { build } from 'vite'
import { expect, inject, onTestFinished, test } from 'vitest'
import webpack from 'webpack'
import { dracoSquare, encodeDraco, meshoptSquare } from '../assets/gltf-packed.ts'
import { encodeBasis, SIDE } from '../assets/ktx2-files.ts'
import { wav } from '../audio/files.ts'
import { longTest } from '../support/long.ts'
import { unpackLibrary } from '../support/packed.ts'
import { linkEngineDependencies, linkPackages } from './project.ts'
import { POLICY, playStrictly } from './strict-site.ts'

const PAGE =
  '<!doctype html><link rel="icon" href="wide.svg"><canvas></canvas><script type="module" src="./main.js"></script>'

/** Each builds main.js and its page into dist/. Minifying would take most of the time. */
const BUNDLERS = {
  async webpack(context) {
    const output = { path: join(context, 'dist') }
    const config = { context, mode: 'production', entry: './main.js', output, optimization: { minimize: false } }
    const { compilation } = await promisify(webpack)(config)
    expect(compilation.errors.map(({ message }) => message)).toEqual([])
    expect(readFileSync(join(output.path, 'main.js'), 'utf8').includes(basename(context))).toBe(false)
    cpSync(join(context, 'index.html'), join(output.path, 'index.html'))
  },
  vite: (root) => build({ root, base: './', configFile: false, logLevel: 'error' }),
}

async function buildGame(bundler, game, peers = []) {
  const project = mkdtempSync(join(inject('scratch'), 'game-'))
  await unpackLibrary(join(project, 'node_modules/colonnade'))
  linkEngineDependencies(project)
  linkPackages(project, peers)
  cpSync(join(import.meta.dirname, 'games', game), join(project, 'main.js'))
  writeFileSync(join(project, 'index.html'), PAGE)
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
  await BUNDLERS[bundler](project)

  const files = {
    'draco.glb': dracoSquare(await encodeDraco()).glb().bytes,
    'meshopt.glb': (await meshoptSquare()).glb().bytes,
    'basis.ktx2': await encodeBasis({ isUASTC: true }),
    'silence.wav': wav(new Float32Array(800), 8000),
    'wide.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>',
  }
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(project, 'dist', name), contents)
  return project
}

async function playWithoutPeers(bundler) {
  const project = await buildGame(bundler, 'no-peers.js')
  const problems = await playStrictly(project, async (page) => {
    let workers = 0
    page.on('worker', () => workers++)
    const { rays, ...rest } = await page.evaluate(() => window.play())
    expect(rest).toEqual({ areas: [4, 4], width: SIDE, frames: 800, terrainWorkers: 1 })
    expect(rays).toBeGreaterThanOrEqual(16)
    expect(workers).toBe(2)
  })
  expect(problems).toEqual([])

  const withoutWasm = playStrictly(project, (page) => page.evaluate(() => window.play()), "default-src 'self'")
  await expect(withoutWasm).rejects.toThrow('The page needs')
}

async function playWithPeers(bundler) {
  const project = await buildGame(bundler, 'all-peers.js', ['@dimforge/rapier3d-compat', 'colyseus.js', 'tweakpane'])
  const server = await startServer({ rooms: [defineRoom({ protocol: defineProtocol('game'), setup() {} })], port: 0 })
  onTestFinished(() => server.stop())
  const policy = `${POLICY}; img-src 'self' blob:; connect-src 'self' ${server.url} ${server.url.replace('ws', 'http')}`
  async function play(page) {
    const result = await page.evaluate((url) => window.play(url), server.url)
    expect(result).toEqual({ width: 30, height: expect.closeTo(-9.81 / 2, 0) })
    const row = page.locator('.tp-lblv').first()
    expect(await row.evaluate((element) => getComputedStyle(element).display)).toBe('flex')
  }
  // colyseus.js tries whether it may.
  expect(await playStrictly(project, play, policy)).toEqual(['script-src eval'])
}

const WITHOUT_PEERS = 'workers, decoders and sound load under a sub-path and a strict policy, with no optional peer'
const WITH_PEERS = 'physics, a client, the inspector and SVG run under the policy that the manual gives'

test(`webpack: ${WITHOUT_PEERS}`, () => playWithoutPeers('webpack'), 300_000)
longTest(`Vite: ${WITHOUT_PEERS}`, () => playWithoutPeers('vite'), 300_000)
longTest(`webpack: ${WITH_PEERS}`, () => playWithPeers('webpack'), 300_000)
longTest(`Vite: ${WITH_PEERS}`, () => playWithPeers('vite'), 300_000)
