import { ColonnadeError, checkOptions, show, suggest } from '../../ecs/errors.ts'
import type { Controls } from './controls.ts'
import { Signal, stronger } from './signal.ts'

/** A control, or an axis that is one control minus another. `{ negative }` alone turns a stick round. */
export type Binding = string | { readonly negative?: string; readonly positive?: string }

interface Source {
  readonly negative?: Signal
  readonly positive?: Signal
}

/** A signal that follows the strongest of its bindings, so that two keys held together make one edge. */
export class Action extends Signal {
  bindings: readonly Binding[] = []
  /** What the game's own on-screen control says: one more source beside the bindings. */
  driven = 0
  private sources: readonly Source[] = []

  /** A key that is already down makes no press. If the action is left with nothing down, `refresh` releases it. */
  bind(bindings: readonly Binding[], controls: Controls): void {
    const use = (name?: string) => (name === undefined ? undefined : controls.use(name))
    this.bindings = structuredClone(bindings)
    this.sources = bindings.map(asAxis).map((axis) => ({ negative: use(axis.negative), positive: use(axis.positive) }))
    if (!this.held) this.setQuietly(this.strongest())
  }

  refresh(): void {
    this.set(this.strongest())
  }

  private strongest(): number {
    let value = this.driven
    for (const { negative, positive } of this.sources) {
      value = stronger(value, (positive?.value ?? 0) - (negative?.value ?? 0))
    }
    return Math.max(-1, Math.min(value, 1))
  }
}

export function checkBindings(action: string, bindings: readonly Binding[], controls: Controls): void {
  const label = `Action ${show(action)}`
  if (!Array.isArray(bindings)) {
    throw new ColonnadeError('INVALID_ARGUMENT', `${label} takes a list such as ['Space']; got ${show(bindings)}.`)
  }
  for (const axis of bindings.map(asAxis)) {
    checkOptions(`${label}: an axis`, axis, ['negative', 'positive'])
    const ends = [axis.negative, axis.positive].filter((name) => name !== undefined)
    if (ends.length === 0) {
      throw new ColonnadeError('INVALID_ARGUMENT', `${label}: an axis needs a "negative" or a "positive" control.`)
    }
    for (const name of ends) controls.check(name)
  }
}

export function unknownAction(name: string, known: Iterable<string>): ColonnadeError {
  const hint = suggest(name, known)
  return new ColonnadeError('UNKNOWN_ACTION', `No action named ${show(name)} was made with input.bind. ${hint}`)
}

function asAxis(binding: Binding): Exclude<Binding, string> {
  return typeof binding === 'string' ? { positive: binding } : binding
}
