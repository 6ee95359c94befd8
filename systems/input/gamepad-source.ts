import type { Input } from './input.ts'
import type { Page } from './page.ts'

/** The values last reported for one pad. */
interface Reported {
  readonly buttons: number[]
  readonly axes: number[]
}

/** Gamepads send no events, so this polls for changes; since that allocates, only while a pad is connected. */
export function connectGamepads(input: Input, { window, signal }: Page): void {
  const pads = new Map<number, Reported>()
  let isAway = false

  function connect({ index, id, mapping }: Gamepad): void {
    if (pads.has(index)) return
    pads.set(index, { buttons: [], axes: [] })
    input.inject({ type: 'gamepad.connect', pad: index, id, standard: mapping === 'standard' })
  }

  function disconnect(pad: number): void {
    if (pads.delete(pad)) input.inject({ type: 'gamepad.disconnect', pad })
  }

  function poll(): void {
    if (pads.size === 0 || isAway || window.document.hidden) return
    for (const gamepad of readGamepads(window)) {
      const reported = gamepad && pads.get(gamepad.index)
      if (!reported) continue
      const { index: pad, buttons, axes } = gamepad
      for (let i = 0; i < buttons.length; i++) report('gamepad.button', pad, i, buttons[i].value, reported.buttons)
      for (let i = 0; i < axes.length; i++) report('gamepad.axis', pad, i, axes[i], reported.axes)
    }
  }

  function report(type: `gamepad.${'button' | 'axis'}`, pad: number, index: number, raw: number, last: number[]): void {
    // Drivers stray out of range: some report a hat switch at rest as an axis at 1.29.
    const value = Math.max(type === 'gamepad.axis' ? -1 : 0, Math.min(raw || 0, 1))
    if (value !== (last[index] ?? 0)) input.inject({ type, pad, index, value })
    last[index] = value
  }

  /** All has just been released, so whatever is still down on coming back must be reported afresh. */
  function forget(): void {
    for (const pad of pads.keys()) pads.set(pad, { buttons: [], axes: [] })
  }

  function onFocusChange({ type }: FocusEvent): void {
    isAway = type === 'blur'
    if (isAway) forget()
  }

  const remove = input.addSource({ poll })
  window.addEventListener('gamepadconnected', ({ gamepad }) => connect(gamepad), { signal })
  window.addEventListener('gamepaddisconnected', ({ gamepad }) => disconnect(gamepad.index), { signal })
  window.addEventListener('blur', onFocusChange, { signal })
  window.addEventListener('focus', onFocusChange, { signal })
  window.document.addEventListener('visibilitychange', () => window.document.hidden && forget(), { signal })
  signal.addEventListener('abort', () => {
    remove()
    for (const pad of pads.keys()) disconnect(pad)
  })

  // A pad is announced once to a page, which may have been before this app was made.
  for (const gamepad of readGamepads(window)) {
    if (gamepad) connect(gamepad)
  }
}

function readGamepads(window: Window): readonly (Gamepad | null)[] {
  try {
    return window.navigator.getGamepads()
  } catch {
    return [] // an insecure page, or a frame without the permission
  }
}
