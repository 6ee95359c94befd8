import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Vitest's global setup: a folder that all of a run's workers share. */
export function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'colonnade-tests-'))
  provide('scratch', folder)
  return () => rmSync(folder, { recursive: true })
}
