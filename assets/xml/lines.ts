/** Returns a function from an offset in `text` to its line, counted from 1. Ask in rising order: it only reads on. */
export function createLineCounter(text: string): (offset: number) => number {
  let line = 1
  let nextBreak = text.indexOf('\n')
  return (offset) => {
    for (; nextBreak >= 0 && nextBreak < offset; line++) nextBreak = text.indexOf('\n', nextBreak + 1)
    return line
  }
}

/** Follows the column through an outline, whose stand-ins are shorter than their runs. Ask in rising order. */
export class ColumnCounter {
  private readonly markup: string
  private nextBreak: number
  /** Where the line would start in `markup` if its runs were there. */
  private lineStart = 0

  constructor(markup: string) {
    this.markup = markup
    this.nextBreak = markup.indexOf('\n')
  }

  /** From 1. */
  at(offset: number): number {
    for (; this.nextBreak >= 0 && this.nextBreak < offset; this.nextBreak = this.markup.indexOf('\n', this.lineStart))
      this.lineStart = this.nextBreak + 1
    return offset - this.lineStart + 1
  }

  /** Allows for a run whose stand-in lies from `start` to `end`. */
  passRun(run: string, start: number, end: number): void {
    const lastBreak = run.lastIndexOf('\n')
    const width = lastBreak < 0 ? this.at(start) - 1 + run.length : run.length - lastBreak - 1
    this.at(end)
    this.lineStart = end - width
  }
}
