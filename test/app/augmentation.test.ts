import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, onTestFinished, test } from 'vitest'
import { ROOT } from '../../tools/entries.ts'
import { compileErrors, readConfig } from '../support/compile.ts'
import { longTest } from '../support/long.ts'

const FIXTURES = ['augmentation', 'augmentation-audio'].map((name) => join(ROOT, `test/app/${name}.fixture.ts`))

/** The fixtures' compile errors against the engine in `folder`. Declarations merge in the order met, so both are tried. */
function problemsWith(folder, extension) {
  const paths = {
    colonnade: [join(folder, `index${extension}`)],
    'colonnade/audio': [join(folder, `systems/sound/index${extension}`)],
  }
  return [FIXTURES, FIXTURES.toReversed()].map((roots) => compileErrors(roots, { types: [], paths })).join('')
}

test("a game's payloads and steps join the engine's, in the source", () => {
  expect(problemsWith(ROOT, '.ts')).toBe('')
})

longTest("a game's payloads and steps join the engine's, in the built declarations", () => {
  // Built as `npm run build` does, but not into dist, which the package's tests rewrite meanwhile.
  const outDir = mkdtempSync(join(tmpdir(), 'colonnade-types-'))
  onTestFinished(() => rmSync(outDir, { recursive: true }))
  const { fileNames, options } = readConfig('tools/tsconfig.types.json')
  expect(ts.createProgram(fileNames, { ...options, outDir }).emit().emitSkipped).toBe(false)
  expect(problemsWith(outDir, '.d.ts')).toBe('')
})
