import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../entries.ts'
import { findFaults } from './faults.ts'
import { reportOn } from './report.ts'
import { readSurface } from './surface.ts'

// Writes api/ from the package in dist/.
const surface = readSurface(ROOT)
const report = await reportOn(surface)
const folder = join(ROOT, 'api')
rmSync(folder, { recursive: true, force: true })
mkdirSync(folder)
for (const [name, text] of report) writeFileSync(join(folder, name), text)

for (const fault of findFaults(surface)) {
  console.error(fault)
  process.exitCode = 1
}
