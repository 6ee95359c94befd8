import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { build } from 'vite'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { ROOT } from '../../tools/entries.ts'
import { CORPUS, expectMeasures, HAS_CORPUS, REFERENCE } from '../assets/corpus.ts'
import { HOUSE } from '../assets/importers/worlds.ts'
import { triangleGltf } from './cli-files.ts'

// A build of its own, since the package's tests write dist at the same time.
const folder = mkdtempSync(join(tmpdir(), 'colonnade-cli-'))
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
const HOSTILE = 'red\x1b[31m\x9b2J\x07\u202e\nnext'

const FILES = {
  'scene.gltf': triangleGltf({ clip: 'Slide', lux: 3 }),
  'hostile.gltf': triangleGltf({ clip: HOSTILE, extension: HOSTILE }),
  'no-mtl.obj': 'mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n',
  '--odd.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n',
  'dot.ppm': 'P3 2 1 255 1 2 3 4 5 6\n',
  'wide.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>',
  'cut.gltf': triangleGltf().slice(0, 90),
  'far.obj': 'v 0 0 0\nf 1 2 3\n',
  'page.glb': '<!doctype html><p>Not found',
  'house/world': HOUSE,
  'notes.txt': 'Buy milk.',
}

beforeAll(async () => {
  await build({
    configFile: join(ROOT, 'tools/library.config.ts'),
    build: { outDir: join(folder, 'dist'), emptyOutDir: false },
  })
  cpSync(join(ROOT, 'package.json'), join(folder, 'package.json'))
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction')
  mkdirSync(join(folder, 'house'))
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content)
}, 300_000)

afterAll(() => rmSync(folder, { recursive: true }))

const start = (args) => spawn(process.execPath, [manifest.bin.colonnade, ...args], { cwd: folder })

async function colonnade(...args) {
  const child = start(args)
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
  return { status, stdout, stderr }
}

async function succeed(...args) {
  const { stdout, ...rest } = await colonnade(...args)
  expect(rest).toEqual({ status: 0, stderr: '' })
  return stdout
}

const json = async (...args) => JSON.parse(await succeed('inspect', ...args, '--json'))

test('--json gives exactly the nine fields', async () => {
  expect(await json('scene.gltf')).toEqual({
    triangles: 1,
    surfaceArea: 3,
    bounds: { min: [0, 0, 0], max: [2, 3, 0] },
    clips: [{ name: 'Slide', duration: 1.5 }],
    lights: 1,
    entities: 2,
    sectors: 0,
    portals: 0,
    warnings: [],
  })
})

test('a world is counted, given its folder', async () => {
  const bounds = { min: [-1, -1, -3], max: [1, 1, -3] }
  // Three sectors, two portals, two objects, the wall's one piece, the camera and the surroundings.
  expect(await json('house')).toMatchObject({
    triangles: 2,
    surfaceArea: 4,
    bounds,
    entities: 10,
    sectors: 3,
    portals: 2,
  })
  expect(await succeed('inspect', 'house/world')).toMatch(/Sectors +3\n +Portals +2\n.*particles were left out/s)
})

test('the report gives the same figures in words', async () => {
  expect(await succeed('inspect', 'scene.gltf')).toMatch(
    /Triangles +1\n.*3 m².*2 × 3 × 0 m.*Lights +1\n.*0 Slide +1.5 s/s,
  )
})

test.each([
  [
    ['--clip', '0', '--time', '0.5'],
    [1, 0, 0],
  ],
  [
    ['--clip=Slide', '--time=1.25'],
    [1, 1.5, 0],
  ],
  [
    ['--clip', '0', '--time', '9'],
    [0, 3, 0],
  ],
  [
    ['--clip', '0'],
    [0, 0, 0],
  ],
])('%j measures the triangle moved to %j', async (options, [x, y, z]) => {
  const { surfaceArea, bounds } = await json('scene.gltf', ...options)
  expect(surfaceArea).toBeCloseTo(3)
  expect(bounds).toEqual({ min: [x, y, z], max: [x + 2, y + 3, z] })
})

