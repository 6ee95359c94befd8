import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ROOT } from '../../tools/entries.ts'

/** Stands in for `npm install`, with the checkout's copies. */
export function linkPackages(project: string, names: readonly string[]): void {
  for (const name of names) {
    mkdirSync(dirname(join(project, 'node_modules', name)), { recursive: true })
    symlinkSync(join(ROOT, 'node_modules', name), join(project, 'node_modules', name), 'junction')
  }
}

/** Gives a project the dependencies that its engine declares, and no others. */
export function linkEngineDependencies(project: string): void {
  const { dependencies } = JSON.parse(readFileSync(join(project, 'node_modules/colonnade/package.json'), 'utf8'))
  linkPackages(project, Object.keys(dependencies))
}
