/** What a command was given. An option is its text, `true` if it takes none, and missing if it was left out. */
export interface Arguments {
  readonly file: string
  readonly options: Readonly<Record<string, string | true | undefined>>
}

export interface Option {
  readonly help: string
  /** What stands for its value in the help. Without, the option takes none. */
  readonly value?: string
  /** A letter that stands for it after one dash. */
  readonly short?: string
  readonly isRequired?: boolean
}

/** One `colonnade NAME FILE`. To add one, list it in main.ts. */
export interface Command {
  readonly name: string
  readonly summary: string
  /** What stands for its one argument in the help, if not `FILE`. */
  readonly operand?: string
  readonly options: Readonly<Record<string, Option>>
  /** Returns the lines to print. It fails by throwing, so a failure never leaves half a report. */
  run(given: Arguments): Promise<readonly string[]>
}
