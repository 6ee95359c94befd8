import type { Input } from './input.ts'
import type { Page } from './page.ts'

const TEXTLESS_INPUTS = ['button', 'checkbox', 'color', 'file', 'image', 'radio', 'range', 'reset', 'submit']
const MODIFIER = /^(Alt|Control|Meta|Shift)/
const FUNCTION_KEY = /^F\d+$/

/** Listens on the window, so that the canvas needs no focus. */
export function connectKeyboard(input: Input, { window, signal }: Page): void {
  const down = new Set<string>()

  function onKeyDown(event: KeyboardEvent): void {
    const { code } = event
    const target = event.composedPath()[0] as Partial<HTMLElement> // which sees into shadow roots
    // Autofill and on-screen keyboards send events without a code.
    if (!code || takesText(target)) return
    if (input.uses(code) && !isShortcut(event) && !operates(code, target)) event.preventDefault()
    if (event.repeat) return
    down.add(code)
    input.inject({ type: 'key.down', code })
  }

  function onKeyUp({ code }: KeyboardEvent): void {
    release(code)
    if (code !== 'MetaLeft' && code !== 'MetaRight') return
    // macOS reports no release of an ordinary key while Command is down.
    for (const other of down) {
      if (!MODIFIER.test(other)) release(other)
    }
  }

  function release(code: string): void {
    if (down.delete(code)) input.inject({ type: 'key.up', code })
  }

  // The page may keep a press from the game by stopping it, but never a release.
  window.addEventListener('keydown', onKeyDown, { signal })
  window.addEventListener('keyup', onKeyUp, { signal, capture: true })
}

export function takesText(target: Partial<HTMLInputElement>): boolean {
  if (target.localName === 'input') return !TEXTLESS_INPUTS.includes(target.type ?? 'text')
  return target.localName === 'textarea' || target.localName === 'select' || target.isContentEditable === true
}

function isShortcut({ code, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return ctrlKey || metaKey || altKey || FUNCTION_KEY.test(code)
}

/** Whether the key works the focused widget, which someone without a mouse depends on. */
function operates(code: string, { localName }: Partial<HTMLElement>): boolean {
  if (localName === 'input') return true
  if (localName === 'a') return code === 'Enter'
  return (localName === 'button' || localName === 'summary') && (code === 'Enter' || code === 'Space')
}
