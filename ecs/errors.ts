/** Every way in which the engine refuses. The codes are stable; docs/errors.md explains each. */
export type ErrorCode =
  | 'ABORTED'
  | 'ASSET_NOT_FOUND'
  | 'CAPACITY_FULL'
  | 'DEAD_ENTITY'
  | 'DISPOSED'
  | 'DUPLICATE_COMPONENT'
  | 'DUPLICATE_PASS'
  | 'DUPLICATE_PLUGIN'
  | 'DUPLICATE_SYSTEM'
  | 'GL_ERROR'
  | 'HANDLER_FAILED'
  | 'INVALID_ARGUMENT'
  | 'INVALID_ASSET'
  | 'INVALID_CLIP'
  | 'INVALID_GEOMETRY'
  | 'INVALID_NOISE'
  | 'INVALID_SCHEMA'
  | 'INVALID_SEQUENCE'
  | 'INVALID_VALUE'
  | 'JOIN_REFUSED'
  | 'KERNEL_MEMORY_FULL'
  | 'LIMIT_EXCEEDED'
  | 'LISTEN_FAILED'
  | 'MISSING_COMPONENT'
  | 'MISSING_PACKAGE'
  | 'MISSING_PLUGIN'
  | 'MISSING_RESOURCE'
  | 'NESTED_STEP'
  | 'NO_WEBGL2'
  | 'NOT_FINITE'
  | 'ORDER_CYCLE'
  | 'PARENT_CYCLE'
  | 'PASS_FAILED'
  | 'PHASE_CONFLICT'
  | 'PHYSICS_NOT_LOADED'
  | 'PROTOCOL_MISMATCH'
  | 'REPLAY_DIVERGED'
  | 'REQUIRED_COMPONENT'
  | 'SAVE_CORRUPT'
  | 'SAVE_MISMATCH'
  | 'SAVE_TOO_NEW'
  | 'SAVE_TRUNCATED'
  | 'SCENE_FAILED'
  | 'SEQUENCE_FAILED'
  | 'SERVER_UNREACHABLE'
  | 'SHADER_FAILED'
  | 'SOUND_FAILED'
  | 'STORAGE_FAILED'
  | 'SYSTEM_FAILED'
  | 'UNKNOWN_ACTION'
  | 'UNKNOWN_CLIP'
  | 'UNKNOWN_COMPONENT'
  | 'UNKNOWN_CONTROL'
  | 'UNKNOWN_FIELD'
  | 'UNKNOWN_JOINT'
  | 'UNKNOWN_PASS'
  | 'UNKNOWN_SOUND'
  | 'UNKNOWN_SYSTEM'
  | 'UNKNOWN_TARGET'
  | 'UNSAVEABLE'
  | 'UNSUPPORTED_ASSET'
  | 'VIDEO_FAILED'
  | 'WEBCAM_UNAVAILABLE'
  | 'WRONG_MOMENT'
  | 'ZERO_LENGTH_LOOP'

/** The one error that the engine throws. Branch on `code`; the message names the offender and the remedy. */
export class ColonnadeError extends Error {
  override readonly name = 'ColonnadeError'
  readonly code: ErrorCode

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options)
    this.code = code
  }
}

const LONGEST_SHOWN = 80

/** A user's value as it may appear in a message: short, quoted, and free of control characters. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value)
  }
  if (Array.isArray(value) || value instanceof Float32Array) {
    const items = Array.from(value.slice(0, 4), (item) => (Array.isArray(item) ? '[…]' : show(item)))
    return `[${items.join(', ')}${value.length > 4 ? ', …' : ''}]`
  }
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : show(error)
}

/** The sentence that follows an unknown name: the nearest known one if any is near, else what there is. */
export function suggest(name: unknown, known: Iterable<string>): string {
  const candidates = [...known]
  const wanted = String(name).slice(0, LONGEST_SHOWN).toLowerCase()
  let nearest: string | undefined
  let least = Math.max(2, wanted.length / 2) + 1
  for (const candidate of candidates) {
    const distance = editDistance(wanted, candidate.toLowerCase())
    if (distance < least && distance < Math.max(wanted.length, candidate.length)) {
      least = distance
      nearest = candidate
    }
  }
  if (nearest !== undefined) return `Did you mean ${show(nearest)}?`
  if (candidates.length === 0) return 'There are none.'
  return `Known: ${candidates.slice(0, 12).map(show).join(', ')}${candidates.length > 12 ? ', …' : '.'}`
}

/** Levenshtein distance, one row of the table at a time. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column)
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1]
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1)))
    }
    above = row
  }
  return above[b.length]
}

interface NumberRule {
  min?: number
  /** An exclusive lower bound. */
  above?: number
  max?: number
  integer?: boolean
}

/** Returns `value` if it is a finite number within the rule. `label` names it in the error. */
export function checkNumber(label: string, value: unknown, rule: NumberRule = {}): number {
  const { min = -Infinity, above = -Infinity, max = Infinity, integer = false } = rule
  if (typeof value === 'number' && Number.isFinite(value) && value >= min && value > above && value <= max) {
    if (!integer || Number.isInteger(value)) return value
  }
  const bounds = [
    min > -Infinity && `at least ${min}`,
    above > -Infinity && `above ${above}`,
    max < Infinity && `at most ${max}`,
  ].filter(Boolean)
  const wanted = `${integer ? 'a whole' : 'a finite'} number${bounds.length > 0 ? `, ${bounds.join(' and ')}` : ''}`
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} must be ${wanted}; got ${show(value)}.`)
}

/** Returns `value` if it is one of `choices`. */
export function checkChoice<Choice extends string>(label: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} cannot be ${show(value)}. ${suggest(value, choices)}`)
}

/** Refuses an options object with a key that is not in `known`, which would otherwise be silently ignored. */
export function checkOptions(owner: string, options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new ColonnadeError('INVALID_ARGUMENT', `${owner} takes an object of options; got ${show(options)}.`)
  }
  for (const key in options) {
    if (known.includes(key)) continue
    throw new ColonnadeError('INVALID_ARGUMENT', `${owner} has no option ${show(key)}. ${suggest(key, known)}`)
  }
}

/** Refuses anything but a list or `undefined`: JavaScript callers easily give one bare item. */
export function checkList(label: string, list: unknown): void {
  if (list === undefined || Array.isArray(list)) return
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} must be a list; got ${show(list)}.`)
}

/** Returns `name` if it is a string with something in it. */
export function checkName(owner: string, name: unknown): string {
  if (typeof name === 'string' && name !== '') return name
  throw new ColonnadeError('INVALID_ARGUMENT', `${owner} needs a name; got ${show(name)}.`)
}
