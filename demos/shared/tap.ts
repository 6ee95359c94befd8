import type { Input } from 'colonnade'

/** Presses an action and lets it go, as an on-screen button does. */
export function tap(input: Input, action: string): void {
  input.press(action)
  input.release(action)
}
