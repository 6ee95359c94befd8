// Quotes are matched too, so that the slashes of a path or a description start no comment. As in GLSL, a
// backslash carries a line comment on to the next line.
const QUOTE_OR_COMMENT = /"[^"\n]*"|\/\/.*?(?=(?<!\\)\n|$)|\/\*.*?\*\/|(\/\*).*/gs

/** The text with LF line ends and no comments, every line at its old number. One that is never closed leaves its `/*`. */
export function stripComments(text: string): string {
  return text
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(QUOTE_OR_COMMENT, (match, unclosed?: string) => {
      return unclosed ?? (match[0] === '"' ? match : match.replace(/[^\n]+/g, ' '))
    })
}
