// Gives every reader damaged files. Each must end in a result that can be spawned and stepped, or in one of our errors
// with the world as it was. COLONNADE_FUZZ is the number of cases for each reader, and COLONNADE_FUZZ_FROM the first.

import { mkdirSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createRandom } from 'colonnade'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { buildProgram } from '../../tools/built-program.ts'
import { type Files, mutateFiles } from './formats.ts'
import { Harness } from './harness.ts'
import { READERS } from './seeds.ts'

const { COLONNADE_FUZZ, COLONNADE_FUZZ_FROM, COLONNADE_LONG } = process.env
const CASES = Number(COLONNADE_FUZZ ?? (COLONNADE_LONG ? 2000 : 20))
const FROM = Number(COLONNADE_FUZZ_FROM ?? 0)

const program = await buildProgram(fileURLToPath(new URL('subject.ts', import.meta.url)))
const harness = new Harness(program.file)
afterAll(() => {
  harness.stop()
  return program.remove()
})

function keep(name: string, files: Files, detail: string): string {
  const folder = join(tmpdir(), 'colonnade-fuzz', name.replace(/\W+/g, '-'))
  mkdirSync(folder, { recursive: true })
  for (const [file, bytes] of Object.entries(files)) writeFileSync(join(folder, file), bytes)
  writeFileSync(join(folder, 'verdict.txt'), detail)
  return folder
}

test.for(READERS)('$name', { timeout: 120_000 + CASES * 1000 }, async ({ name, target, seeds }) => {
  for (const files of seeds) expect.soft(await harness.run(target, files)).toEqual({ outcome: 'accepted', detail: '' })

  const counts = { accepted: 0, refused: 0, failed: 0, bug: 0 }
  const bugs = new Map<string, string>()
  for (let number = FROM; number < FROM + CASES; number++) {
    const files = mutateFiles(createRandom(number), seeds[number % seeds.length])
    const { outcome, detail } = await harness.run(target, files)
    counts[outcome]++
    if (outcome !== 'bug') continue
    const place = /\n\s+at .*/.exec(detail)?.[0] ?? `${number % seeds.length} ${detail}`
    if (!bugs.has(place)) bugs.set(place, `${keep(`${name} ${number}`, files, detail)}\n${detail.slice(0, 700)}`)
  }
  if (COLONNADE_FUZZ) console.log(name, JSON.stringify(counts))
  expect(bugs.size, [...bugs.values()].join('\n\n')).toBe(0)
  expect(counts.refused).toBeGreaterThan(0)
  // Otherwise the damage is too crude to get past the first checks.
  if (CASES >= 200) expect(counts.accepted + counts.failed).toBeGreaterThan(CASES / 20)
})

test.each([
  ['loop', 'It hangs.'],
  ['hoard', 'too much memory'],
  ['reserve', 'too much memory'],
  ['slip', 'TypeError'],
  ['litter', 'It changed the world'],
])('a planted %s is found', async (fault, words) => {
  const limits = { loop: { mostSeconds: 0.5 }, hoard: { mostBytes: 2 ** 26 } }[fault]
  const strict = limits && new Harness(program.file, limits)
  onTestFinished(() => strict?.stop())
  const verdict = await (strict ?? harness).run('planted', { [fault]: new Uint8Array() })
  expect(verdict).toEqual({ outcome: 'bug', detail: expect.stringContaining(words) })
})
