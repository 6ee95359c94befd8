import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'

export const ROOT = resolve(import.meta.dirname, '..')

const manifest: { exports: Record<string, { default: string }> } = JSON.parse(
  readFileSync(resolve(ROOT, 'package.json'), 'utf8'),
)

/** The source file behind each import path of the package, such as `colonnade/devtools`. */
export const ENTRIES: ReadonlyMap<string, string> = new Map(
  Object.entries(manifest.exports).map(([subpath, target]) => [
    `colonnade${subpath.slice(1)}`,
    resolve(ROOT, target.default.replace('./dist/', '').replace(/\.js$/, '.ts')),
  ]),
)
