import { ColonnadeError, show, suggest } from '../../ecs/errors.ts'
import type { Time } from '../../ecs/time.ts'
import { namedControls, padControlName, parsePadControl } from './control-names.ts'
import { Signal } from './signal.ts'

/** The signal of every physical control, made when a device or the game first mentions it. */
export class Controls {
  /** The control that went down most recently. */
  latest: string | null = null
  private readonly known = new Set(namedControls())
  /** @internal @friend */
  readonly signals = new Map<string, Signal>()
  /** Those that the game has asked for, under its own spelling. */
  private readonly used = new Map<string, Signal>()
  private readonly time: Time

  constructor(time: Time) {
    this.time = time
  }

  get names(): Iterable<string> {
    return this.known
  }

  has(name: string): boolean {
    return this.known.has(name) || parsePadControl(name) !== undefined
  }

  check(name: string): void {
    if (!this.has(name)) throw unknownControl(name, this.known)
  }

  /** The game's way in, which refuses an unknown name. */
  use(name: string): Signal {
    let signal = this.used.get(name)
    if (!signal) {
      this.check(name)
      const padControl = parsePadControl(name)
      signal = this.signal(padControl ? padControlName(padControl) : name)
      this.used.set(name, signal)
    }
    return signal
  }

  isUsed(name: string): boolean {
    return this.used.has(name)
  }

  /** A device's way in, which takes any name: keyboards have keys that no list knows. */
  set(name: string, value: number): void {
    const signal = this.signal(name)
    const wasHeld = signal.held
    signal.set(value)
    if (signal.held && !wasHeld) this.latest = name
  }

  signal(name: string): Signal {
    let signal = this.signals.get(name)
    if (!signal) {
      signal = new Signal(this.time)
      this.signals.set(name, signal)
      this.known.add(name)
    }
    return signal
  }

  releaseAll(): void {
    for (const signal of this.signals.values()) signal.set(0)
  }
}

export function unknownControl(name: string, known: Iterable<string>): ColonnadeError {
  return new ColonnadeError('UNKNOWN_CONTROL', `No control is named ${show(name)}. ${suggest(name, known)}`)
}
