import { show } from '../../ecs/errors.ts'
import { decodeText } from '../files/text.ts'
import type { AssetFile } from '../reader.ts'
import { BACKSLASH, isLineBreak, LINE_FEED, RETURN, SPACE, spells, toLowerCase } from './characters.ts'
import { NumberScanner } from './number-scanner.ts'
import { type Mark, marksOf, type Syntax } from './syntax.ts'

/** A number is one only if it fills the token: `3d` and `1,5` are words. */
export type TokenKind = 'word' | 'number' | 'string' | 'symbol' | 'newline' | 'end'

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', 0: '\0' }

/**
 * A cursor over the tokens of a text format. It reads bytes, so a file may be longer than a string can be, or go on in
 * binary. The token is the tokenizer's own state: nothing is allocated until its `text` is asked for.
 */
export class Tokenizer {
  kind: TokenKind = 'newline'
  /** The token's first byte, and the one after its last. */
  start = 0
  end = 0
  readonly bytes: Uint8Array
  private readonly syntax: Syntax
  private readonly file: Pick<AssetFile, 'error'>
  private readonly marks: readonly (readonly Mark[])[]
  private readonly numbers: NumberScanner
  /** Lines are counted only when asked for, onwards from the last answer. */
  private readonly counted = { offset: 0, line: 1, lineStart: 0 }

  constructor(bytes: Uint8Array, syntax: Syntax, file: Pick<AssetFile, 'error'>) {
    this.bytes = bytes
    this.syntax = syntax
    this.file = file
    this.marks = marksOf(syntax)
    this.numbers = new NumberScanner(bytes, syntax)
  }

  /** A number's value. */
  get value(): number {
    return this.numbers.value
  }

  /** The token as it is written; of a string, what it holds. */
  get text(): string {
    const text = decodeText(this.bytes.subarray(this.start, this.end))
    if (this.kind !== 'string') return text
    const inside = text.slice(1, -1)
    return this.syntax.escapes ? inside.replace(/\\(.)/gs, (_, char) => ESCAPES[char] ?? char) : inside
  }

  /** From 1. */
  get line(): number {
    return this.countLines().line
  }

  /** From 1, in characters. */
  get column(): number {
    return decodeText(this.bytes.subarray(this.countLines().lineStart, this.start)).length + 1
  }

  get isAtLineEnd(): boolean {
    return this.kind === 'newline' || this.kind === 'end'
  }

  /** Moves to the next token. */
  next(): TokenKind {
    this.kind = this.scan()
    return this.kind
  }

  /** Has `next` give this token again. */
  unread(): void {
    this.end = this.start
  }

  /** Whether the token is this ASCII word or symbol. */
  is(word: string): boolean {
    if (this.end - this.start !== word.length) return false
    for (let index = 0; index < word.length; index++) {
      const byte = this.bytes[this.start + index]
      if ((this.syntax.ignoreCase ? toLowerCase(byte) : byte) !== word.charCodeAt(index)) return false
    }
    return true
  }

  /** Moves to the next token only if it is this word or symbol. */
  accept(word: string): boolean {
    this.next()
    if (this.is(word)) return true
    this.unread()
    return false
  }

  /** The next token, which must be a number that a 32-bit float can hold. `what` names it in the error. */
  nextFloat(what: string): number {
    if (this.next() !== 'number' || !Number.isFinite(Math.fround(this.value))) throw this.unexpected(what)
    return this.value
  }

  /** The next token, which must be a whole number from `min` to `max`. */
  nextInteger(what: string, min: number, max = Infinity): number {
    this.next()
    const { value } = this
    if (this.kind === 'number' && Number.isInteger(value) && value >= min && value <= max) return value
    throw this.unexpected(`${what}, a whole number from ${min}${max < Infinity ? ` to ${max}` : ' up'}`)
  }

  /**
   * What follows the token on its line, trimmed, as one word: a name or a path. Names such as `Material #25` are
   * common, so here a comment needs space on both sides of its mark.
   */
  restOfLine(): string {
    const { bytes } = this
    this.kind = 'word'
    this.start = this.end
    while (this.end < bytes.length && !isLineBreak(bytes[this.end])) {
      const mark = this.markAt(this.end)
      const after = this.end + (mark?.bytes.length ?? 1)
      if (mark?.role === 'line-comment' && bytes[this.end - 1] <= SPACE && (bytes[after] ?? SPACE) <= SPACE) break
      this.end = mark?.role === 'continuation' ? this.skip(mark, this.end) : after
    }
    return this.text.replace(/\\[ \t]*(\r\n?|\n)/g, ' ').trim()
  }

