import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

/** What the commands read of the engine's package.json. */
export interface Manifest {
  readonly version: string
  readonly files: readonly string[]
  readonly devDependencies: Readonly<Record<string, string>>
}

/** Contents, by paths with forward slashes. */
export type Files = Map<string, Uint8Array | string>

/** The folder of the engine that is running: a checkout, or an installed package. */
function root(): string {
  // From dist/app/cli, where this runs.
  return join(fileURLToPath(import.meta.url), '../../../..')
}

export function readOwnFile(path: string): Buffer {
  return readFileSync(join(root(), path))
}

export function readManifest(): Manifest {
  return JSON.parse(readOwnFile('package.json').toString())
}

/** All the files below one of the engine's folders, in order of their paths within it. */
export function readOwnFolder(folder: string): Files {
  const paths = readdirSync(join(root(), folder), { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(root(), folder, path)).isFile())
    .map((path) => path.replaceAll(sep, '/'))
  return new Map(paths.sort().map((path) => [path, readOwnFile(join(folder, path))]))
}
