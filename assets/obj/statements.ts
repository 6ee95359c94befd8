import { show } from '../../ecs/errors.ts'
import { showFile } from '../files/errors.ts'
import type { AssetFile } from '../reader.ts'
import { textBytes } from '../text/characters.ts'
import type { Syntax } from '../text/syntax.ts'
import { Tokenizer } from '../text/tokenizer.ts'

/** Of OBJ and MTL alike. Quotes are not tokens, since a name may hold an apostrophe or an inch mark. */
const SYNTAX: Syntax = {
  lineComments: ['#'],
  symbols: ['/'],
  signedNumbers: true,
  specialNumbers: true,
  ignoreCase: true,
  newlines: true,
  lineContinuation: true,
}

const MOST_UNKNOWN_NAMED = 8

export function tokenize(file: AssetFile): Tokenizer {
  return new Tokenizer(textBytes(file), SYNTAX, file)
}

/**
 * Calls `read` with `tokens` at the keyword of each line. It returns whether it knows the keyword, and if so has read
 * all of the statement. The first few keywords that it does not know get a warning each.
 */
export function readStatements(file: AssetFile, tokens: Tokenizer, read: () => boolean): void {
  const unknown = new Map<string, number>()
  while (tokens.next() !== 'end') {
    if (tokens.kind === 'newline') continue
    if (!read()) {
      if (unknown.size < MOST_UNKNOWN_NAMED && !unknown.has(tokens.text)) unknown.set(tokens.text, tokens.line)
      while (!tokens.isAtLineEnd) tokens.next()
    }
    if (!tokens.isAtLineEnd) tokens.next()
    if (!tokens.isAtLineEnd) throw tokens.unexpected('the end of the line')
  }
  for (const [word, line] of unknown) {
    file.warn(`${show(word)} statements are left out, the first on line ${line} of ${showFile(file.name)}.`)
  }
}

/** The rest of the line, without any quotes around it. Accents are composed, as systems differ on that. */
export function readName(tokens: Tokenizer): string {
  return tokens
    .restOfLine()
    .replace(/^"([^"]*)"$/, '$1')
    .normalize()
}
