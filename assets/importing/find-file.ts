import { hasCode } from '../files/errors.ts'
import type { AssetFile } from '../reader.ts'

export interface FoundFile {
  /** From the file that is imported. */
  readonly path: string
  readonly file: AssetFile
}

/** The first of these paths that leads to a file. */
export async function findFile(owner: AssetFile, paths: readonly string[]): Promise<FoundFile | undefined> {
  for (const path of paths) {
    try {
      return { path, file: await owner.sideFile(path) }
    } catch (error) {
      if (!hasCode(error, 'ASSET_NOT_FOUND')) throw error
    }
  }
}

/** `path` as seen from `folder`, with no `.` or needless `..`, so that a file has one spelling. */
export function joinPath(folder: string, path: string): string {
  const tidy = path.trim().replaceAll('\\', '/')
  const whole = tidy.startsWith('/') || folder === '' ? tidy : `${folder}/${tidy}`
  const steps: string[] = []
  for (const step of whole.split('/')) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop()
    else if (step !== '.' && step !== '') steps.push(step)
  }
  return (whole.startsWith('/') ? '/' : '') + steps.join('/')
}