  /** An error to throw, which names the file and the token's line. */
  error(problem: string): Error {
    return this.file.error(problem, { line: this.line })
  }

  /** An error that says what should have stood in the token's place. */
  unexpected(wanted: string): Error {
    if (this.isAtLineEnd) return this.error(`expected ${wanted}, but the ${this.kind === 'end' ? 'file' : 'line'} ends`)
    const { text } = this
    const remedy = /^[-+]?\d+,\d+(e[-+]?\d+)?$/i.test(text) ? '. Write decimals with a point, not a comma' : ''
    return this.error(`expected ${wanted}, but column ${this.column} has ${show(text)}${remedy}`)
  }

  private scan(): TokenKind {
    const { bytes } = this
    for (let at = this.end; at < bytes.length; ) {
      this.start = at
      const mark = this.markAt(at)
      if (mark === undefined || mark.role === 'symbol') {
        // A number goes first, as it may begin with a sign or a point that is otherwise a symbol.
        this.end = this.numbers.scan(at)
        if (this.end >= 0 && this.endsWord(this.end)) return 'number'
      }
      if (mark === undefined) {
        while (!this.endsWord(at)) at++
        this.end = at
        return 'word'
      }
      at = this.skip(mark, at)
      this.end = at
      if (mark.role === 'symbol') return 'symbol'
      if (mark.role === 'quote') return 'string'
      if (mark.role === 'newline' && this.syntax.newlines) return 'newline'
    }
    this.start = bytes.length
    this.end = bytes.length
    return 'end'
  }

  private endsWord(at: number): boolean {
    return at >= this.bytes.length || this.bytes[at] <= SPACE || this.markAt(at) !== undefined
  }

  private markAt(at: number): Mark | undefined {
    const { bytes } = this
    const marks = this.marks[bytes[at]]
    for (let index = 0; index < marks.length; index++) {
      const mark = marks[index]
      let matched = 1
      while (matched < mark.bytes.length && bytes[at + matched] === mark.bytes[matched]) matched++
      if (matched === mark.bytes.length && (mark.role !== 'continuation' || this.isLastOnLine(at))) return mark
    }
    return undefined
  }

  private isLastOnLine(at: number): boolean {
    for (let after = at + 1; this.bytes[after] <= SPACE; after++) if (isLineBreak(this.bytes[after])) return true
    return false
  }

  /** Where the thing that `mark` begins at `at` ends. */
  private skip(mark: Mark, at: number): number {
    const after = at + mark.bytes.length
    switch (mark.role) {
      case 'line-comment':
        return this.endOfLine(after)
      case 'block-comment':
        return this.endOfBlockComment(after)
      case 'quote':
        return this.endOfString(after, mark.bytes[0])
      case 'continuation': {
        const end = this.endOfLine(after)
        return end + (spells(this.bytes, end, '\r\n') ? 2 : 1)
      }
      default:
        return after
    }
  }

  private endOfLine(from: number): number {
    let at = from
    while (at < this.bytes.length && !isLineBreak(this.bytes[at])) at++
    return at
  }

  private endOfBlockComment(from: number): number {
    const close = this.syntax.blockComment?.[1].toLowerCase() ?? ''
    for (let at = from; at < this.bytes.length; at++) if (spells(this.bytes, at, close)) return at + close.length
    throw this.error(`a comment is never closed with ${show(close)}`)
  }

  private endOfString(from: number, quote: number): number {
    const { bytes } = this
    for (let at = from; at < bytes.length && !isLineBreak(bytes[at]); at++) {
      if (bytes[at] === quote) return at + 1
      if (bytes[at] === BACKSLASH && this.syntax.escapes) at++
    }
    throw this.error(`the string at column ${this.column} is not closed on its line`)
  }

  private countLines(): { line: number; lineStart: number } {
    const { bytes, counted } = this
    for (; counted.offset < this.start; counted.offset++) {
      const byte = bytes[counted.offset]
      if (byte !== LINE_FEED && (byte !== RETURN || bytes[counted.offset + 1] === LINE_FEED)) continue
      counted.line++
      counted.lineStart = counted.offset + 1
    }
    return counted
  }
}
