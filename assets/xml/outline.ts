import type { AssetFile } from '../reader.ts'
import { createLineCounter } from './lines.ts'

const MOST_DEPTH = 1000
const MOST_ELEMENTS = 2_000_000
const LONG_TEXT = 1024

const MARKUP = /* @__PURE__ */ anyOf(
  /<!--.*?-->/,
  /<!\[CDATA\[.*?\]\]>/,
  /<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>/,
  /<\?.*?\?>/,
  /<(?![!?])[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>/,
)

/** A document without its long runs of text. */
export interface Outline {
  /** Each run is replaced by a processing instruction of as many lines. */
  readonly markup: string
  /** The runs, by where their stand-ins start in `markup`. */
  readonly runs: ReadonlyMap<number, string>
  /** Whether the text ran out with elements still open, and not at the end of its root. */
  readonly isCutShort: boolean
}

/**
 * Makes a document safe to parse. The parser recurses into elements, and to word an error it takes some 30 bytes for
 * each character of the longest line, which in a model can be 100 MB of numbers. So this bounds the nesting, and lifts
 * the bulk out. Whatever is malformed is left for the parser to name.
 */
export function outline(file: AssetFile, text: string): Outline {
  const pattern = new RegExp(MARKUP, 'sy')
  const runs = new Map<number, string>()
  let markup = ''
  let copied = 0
  let depth = 0
  let elements = 0
  let root = ''
  let last = ''

  for (let start = text.indexOf('<'); start >= 0; start = text.indexOf('<', pattern.lastIndex)) {
    pattern.lastIndex = start
    last = pattern.exec(text)?.[0] ?? ''
    if (last === '') break
    if (last[1] === '/') depth--
    else if (last[1] !== '!' && last[1] !== '?') {
      if (elements++ === 0) root = last.slice(1, last.search(/[\s/>]/))
      if (!last.endsWith('/>')) depth++
    }
    if (depth > MOST_DEPTH || elements > MOST_ELEMENTS) {
      const problem = depth > MOST_DEPTH ? `nested more than ${MOST_DEPTH} deep` : `more than ${MOST_ELEMENTS} in all`
      throw file.error(`its elements are ${problem}`, { line: createLineCounter(text)(start), code: 'LIMIT_EXCEEDED' })
    }

    const next = text.indexOf('<', pattern.lastIndex)
    if (next - pattern.lastIndex < LONG_TEXT || depth <= 0) continue
    const run = text.slice(pattern.lastIndex, next)
    if (run.includes('&')) continue
    markup += text.slice(copied, pattern.lastIndex)
    runs.set(markup.length, run)
    markup += `<?run ${'\n'.repeat(createLineCounter(run)(run.length) - 1)}?>`
    copied = next
  }
  return { markup: markup + text.slice(copied), runs, isCutShort: depth > 0 && !text.trimEnd().endsWith(`</${root}>`) }
}

function anyOf(...patterns: RegExp[]): string {
  return patterns.map((pattern) => pattern.source).join('|')
}
