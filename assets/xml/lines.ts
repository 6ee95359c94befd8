/** Returns a function from an offset in `text` to its line, counted from 1. Ask in rising order: it only reads on. */
export function createLineCounter(text: string): (offset: number) => number {
  let line = 1
  let nextBreak = text.indexOf('\n')
  return (offset) => {
    for (; nextBreak >= 0 && nextBreak < offset; line++) nextBreak = text.indexOf('\n', nextBreak + 1)
    return line
  }
}
