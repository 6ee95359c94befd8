import { ColonnadeError, type ErrorCode, messageOf, show } from '../../ecs/errors.ts'

interface Details {
  line?: number
  column?: number
  cause?: unknown
}

/** An error whose message names its file already. */
export class FileError extends ColonnadeError {
  constructor(code: ErrorCode, file: string, problem: string, details: Details = {}) {
    const { line, column } = details
    const place = `${showFile(file)}${line === undefined ? '' : `, line ${line}`}${column ? `, column ${column}` : ''}`
    super(code, `${place}: ${problem}${/[.?!]$/.test(problem) ? '' : '.'}`, { cause: details.cause })
  }
}

/** Whatever a reader threw, as an error that names the file. */
export function asFileError(file: string, error: unknown): ColonnadeError {
  if (error instanceof FileError || hasCode(error, 'ABORTED')) return error as ColonnadeError
  const code = hasCode(error, 'LIMIT_EXCEEDED') ? 'LIMIT_EXCEEDED' : 'INVALID_ASSET'
  return new FileError(code, file, messageOf(error), { cause: error })
}

export function hasCode(error: unknown, code: ErrorCode): boolean {
  return error instanceof ColonnadeError && error.code === code
}

/** The end of a long path says more than its start. */
export function showFile(name: string): string {
  if (name.startsWith('data:')) return 'a data URL'
  return show(name.length > 78 ? `…${name.slice(-77)}` : name)
}
