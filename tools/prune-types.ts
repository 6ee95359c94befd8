import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { ROOT } from './entries.ts'

// tsc declares every file that it compiles. The package keeps those that an entry's types lead to.
const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
const entries = Object.values<{ types: string }>(exports).map(({ types }) => join(ROOT, types))
const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] })

for (const name of readdirSync(join(ROOT, 'dist'), { recursive: true, encoding: 'utf8' })) {
  const file = join(ROOT, 'dist', name)
  if (name.endsWith('.d.ts') && !program.getSourceFile(file)) rmSync(file)
}
