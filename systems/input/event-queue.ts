import type { RawInputEvent } from './raw-event.ts'

const MOST_EVENTS = 4096

/** The events that wait for the next input phase. It stays bounded while the app is not stepping. */
export class EventQueue {
  private events: RawInputEvent[] = []

  get length(): number {
    return this.events.length
  }

  push(event: RawInputEvent): void {
    if (this.events.length === MOST_EVENTS) this.shrink()
    this.events.push(event)
  }

  /** Empties the queue, and returns what it held. */
  take(): readonly RawInputEvent[] {
    return this.events.splice(0)
  }

  /** Keeps only the last word on each subject: old taps and movement go, but all ends up as it really is. */
  private shrink(): void {
    const latest = new Map<string, RawInputEvent>()
    for (const event of this.events) {
      const subject = subjectOf(event)
      latest.delete(subject) // so that it moves to the end
      latest.set(subject, event)
    }
    this.events = [...latest.values()]
    if (this.events.length <= MOST_EVENTS / 2) return
    // A release may be among those that must go as well, so everything is released in their place.
    this.events = [{ type: 'blur' }, ...this.events.slice(-MOST_EVENTS / 2)]
  }
}

function subjectOf(event: RawInputEvent): string {
  if ('code' in event) return `key ${event.code}`
  if ('button' in event) return event.button
  if ('name' in event) return `action ${event.name}`
  if ('index' in event) return `${event.type} ${event.pad} ${event.index}`
  if ('pad' in event) return `${event.type} ${event.pad}`
  return 'id' in event ? `${event.type} ${event.id}` : event.type
}