test.skipIf(!HAS_CORPUS)('a skinned pose agrees with three.js', async () => {
  const pose = REFERENCE['gltf/Fox/Fox.glb'].poses.at(-1)
  const path = join(CORPUS, 'gltf/Fox/Fox.glb')
  expectMeasures(await json(path, `--clip=${pose.clip}`, `--time=${pose.time}`), pose)
})

test('a warning is part of the result, and no failure', async () => {
  expect((await json('no-mtl.obj')).warnings).toEqual([expect.stringContaining('gone.mtl')])
  expect(await succeed('inspect', 'no-mtl.obj')).toMatch(/Warnings\n.*gone\.mtl/)
})

test('an image has zeros for figures, and its true size in the report', async () => {
  const bounds = { min: [0, 0, 0], max: [0, 0, 0] }
  expect(await json('dot.ppm')).toEqual({
    triangles: 0,
    surfaceArea: 0,
    bounds,
    clips: [],
    lights: 0,
    entities: 0,
    sectors: 0,
    portals: 0,
    warnings: [],
  })
  expect(await succeed('inspect', 'dot.ppm')).toContain('2 × 1 pixels')
  expect(await succeed('inspect', 'wide.svg')).toContain('30 × 20 pixels')
})

test.skipIf(!HAS_CORPUS).each(['gltf/Fox/Fox.glb', 'gltf/CesiumMilkTruckDraco/CesiumMilkTruck.gltf'])(
  '%s agrees with three.js',
  async (path) => {
    const [report, expected] = [await json(join(CORPUS, path)), REFERENCE[path]]
    expect([report.triangles, report.clips.length]).toEqual([expected.triangles, expected.clips])
    expectMeasures(report, expected)
  },
)

test('control characters never reach the terminal, and JSON still carries them', async () => {
  const outputs = [
    await succeed('inspect', 'hostile.gltf'),
    await succeed('inspect', 'hostile.gltf', '--json'),
    (await colonnade('inspect', HOSTILE)).stderr,
  ]
  for (const output of outputs) {
    expect(output).toContain('red\\u001b[31m')
    expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u)
    expect(output).not.toMatch(/^next/m)
  }
  expect(JSON.parse(outputs[1]).clips[0].name).toBe(HOSTILE)
})

test.each([
  [[], 'Name a command'],
  [['inspcet', 'scene.gltf'], 'Did you mean "inspect"?'],
  [['inspect'], 'one FILE'],
  [['inspect', 'scene.gltf', 'dot.ppm'], 'one FILE'],
  [['inspect', 'scene.gltf', '--jsno'], 'Did you mean "--json"?'],
  [['inspect', 'scene.gltf', '--json=no'], 'takes no value'],
  [['inspect', 'scene.gltf', '--clip', '1'], 'Slide'],
  [['inspect', 'scene.gltf', '--clip', 'Slid'], 'Slide'],
  [['inspect', 'scene.gltf', '--clip'], '--clip'],
  [['inspect', 'scene.gltf', '--time', '1'], 'needs --clip'],
  [['inspect', 'scene.gltf', '--clip', '0', '--time', 'soon'], '"soon"'],
  [['inspect', 'gone.glb', '--json'], 'no such file'],
  [['inspect', 'dist'], 'folder'],
  [['inspect', 'cut.gltf', '--json'], 'cut.gltf'],
  [['inspect', 'far.obj'], 'line 2'],
  [['inspect', 'page.glb'], 'HTML page'],
  [['inspect', 'notes.txt'], 'No reader'],
])('%j fails with one line: %s', async (args, words) => {
  const result = await colonnade(...args)
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/^colonnade: .+\n$/) })
  expect(result.stderr).toContain(words)
})

test('--help and --version answer, and after -- anything is a file', async () => {
  expect(await succeed('--help')).toContain('inspect FILE [--json]')
  expect(await succeed('inspect', '-h')).toMatch(/^Usage: colonnade inspect.*--json +Print/s)
  expect(await succeed('--version')).toBe(`${manifest.version}\n`)
  expect(await succeed('inspect', '--', '--odd.obj')).toMatch(/Triangles +1\n/)
})

test('a closed pipe ends it quietly', async () => {
  const child = start(['inspect', 'scene.gltf'])
  child.stdout.destroy()
  expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]])
})
