import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { decode as decodePng, encode as encodePng } from 'fast-png'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { ROOT } from '../../tools/entries.ts'
import { CORPUS, expectMeasures, HAS_CORPUS, REFERENCE } from '../assets/corpus.ts'
import { HOUSE } from '../assets/importers/worlds.ts'
import { unpackLibrary } from '../support/packed.ts'
import { triangleGltf } from './cli-files.ts'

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
  'away.gltf': triangleGltf({ camera: 'Away' }),
  'flag.obj':
    'mtllib flag.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl flag\nf 1/1 2/2 3/3 4/4\n',
  'flag.mtl': 'newmtl flag\nKd 1 1 1\nmap_Kd flag.png\nnorm broken.png\n',
  // Green above blue.
  'flag.png': encodePng({
    width: 1,
    height: 4,
    channels: 3,
    data: Uint8Array.of(0, 255, 0, 0, 255, 0, 0, 0, 255, 0, 0, 255),
  }),
  'broken.png': encodePng({ width: 1, height: 1, data: new Uint8Array(4) }).fill(7, 41, 46),
  'glow.scene.json': JSON.stringify({
    entities: [{ components: { Camera: {}, Environment: { background: [4, 0.5, 0.25] } } }],
  }),
}

beforeAll(async () => {
  await unpackLibrary(folder)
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
  [['render', 'gone.glb'], 'needs -o OUT'],
  [['render', 'gone.glb', '-o', 'gone/a.png'], 'no folder "gone"'],
  [['render', 'gone.glb', '-o', 'a.png', '--size', '9000x9'], '8192 a side'],
  [['render', 'away.gltf', '-o', 'a.png', '--camera', '1'], 'has 0 "Away"'],
])('%j fails with one line: %s', async (args, words) => {
  const result = await colonnade(...args)
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/^colonnade: .+\n$/) })
  expect(result.stderr).toContain(words)
})

const pixelOf = ({ width, data }, x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)]

test('render frames and lights a bare model, shows its texture upright, and warns of a damaged one', async () => {
  const report = await succeed('render', 'flag.obj', '-o', 'flag-out.png', '--size', '24x20', '--samples=4')
  expect(report).toMatch(/^Wrote flag-out.png: 24 × 20, 4 samples.*Warnings\n.*broken\.png.*cannot be decoded/s)
  const picture = decodePng(readFileSync(join(folder, 'flag-out.png')))
  const [upper, lower] = [pixelOf(picture, 12, 6), pixelOf(picture, 12, 13)]
  expect([picture.width, picture.height, upper[3]]).toEqual([24, 20, 255])
  expect(upper[1] - upper[2]).toBeGreaterThan(100)
  expect(lower[2] - lower[1]).toBeGreaterThan(100)
})

test("render writes a scene's own light to an .hdr, from its own camera", async () => {
  await succeed('render', 'glow.scene.json', '--output=glow.HDR', '--size=2x1', '--mode=ray', '--camera=0')
  // 4, 0.5 and 0.25 are 128, 16 and 8 times 2 to the power of 131 - 136.
  expect(readFileSync(join(folder, 'glow.HDR'), 'latin1')).toMatch(/^#\?RADIANCE\n.*\n-Y 1 \+X 2\n/s)
  expect([...readFileSync(join(folder, 'glow.HDR')).subarray(-4)]).toEqual([128, 16, 8, 131])
})

test('on a terminal render shows progress, and Ctrl-C then leaves the old picture and nothing else', async () => {
  writeFileSync(join(folder, 'old.png'), 'old')
  const before = readdirSync(folder)
  const asTerminal = '--import=data:text/javascript,process.stderr.isTTY=true'
  const args = [asTerminal, manifest.bin.colonnade, 'render', 'scene.gltf', '-o', 'old.png', '--samples=65536']
  const child = spawn(process.execPath, args, { cwd: folder })
  const [bar] = await once(child.stderr, 'data')
  child.kill('SIGINT')
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
  expect(String(bar)).toContain('░ 0%')
  expect([readdirSync(folder), readFileSync(join(folder, 'old.png'), 'utf8')]).toEqual([before, 'old'])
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
