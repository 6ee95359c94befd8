import type { AssetFile } from '../reader.ts'
import { textBytes } from '../text/characters.ts'
import type { Syntax } from '../text/syntax.ts'
import { Tokenizer } from '../text/tokenizer.ts'
import { Any } from './any.ts'

const DEEPEST = 64
/** The name of the list that stands for a directive, until its file is read. */
export const INCLUDE = '#include'

const SYNTAX: Syntax = {
  lineComments: ['//'],
  blockComment: ['/*', '*/'],
  symbols: ['{', '}', '(', ')', '[', ']', ',', ';', '=', '::', ':'],
  quotes: ['"'],
  escapes: true,
  signedNumbers: true,
  specialNumbers: true,
  cNumbers: true,
}
const BRACKETS = ['{}', '()', '[]']
const CONSTANTS = /* @__PURE__ */ new Map<string, boolean | null>([
  ['true', true],
  ['false', false],
  ['nil', null],
  ['none', null],
  ['null', null],
])

/** The one value that a file holds. */
export function parseAny(file: AssetFile, folder: string): Any {
  const tokens = new Tokenizer(textBytes(file), SYNTAX, file)

  function locate(start: number): { line: number; column: number } {
    const { line, column } = Object.assign(new Tokenizer(tokens.bytes, SYNTAX, file), { start })
    return { line, column }
  }

  function readValue(depth: number): Any {
    const kind = tokens.next()
    const { start } = tokens
    const place = { file, folder, locate: () => locate(start) }
    if (kind === 'string') return new Any(place, tokens.text)
    if (kind === 'number') return new Any(place, tokens.value)
    let name = ''
    if (kind === 'word') {
      name = tokens.text
      while (tokens.accept('::')) {
        if (tokens.next() !== 'word') throw tokens.unexpected('a name')
        name += `::${tokens.text}`
      }
    } else tokens.unread()

    const closer = BRACKETS.find(([opener]) => tokens.accept(opener))?.[1]
    if (closer) return readContents(new Any(place, undefined, name), closer, depth + 1)
    if (name === '') throw tokens.unexpected('a value')
    const constant = CONSTANTS.get(name.toLowerCase())
    return new Any(place, constant === undefined ? name : constant)
  }

  /** Any brackets may hold a list or a table: only an `=` tells. */
  function readContents(owner: Any, closer: string, depth: number): Any {
    if (depth > DEEPEST) throw owner.error(`values are nested more than ${DEEPEST} deep`, 'LIMIT_EXCEEDED')
    while (!tokens.accept(closer)) {
      const first = readValue(depth)
      const isField = tokens.accept('=') || tokens.accept(':')
      if (isField ? owner.items.length > 0 : owner.fields.size > 0)
        throw first.error('values with names and values without cannot share brackets')
      if (isField) owner.fields.set(first.text(), readValue(depth))
      else owner.items.push(first)
      if (tokens.accept(closer)) break
      if (!tokens.accept(';') && !tokens.accept(',')) throw tokens.unexpected(`";", "," or "${closer}"`)
    }
    return owner
  }

  const root = readValue(0)
  if (!tokens.accept(';')) tokens.accept(',')
  if (tokens.next() !== 'end') throw tokens.unexpected('the end of the file')
  return root
}
