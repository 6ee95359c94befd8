import type { App } from '../../app.ts'
import { summarize, wordsOf } from './text.ts'

export interface LoggedEvent {
  readonly frame: number
  readonly name: string
  /** As text, since senders reuse their objects. */
  readonly payload: string
  /** How many more of its name came in that frame, and were only counted. */
  more: number
}

const MOST_ENTRIES = 2000
const MOST_OF_A_NAME = 8
/** Names with ids in them are all different. */
const MOST_NAMES = 200

/** The latest events of an app that pass a filter. A flood costs a look-up for each, and leaves room for the rest. */
export class EventLog {
  private entries: LoggedEvent[] = []
  private words = wordsOf('')
  private frame = -1
  /** For each name that was sent in this frame. `null` if the filter keeps it out. */
  private readonly tallies = new Map<string, { count: number; latest?: LoggedEvent } | null>()
  private unsubscribe: (() => void) | null = null
  private readonly app: App

  constructor(app: App) {
    this.app = app
  }

  /** A name must contain one of the words, if there are any, and none of those with a minus sign. */
  setFilter(text: string): void {
    this.words = wordsOf(text)
    this.tallies.clear()
  }

  listen(listens: boolean): void {
    const { events } = this.app
    this.unsubscribe?.()
    this.unsubscribe = null
    if (!listens) return
    // It takes the first place in line, or it would miss each dispatch that a handler ends.
    const { serials } = events
    events.serials = -1
    this.unsubscribe = events.on('', (payload, name) => this.note(name, payload))
    events.serials = serials
  }

  /** Newest first. */
  list(): LoggedEvent[] {
    return this.entries.filter(({ name }) => this.passes(name)).reverse()
  }

  clear(): void {
    this.entries = []
    this.tallies.clear()
  }

  private note(name: string, payload: unknown): void {
    const { tallies, entries } = this
    const { frame } = this.app.time
    if (frame !== this.frame) tallies.clear()
    this.frame = frame
    if (!tallies.has(name) && tallies.size < MOST_NAMES) tallies.set(name, this.passes(name) ? { count: 0 } : null)
    const tally = tallies.get(name)
    if (!tally) return
    if (tally.latest && tally.count === MOST_OF_A_NAME) {
      tally.latest.more++
      return
    }
    tally.count++
    tally.latest = { frame, name, payload: payload === undefined ? '' : summarize(payload), more: 0 }
    if (entries.push(tally.latest) > MOST_ENTRIES) entries.shift()
  }

  private passes(name: string): boolean {
    const lower = name.toLowerCase()
    const found = this.words.filter(({ word }) => lower.includes(word))
    if (found.some(({ excludes }) => excludes)) return false
    return found.length > 0 || this.words.every(({ excludes }) => excludes)
  }
}
