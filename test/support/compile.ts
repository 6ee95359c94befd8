import { dirname, join } from 'node:path'
import ts from 'typescript'
import { ROOT } from '../../tools/entries.ts'

export const readConfig = (path) => ts.getParsedCommandLineOfConfigFile(join(ROOT, path), {}, ts.sys)

// Parsing the engine and the standard library is most of a program's cost, so programs share their files.
const parsed = new Map<string, ts.SourceFile>()

/** The compile errors in `roots`, under the project's options with these changes. `texts` are files that are on no disk. */
export function compileErrors(roots: string[], changes: ts.CompilerOptions = {}, texts = new Map<string, string>()) {
  const options = { ...readConfig('tsconfig.json').options, ...changes }
  const host = ts.createCompilerHost(options)
  const { getSourceFile } = host
  const folders = new Set([...texts.keys()].map(dirname))
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors
  host.readFile = (file) => texts.get(file) ?? ts.sys.readFile(file)
  host.fileExists = (file) => texts.has(file) || ts.sys.fileExists(file)
  host.directoryExists = (folder) => folders.has(folder) || ts.sys.directoryExists(folder)
  host.getSourceFile = (file, ...rest) => {
    if (!parsed.has(file)) parsed.set(file, getSourceFile(file, ...rest))
    return parsed.get(file)
  }
  const program = ts.createProgram(roots, options, host)
  const problems = roots.flatMap((root) => ts.getPreEmitDiagnostics(program, program.getSourceFile(root)))
  return ts.formatDiagnostics(problems, host)
}
