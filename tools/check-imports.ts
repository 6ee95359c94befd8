import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './entries.ts'
import { CHECKED_FOLDERS, findViolations } from './import-rules.ts'

function filesIn(entry: string): string[] {
  if (entry.endsWith('.ts')) return [entry]
  const names = readdirSync(join(ROOT, entry), { recursive: true, encoding: 'utf8' })
  return names.filter((name) => name.endsWith('.ts')).map((name) => `${entry}/${name.replaceAll('\\', '/')}`)
}

const files = CHECKED_FOLDERS.filter((entry) => existsSync(join(ROOT, entry))).flatMap(filesIn)
const violations = findViolations(new Map(files.map((file) => [file, readFileSync(join(ROOT, file), 'utf8')])))
for (const violation of violations) console.error(violation)
console.log(`Import rules: ${files.length} files, ${violations.length} violations.`)
process.exitCode = violations.length > 0 ? 1 : 0
