import type { Node } from 'jsonc-parser'
import { ColonnadeError, checkOptions, type ErrorCode, messageOf, show } from '../../ecs/errors.ts'
import { FileError } from '../files/errors.ts'
import { positionAt } from '../files/json.ts'
import type { OpenFile } from '../open-file.ts'
import { type Fields, isPlain } from '../values/value.ts'

type Step = string | number

/** A file of scene data. What an importer made has no text. */
export interface Origin {
  readonly file: OpenFile
  readonly source?: { readonly text: string; readonly tree: Node }
}

/** How tracks, noise graphs and sequences say where in their data a fault is. */
const INNER_PATH = /(?:Track\.data|\bgraph|^At "(?:[^"\\]|\\.)*")((?:\.\w+|\[\d+\])*)/

/** A value in scene data, which knows where it stands. */
export class Place {
  readonly value: unknown
  readonly origin: Origin
  readonly key: string
  private readonly path: readonly Step[]

  constructor(value: unknown, origin: Origin, path: readonly Step[] = []) {
    this.value = value
    this.origin = origin
    this.path = path
    this.key = String(path.at(-1))
  }

  get isGiven(): boolean {
    return this.value !== undefined
  }

  at(step: Step): Place {
    const holder = Object(this.value)
    return new Place(Object.hasOwn(holder, step) ? holder[step] : undefined, this.origin, [...this.path, step])
  }

  /** The items of a list, which may be left out. */
  items(): Place[] {
    if (!this.isGiven) return []
    if (!Array.isArray(this.value)) throw this.expected('a list')
    return this.value.map((_, index) => this.at(index))
  }

  /** The fields of an object, which may be left out. With `known`, it may have no others. */
  fields(known?: readonly string[], owner = 'It'): Place[] {
    if (!this.isGiven) return []
    if (!isPlain(this.value)) throw this.expected('an object')
    if (known) this.attempt(() => checkOptions(owner, this.value as Fields, known))
    return Object.keys(this.value)
      .map((key) => this.at(key))
      .filter((field) => field.isGiven)
  }

  text(): string {
    if (typeof this.value === 'string' && this.value !== '') return this.value
    throw this.expected('a string that is not empty')
  }

  /** Runs one of the engine's own checks on this value, and gives its error a place. */
  attempt<Result>(check: () => Result): Result {
    try {
      return check()
    } catch (cause) {
      if (cause instanceof FileError) throw cause
      const isLimit = cause instanceof ColonnadeError && cause.code === 'LIMIT_EXCEEDED'
      throw this.error(messageOf(cause), isLimit ? 'LIMIT_EXCEEDED' : 'INVALID_ASSET', cause)
    }
  }

  expected(wanted: string): FileError {
    const subject = typeof this.path.at(-1) === 'string' ? show(this.key) : 'It'
    return this.error(`${subject} must be ${wanted}; got ${show(this.value)}`)
  }

  /** With a `cause`, the place is narrowed to what its message speaks of. */
  error(problem: string, code: ErrorCode = 'INVALID_ASSET', cause?: unknown): FileError {
    const { file, source } = this.origin
    if (!source) return new FileError(code, file.name, `At ${this.path.join('.') || 'the top'}: ${problem}`, { cause })
    const inner = cause ? (INNER_PATH.exec(problem)?.[1].match(/\w+/g) ?? []) : []
    const holder = descend(source.tree, [...this.path, ...inner])
    const node = (cause ? findMentioned(holder, problem) : undefined) ?? holder
    const { offset } = node.parent?.type === 'property' ? node.parent : node
    return new FileError(code, file.name, problem, { ...positionAt(source.text, offset), cause })
  }
}

/** Follows a path as far as it leads. */
function descend(root: Node, path: readonly Step[]): Node {
  let node = root
  for (const step of path) {
    const next =
      node.type === 'array'
        ? node.children?.[Number(step)]
        : node.children?.find((property) => property.children?.[0].value === step)?.children?.[1]
    if (!next) break
    node = next
  }
  return node
}

/** The nearest key below `holder` that a message quotes, or failing that, the nearest string. */
function findMentioned(holder: Node, message: string): Node | undefined {
  const [complaint] = message.replace(/^At "[^:]*:/, '').split(/ Did you mean | Known: /)
  const below = [holder]
  for (const node of below) for (const child of node.children ?? []) below.push(child)
  const quoted = below.filter(({ type, value }) => type === 'string' && complaint.includes(show(value)))
  const isKey = (node: Node) => node.parent?.type === 'property' && node.parent.children?.[0] === node
  const lastMention = (node: Node) => complaint.lastIndexOf(show(node.value))
  const keys = quoted.filter(isKey)
  return (keys.length > 0 ? keys : quoted).sort((a, b) => lastMention(b) - lastMention(a))[0]
}
