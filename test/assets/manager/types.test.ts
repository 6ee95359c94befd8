import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url))

test('assets and settings get their types from what is declared, and each slip in the fixture is a compile error', () => {
  const { config } = ts.readConfigFile(pathOf('../../../tsconfig.json'), ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, pathOf('../../..'))
  const fixture = pathOf('types.fixture.ts')
  const program = ts.createProgram([fixture], { ...options, types: [] })
  const diagnostics = ts.getPreEmitDiagnostics(program, program.getSourceFile(fixture))
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options))).toBe('')
})
