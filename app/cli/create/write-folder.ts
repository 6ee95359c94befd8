import { closeSync, lstatSync, mkdirSync, openSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { ColonnadeError, messageOf, show } from '../../../ecs/errors.ts'
import type { Files } from '../installation.ts'

/** Fills a folder that is new or empty. If that fails, what was made is removed, new parent folders included. */
export function writeFolder(name: string, files: Files): void {
  const folder = resolve(name)
  const made: string[] = []
  function makeFolder(path: string): void {
    if (exists(path)) return
    if (dirname(path) !== path) makeFolder(dirname(path))
    mkdirSync(path)
    made.push(path)
  }

  try {
    makeFolder(folder)
    if (readdirSync(folder).length > 0) throw new Error('it is not empty. Name a new folder, or an empty one.')
    for (const [path, contents] of files) {
      const file = join(folder, path)
      makeFolder(dirname(file))
      // Opened apart from writing, so that a full disk leaves no part of it, and another's file is never taken as ours.
      closeSync(openSync(file, 'wx'))
      made.push(file)
      writeFileSync(file, contents)
    }
  } catch (cause) {
    for (const path of made.reverse()) rmSync(path, { recursive: true, force: true })
    const problem = (cause as NodeJS.ErrnoException).code === 'ENOTDIR' ? 'a file is in the way.' : messageOf(cause)
    throw new ColonnadeError('INVALID_ARGUMENT', `Cannot create a project in ${show(name)}: ${problem}`, { cause })
  }
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined
}
