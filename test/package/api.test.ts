import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { findFaults } from '../../tools/api/faults.ts'
import { printItem } from '../../tools/api/print.ts'
import { reportOn } from '../../tools/api/report.ts'
import { readSurface } from '../../tools/api/surface.ts'
import { ROOT } from '../../tools/entries.ts'
import { unpackLibrary } from '../support/packed.ts'

const scratch = mkdtempSync(join(tmpdir(), 'colonnade-api-'))
// Below node_modules, so that Node imports it, and Vite does not compile it again.
const installed = join(scratch, 'node_modules/colonnade')

beforeAll(async () => {
  await unpackLibrary(installed)
  symlinkSync(join(ROOT, 'node_modules'), join(installed, 'node_modules'), 'junction')
}, 300_000)

afterAll(() => rmSync(scratch, { recursive: true }))

test('the packed package has the API that api/ reports, with nothing undocumented and nothing leaking', async () => {
  const surface = readSurface(installed)
  expect(findFaults(surface)).toEqual([])
  const report = await reportOn(surface)
  expect([...report.keys()].sort()).toEqual(readdirSync(join(ROOT, 'api')).sort())
  for (const [name, text] of report) {
    const committed = readFileSync(join(ROOT, 'api', name), 'utf8').replaceAll('\r\n', '\n')
    expect.soft(text, `api/${name} is out of date. If the change is meant, run "npm run api"`).toBe(committed)
  }
})

test('each kind of fault is found, and the report has only what is promised', () => {
  const folder = join(scratch, 'toy')
  const entry = (name) => ({ types: `dist/${name}.d.ts`, default: `dist/${name}.js` })
  const files = {
    'package.json': JSON.stringify({ name: 'toy', exports: { '.': entry('index'), './more': entry('more') } }),
    'dist/index.d.ts': `export { bare, type Car, type Gear } from './car.js'`,
    'dist/more.d.ts': `/** Another. */ export type Gear = import('bitecs').World`,
    'dist/car.d.ts': `
      import type { vec3 } from 'gl-matrix'
      import type { Howl } from 'howler'
      declare class Engine {}
      declare class Secret {}
      declare const GEARS: { low: Secret; high: 2 }
      interface Parts { engine: Engine }
      export declare function bare(): void
      /** A gear. */ export type Gear = keyof typeof GEARS
      /** A car. */ export declare class Car {
        constructor(wheels: number)
        /** Where it is. */ position: vec3
        horn: Howl
        parts(): Parts
        protected secret: Secret
      }`,
  }
  mkdirSync(join(folder, 'dist'), { recursive: true })
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)

  const surface = readSurface(folder)
  expect(findFaults(surface)).toEqual([
    'toy: bare has no doc comment.',
    expect.stringContaining('toy: the class Engine leaks.'),
    'toy: Howl from howler leaks.',
    'toy/more: Gear means something else in another entry.',
    'toy/more: World from bitecs leaks.',
  ])
  expect(surface.entries[0].exports.map((item) => printItem(item, surface))).toEqual([
    'function bare(): void',
    '// Only a type.\nclass Car {\n  position: vec3\n  horn: Howl\n  parts(): Parts\n}',
    "type Gear = 'high' | 'low'",
  ])
})
