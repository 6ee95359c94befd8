import type { Input } from 'colonnade'

/** The share of a stick's radius at which it is pushed all the way. */
const FULL_TILT = 0.7

/** Holds the action of a `data-action` element for as long as a finger or the mouse does. */
export function connectButton(input: Input, button: HTMLElement, signal: AbortSignal): void {
  const action = button.dataset.action ?? ''
  // It takes no focus, or Space and Enter would go to it as well as to the game.
  button.addEventListener('mousedown', (event) => event.preventDefault(), { signal })
  followPointer(button, signal, (pointer) => {
    if (button.classList.contains('held') === (pointer !== null)) return
    input.drive(action, button.classList.toggle('held') ? 1 : 0)
  })
}

/** Drives the two actions of a `data-stick="right up"` element, and tells its style sheet by `--x` and `--y`. */
export function connectStick(input: Input, stick: HTMLElement, signal: AbortSignal): void {
  const [rightwards, upwards] = (stick.dataset.stick ?? '').split(' ')
  followPointer(stick, signal, (pointer) => {
    const { left, top, width } = stick.getBoundingClientRect()
    const radius = width / 2
    const x = pointer ? pointer.clientX - left - radius : 0
    const y = pointer ? pointer.clientY - top - radius : 0
    const reach = Math.max(Math.hypot(x, y), radius * FULL_TILT, 1)
    input.drive(rightwards, x / reach)
    input.drive(upwards, -y / reach)
    stick.style.setProperty('--x', String(x / reach))
    stick.style.setProperty('--y', String(y / reach))
  })
}

/** Reports the first pointer that lands on an element wherever it goes, and `null` as it lifts. */
function followPointer(target: HTMLElement, signal: AbortSignal, report: (pointer: PointerEvent | null) => void): void {
  let followed: number | null = null
  function onPointer(event: PointerEvent): void {
    if (event.type === 'pointerdown') followed ??= event.pointerId
    if (event.pointerId !== followed) return
    if (event.type === 'pointerup' || event.type === 'pointercancel') followed = null
    report(followed === null ? null : event)
  }
  target.addEventListener('pointerdown', onPointer, { signal })
  // On the window, since the element may have been hidden by then.
  for (const type of ['pointermove', 'pointerup', 'pointercancel'] as const) {
    window.addEventListener(type, onPointer, { signal })
  }
}
