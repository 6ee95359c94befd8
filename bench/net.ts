import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { buildProgram } from '../tools/built-program.ts'
import { ROOT } from '../tools/entries.ts'

const { values } = parseArgs({ options: { smoke: { type: 'boolean' }, profile: { type: 'string' } } })
const program = await buildProgram(join(ROOT, 'bench/net/main.ts'))
const profiling = values.profile ? ['--cpu-prof', `--cpu-prof-dir=${values.profile}`] : []
const { status } = spawnSync(process.execPath, [...profiling, program.file, values.smoke ? 'smoke' : 'full'], {
  stdio: 'inherit',
  timeout: 300_000,
})
await program.remove()
process.exitCode = status ?? 1
