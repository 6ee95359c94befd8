import { ColonnadeError, type ErrorCode } from '../../ecs/errors.ts'

export interface Line {
  /** Such as `water.glsl:12`. */
  readonly place: string
  /** As it was written, but for comments. */
  readonly text: string
}

export function fail(line: Line, message: string, code: ErrorCode = 'SHADER_FAILED'): never {
  throw new ColonnadeError(code, describe(line, message))
}

export function describe({ place, text }: Line, message: string): string {
  return `${place}: ${message}\n    ${text.trim().slice(0, 200)}`
}

/** The name and the argument of a directive. Any other line has neither. */
export function directiveOf(text: string): [name?: string, argument?: string] {
  const match = /^\s*#\s*(\w+)(.*)/.exec(text)
  return match ? [match[1], match[2].trim()] : []
}
