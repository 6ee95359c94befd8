import { accessSync, constants, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import { ColonnadeError, messageOf, show } from '../../../ecs/errors.ts'

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Refuses a place where the picture could not go, before minutes are spent on it. Returns its format. */
export function checkOutput(path: string): 'png' | 'hdr' {
  const format = extname(path).slice(1).toLowerCase()
  if (format !== 'png' && format !== 'hdr') throw unwritable(path, 'its name must end in .png or .hdr')
  const folder = dirname(path)
  if (!isFolder(folder)) throw unwritable(path, `there is no folder ${show(folder)}`)
  if (isFolder(path)) throw unwritable(path, 'it is a folder')
  try {
    accessSync(folder, constants.W_OK)
  } catch {
    throw unwritable(path, 'its folder is read-only')
  }
  return format
}

/** Leaves the whole file, or what was there before. */
export function writeWhole(path: string, bytes: Uint8Array): void {
  const draft = join(dirname(path), `.colonnade-${process.pid}.part`)
  // With a listener, a signal cannot end the process between the two steps.
  const hold = () => {}
  for (const signal of STOP_SIGNALS) process.on(signal, hold)
  try {
    writeFileSync(draft, bytes)
    renameSync(draft, path)
  } catch (error) {
    rmSync(draft, { force: true })
    throw unwritable(path, messageOf(error))
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, hold)
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch {
    return false
  }
}

function unwritable(path: string, problem: string): ColonnadeError {
  return new ColonnadeError('INVALID_ARGUMENT', `Cannot write ${show(path)}: ${problem}.`)
}
