import { execFileSync, execSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inject, vi } from 'vitest'
import { ROOT } from '../../tools/entries.ts'

/** Unpacks what `npm pack` makes into `target`. The first worker to ask builds it, and any other waits. */
export async function unpackLibrary(target: string): Promise<void> {
  const folder = join(inject('scratch'), 'packed')
  const finished = `${folder}.finished`
  const isFirst = mkdirSync(folder, { recursive: true }) !== undefined
  if (isFirst) {
    try {
      execSync(`npm pack --silent --pack-destination "${folder}"`, { cwd: ROOT })
    } finally {
      writeFileSync(finished, '')
    }
  }
  await vi.waitUntil(() => existsSync(finished), { timeout: 300_000 })
  const [tarball] = readdirSync(folder)
  if (!tarball) throw new Error('npm pack failed in another test file.')
  mkdirSync(target, { recursive: true })
  execFileSync('tar', ['xzf', tarball, '-C', target, '--strip-components=1'], { cwd: folder })
}
