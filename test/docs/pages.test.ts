import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import * as colonnade from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { netPlugin } from 'colonnade/net'
import { perlin, Terrain } from 'colonnade/noise'
import { loadPhysics, physicsPlugin } from 'colonnade/physics'
import { expect, onTestFinished, test } from 'vitest'
import { ROOT } from '../../tools/entries.ts'
import { FENCED, listPages, readPage } from '../../tools/manual.ts'

const pages = listPages()
const proseOf = (page) => readPage(page).replace(FENCED, '')

/** As GitHub makes them. */
function anchorsOf(page) {
  const headings = Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) => heading.toLowerCase())
  return headings.map((heading) => heading.replace(/[^\w -]/g, '').replaceAll(' ', '-'))
}

test('every link leads to a file, and to a heading if it names one', () => {
  const links = pages.flatMap((page) =>
    Array.from(
      proseOf(page).matchAll(/(?:\]\(|(?:src|href)=")(?!https?:)([^)"#]*)(?:#([^)"]*))?/g),
      ([, path, anchor]) => {
        return { page, target: path ? posix.join(posix.dirname(page), path) : page, anchor }
      },
    ),
  )
  const leads = ({ target, anchor }) =>
    existsSync(join(ROOT, target)) && (anchor === undefined || anchorsOf(target).includes(anchor))
  expect(links.length).toBeGreaterThan(pages.length)
  expect(links.filter((link) => !leads(link))).toEqual([])
})

test("the README's tables list every page", () => {
  const unlisted = pages.filter((page) => page.startsWith('docs/') && !readPage('README.md').includes(`](${page}) |`))
  expect(unlisted).toEqual([])
})

test('the README shows demos/hello', () => {
  expect(readPage('README.md')).toContain(readPage('demos/hello/main.ts'))
})

test('every row of a table has as many cells as its heading', () => {
  const cellsOf = (row) => row.split(/(?<!\\)\|/).length
  for (const page of pages) {
    for (const [table] of proseOf(page).matchAll(/(^\|.*\r?\n)+/gm)) {
      const [heading, ...rows] = table.trim().split('\n')
      const uneven = rows.filter((row) => cellsOf(row) !== cellsOf(heading))
      expect(uneven, page).toEqual([])
    }
  }
})

test('every error code has a cause and a remedy, and no other has', () => {
  const codes = Array.from(readPage('ecs/errors.ts').matchAll(/\| '(\w+)'/g), ([, code]) => code)
  const explained = Array.from(readPage('docs/errors.md').matchAll(/^\| `(\w+)` \| .+ \| .+ \|/gm), ([, code]) => code)
  expect(explained.sort()).toEqual(codes.sort())
})

test('every `npm run` names a script', () => {
  const { scripts } = JSON.parse(readPage('package.json'))
  // `preview` is the starter project's.
  const known = [...Object.keys(scripts), 'preview']
  for (const page of pages) {
    for (const [, script] of readPage(page).matchAll(/npm run ([\w:]+)/g)) expect(known, page).toContain(script)
  }
})

test('the table of phases has each system in its phase, and all those of a bare app', async () => {
  const rows = readPage('docs/systems.md').matchAll(/^\| `(\w+)` \| (?:once|0 to .*? times) \|(.*)/gm)
  const listed = [...rows].flatMap(([, phase, cells]) =>
    cells.match(/(?<=`)[\w-]+(?=`)/g).map((name) => `${phase} ${name}`),
  )
  const app = colonnade.createApp({ capacity: 8 })
  onTestFinished(() => app.dispose())
  const running = () => app.systems.list().map(({ phase, name }) => `${phase} ${name}`)
  expect(listed).toEqual(expect.arrayContaining(running()))

  await loadPhysics()
  // These two move other plugins' systems into the fixed step.
  const { fixedTriggersPlugin, fixedCollectionsPlugin, inputPlugin, definePlugin, ...rest } = colonnade
  for (const [name, plugin] of Object.entries({ ...rest, soundsPlugin, physicsPlugin, netPlugin })) {
    if (name.endsWith('Plugin')) app.use(plugin)
  }
  app.world.spawn(Terrain({ graph: perlin() }), colonnade.Static)
  expect([...running(), 'input resize', 'render render']).toEqual(expect.arrayContaining(listed))
})
