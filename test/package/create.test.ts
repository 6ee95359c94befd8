import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, inject, test } from 'vitest'
import { writeFolder } from '../../app/cli/create/write-folder.ts'
import { unpackLibrary } from '../support/packed.ts'
import { linkEngineDependencies, linkPackages } from './project.ts'
import { playStrictly } from './strict-site.ts'

const newFolder = () => mkdtempSync(join(inject('scratch'), 'create-'))
const listing = (folder) => readdirSync(folder, { recursive: true }).sort()
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
const engineOf = (folder) => join(folder, 'node_modules/colonnade')

const owner = newFolder()
const project = join(newFolder(), 'games/My Game!')

function create(cwd, folder, from = owner) {
  const program = join(engineOf(from), 'dist/app/cli/main.js')
  return spawnSync(process.execPath, [program, 'create', folder], { cwd, encoding: 'utf8' })
}

beforeAll(async () => {
  await unpackLibrary(engineOf(owner))
  linkEngineDependencies(owner)
  expect(create(owner, project)).toMatchObject({ status: 0, stderr: '' })

  const { dependencies, devDependencies } = manifestOf(project)
  const tarball = dependencies.colonnade.replace('file:', '')
  mkdirSync(engineOf(project), { recursive: true })
  execFileSync('tar', ['xzf', tarball, '-C', engineOf(project), '--strip-components=1'], { cwd: project })
  linkEngineDependencies(project)
  linkPackages(project, Object.keys(devDependencies))
}, 300_000)

test('the project has a name that npm takes, and the files that npm packs of the engine', () => {
  expect(manifestOf(project).name).toBe('my-game')
  const [copy, original] = [engineOf(project), engineOf(owner)]
  expect(listing(copy)).toEqual(listing(original))
  expect(manifestOf(copy)).toEqual({ ...manifestOf(original), scripts: undefined })
  for (const file of listing(copy).filter((name) => /\.(js|ts)$/.test(name))) {
    expect(readFileSync(join(copy, file)).equals(readFileSync(join(original, file))), file).toBe(true)
  }
})

test('the starter type-checks, builds, draws its ball, and scores a gem', async () => {
  const run = (...args) => execFileSync(process.execPath, args, { cwd: project, encoding: 'utf8' })
  expect(run('node_modules/typescript/bin/tsc')).toBe('')
  run('node_modules/vite/bin/vite.js', 'build')

  const problems = await playStrictly(project, async (page) => {
    const [red, green] = await page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame)
      const copy = new OffscreenCanvas(160, 90).getContext('2d')
      copy.drawImage(document.querySelector('canvas'), 0, 0, 160, 90)
      return [...copy.getImageData(80, 45, 1, 1).data]
    })
    expect(red).toBeGreaterThan(green * 1.5)
    expect(await page.textContent('output')).toBe('0')
    await page.keyboard.down('KeyD')
    await page.locator('output', { hasText: /[1-9]/ }).waitFor()
  })
  expect(problems).toEqual([])
})

test("an empty folder will do, and so will a starter's own engine", () => {
  const folder = newFolder()
  expect(create(folder, '.', project).status).toBe(0)
  expect(listing(folder)).toContain('index.html')
})

test.for([
  ['a folder that is not empty', '.', 'not empty'],
  ['a file', 'notes.txt', 'a file is in the way'],
  ['a name that is too long', `new/${'x'.repeat(300)}`, 'ENAMETOOLONG'],
])('%s is refused, and nothing changes', ([, name, reason]) => {
  const folder = newFolder()
  writeFileSync(join(folder, 'notes.txt'), 'Mine')
  expect(create(folder, name)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(reason) })
  expect(listing(folder)).toEqual(['notes.txt'])
})

test.for(['.', 'new/game'])('a write that fails halfway into %s leaves nothing', (name) => {
  const folder = newFolder()
  const files = new Map(['a.txt', 'src/b.txt', `src/${'x'.repeat(300)}`].map((path) => [path, 'text']))
  expect(() => writeFolder(join(folder, name), files)).toThrow('Cannot create a project')
  expect(listing(folder)).toEqual([])
})
