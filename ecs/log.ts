import { checkChoice, checkList, checkOptions } from './errors.ts'

const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const

/** From `'debug'`, which lets all through, by `'info'`, `'warn'` and `'error'` to `'silent'`. */
export type LogLevel = (typeof LEVELS)[number]

/** One message, as a sink gets it. */
export interface LogEntry {
  readonly level: Exclude<LogLevel, 'silent'>
  readonly message: string
  /** What was thrown, when the entry reports a failure. */
  readonly error?: unknown
}

/** Takes each entry that passes the log's level. */
export type LogSink = (entry: LogEntry) => void

/** What is logged and where it goes: the `log` of an app's or a server's options. */
export interface LogOptions {
  /** Entries below this level are dropped. Default `'info'`. */
  level?: LogLevel
  /** Where entries go. Default: the console. */
  sinks?: readonly LogSink[]
}

/** Messages from the engine and the game, filtered by level and sent to replaceable sinks. */
export class Log {
  level: LogLevel
  sinks: readonly LogSink[]
  private readonly warned = new Set<string>()

  constructor(options: LogOptions = {}) {
    checkOptions('log', options, ['level', 'sinks'])
    checkList('log.sinks', options.sinks)
    const { level = 'info', sinks = [consoleSink] } = options
    this.level = checkChoice('log.level', level, LEVELS)
    this.sinks = sinks
  }

  debug(message: string): void {
    this.write({ level: 'debug', message })
  }

  info(message: string): void {
    this.write({ level: 'info', message })
  }

  warn(message: string): void {
    this.write({ level: 'warn', message })
  }

  /** Warns unless it has already done so in these very words. */
  warnOnce(message: string): void {
    if (this.warned.has(message)) return
    this.warned.add(message)
    this.warn(message)
  }

  error(message: string, error?: unknown): void {
    this.write({ level: 'error', message, error })
  }

  private write(entry: LogEntry): void {
    if (LEVELS.indexOf(entry.level) < LEVELS.indexOf(this.level)) return
    for (const sink of this.sinks) sink(entry)
  }
}

/** The default sink. */
export function consoleSink({ level, message, error }: LogEntry): void {
  // The message goes in as an argument, so that a "%c" in a user's text is not taken for a directive.
  if (error === undefined) console[level]('[colonnade] %s', message)
  else console[level]('[colonnade] %s', message, error)
}
