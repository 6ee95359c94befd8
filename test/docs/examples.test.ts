import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../../tools/entries.ts'
import { readExamples } from '../../tools/examples-plugin.ts'
import { compileErrors } from '../support/compile.ts'
import { testExamples } from './run-examples.ts'

const read = (path) => readFileSync(join(ROOT, path), 'utf8')

testExamples(false, (run) => run())

test('the examples type-check', () => {
  const examples = new Map(readExamples().map(({ file, code }) => [file, code]))
  const roots = [...examples.keys(), join(ROOT, 'tools/modules.d.ts')]
  expect(examples.size).toBeGreaterThan(10)
  expect(compileErrors(roots, { noUnusedLocals: false }, examples)).toBe('')
})

test('the README shows demos/hello', () => {
  expect(read('README.md')).toContain(read('demos/hello/main.ts'))
})

test('every error code is explained, and no other', () => {
  const codes = Array.from(read('ecs/errors.ts').matchAll(/\| '(\w+)'/g), (match) => match[1])
  const explained = Array.from(read('docs/errors.md').matchAll(/^\| `(\w+)`/gm), (match) => match[1])
  expect(explained.sort()).toEqual(codes.sort())
})

test('links between pages lead somewhere, and the README lists every page', () => {
  const manual = readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`)
  for (const page of ['README.md', 'CONTRIBUTING.md', ...manual]) {
    for (const [, target] of read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
      expect(existsSync(join(ROOT, dirname(page), target)), `${page} links to ${target}`).toBe(true)
    }
  }
  for (const page of manual) expect(read('README.md')).toContain(`(${page})`)
})
