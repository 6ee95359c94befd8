/** How a text format is cut into tokens. With no settings, it is words and unsigned numbers between white space. */
export interface Syntax {
  /** What begins a comment that runs to the end of its line. */
  readonly lineComments?: readonly string[]
  /** What begins a comment, and what ends it. They do not nest. */
  readonly blockComment?: readonly [open: string, close: string]
  /** Tokens that need no space around them. The longest that fits is taken. */
  readonly symbols?: readonly string[]
  /** Each begins a string, which the same quote ends on the same line. */
  readonly quotes?: readonly string[]
  /** In strings, `\n`, `\r`, `\t` and `\0` are as in C, and any other character after a backslash is itself. */
  readonly escapes?: boolean
  /** A `+` or `-` belongs to the number that it touches. */
  readonly signedNumbers?: boolean
  /** `nan`, `inf` and `infinity` in any case, and Microsoft's `1.#INF`, `1.#IND`, `1.#QNAN` and `nan(ind)`. */
  readonly specialNumbers?: boolean
  /** `0x1f` and `1.5f`. */
  readonly cNumbers?: boolean
  /** Words match whatever the case of their ASCII letters. Ask for them in lower case. */
  readonly ignoreCase?: boolean
  /** The end of a line is a token, rather than space. */
  readonly newlines?: boolean
  /** A backslash at the end of a line joins the next one to it. */
  readonly lineContinuation?: boolean
}

/** Bytes that mean something other than part of a word. */
export interface Mark {
  readonly role: 'space' | 'newline' | 'continuation' | 'line-comment' | 'block-comment' | 'quote' | 'symbol'
  readonly bytes: Uint8Array
}

/** For each value of a byte, the marks that begin with it, longest first. */
export function marksOf(syntax: Syntax): readonly (readonly Mark[])[] {
  const controls = Array.from({ length: 33 }, (_, code) => String.fromCharCode(code))
  const roles: [Mark['role'], readonly string[] | undefined][] = [
    ['newline', ['\r\n', '\n', '\r']],
    // A byte-order mark may be anywhere in files that were joined, and no-break spaces come with pasted text.
    ['space', [...controls, '\ufeff', '\u00a0']],
    ['continuation', syntax.lineContinuation ? ['\\'] : []],
    ['line-comment', syntax.lineComments],
    ['block-comment', syntax.blockComment?.slice(0, 1)],
    ['quote', syntax.quotes],
    ['symbol', syntax.symbols],
  ]
  const encoder = new TextEncoder()
  const marks = roles.flatMap(([role, texts = []]) => texts.map((text) => ({ role, bytes: encoder.encode(text) })))
  marks.sort((a, b) => b.bytes.length - a.bytes.length)
  const table = Array.from({ length: 256 }, (): Mark[] => [])
  for (const mark of marks) table[mark.bytes[0]].push(mark)
  return table
}
