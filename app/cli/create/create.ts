import { basename, resolve } from 'node:path'
import type { Command } from '../command.ts'
import { type Files, type Manifest, readManifest, readOwnFile, readOwnFolder } from '../installation.ts'
import { packageTarball } from './tarball.ts'
import { writeFolder } from './write-folder.ts'

export const create: Command = {
  name: 'create',
  summary: 'Write a starter game into DIR, which must be new or empty',
  operand: 'DIR',
  options: {},
  async run({ file: folder }) {
    const engine = readManifest()
    // A copy in the project resolves wherever this engine came from, and after it has gone.
    const tarball = `vendor/colonnade-${engine.version}.tgz`
    const files = readOwnFolder('starter')
      .set(tarball, packEngine(engine))
      .set('package.json', toJson(projectManifest(folder, tarball, engine)))
      // npm packs no file of this name.
      .set('.gitignore', 'node_modules/\ndist/\n')
    writeFolder(folder, files)
    return [`Wrote a starter game to ${folder}. In that folder, run:`, '', '  npm install', '  npm start']
  },
}

function projectManifest(folder: string, tarball: string, { devDependencies: { typescript, vite } }: Manifest): object {
  const words = basename(resolve(folder))
    .toLowerCase()
    .match(/[a-z\d]+/g)
  return {
    name: words?.join('-') ?? 'game',
    private: true,
    type: 'module',
    scripts: { start: 'vite', build: 'tsc && vite build', preview: 'vite preview' },
    dependencies: { colonnade: `file:${tarball}` },
    devDependencies: { typescript, vite },
  }
}

/** What `npm pack` would make, less the scripts: it is built already, and npm would ask whether they may run. */
function packEngine(engine: Manifest): Uint8Array {
  const files: Files = new Map([['package.json', toJson({ ...engine, scripts: undefined })]])
  for (const name of ['LICENSE', 'README.md']) files.set(name, readOwnFile(name))
  for (const folder of engine.files) {
    for (const [path, contents] of readOwnFolder(folder)) files.set(`${folder}/${path}`, contents)
  }
  return packageTarball(files)
}

function toJson(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`
}
