/** In the order of `MouseEvent.button`. */
export const MOUSE_BUTTONS = ['MouseLeft', 'MouseMiddle', 'MouseRight', 'MouseBack', 'MouseForward'] as const

/** The name of a mouse button as a control. */
export type MouseButton = (typeof MOUSE_BUTTONS)[number]

/** The `code` values of the UI Events standard that do not come in runs. */
const NAMED_KEYS = `
  Backquote Backslash BracketLeft BracketRight Comma Equal Minus Period Quote Semicolon Slash
  IntlBackslash IntlRo IntlYen Convert NonConvert KanaMode Lang1 Lang2 Lang3 Lang4 Lang5
  AltLeft AltRight ControlLeft ControlRight MetaLeft MetaRight ShiftLeft ShiftRight Fn FnLock
  Backspace CapsLock ContextMenu Enter Escape Space Tab Pause PrintScreen ScrollLock
  ArrowDown ArrowLeft ArrowRight ArrowUp Delete End Help Home Insert PageDown PageUp
  NumLock NumpadAdd NumpadComma NumpadDecimal NumpadDivide NumpadEnter NumpadEqual NumpadMultiply NumpadSubtract
  AudioVolumeDown AudioVolumeMute AudioVolumeUp MediaPlayPause MediaStop MediaTrackNext MediaTrackPrevious`

/** In the order of the standard gamepad mapping. */
const PAD_NAMES = {
  Button: [
    ...['A', 'B', 'X', 'Y', 'LeftBumper', 'RightBumper', 'LeftTrigger', 'RightTrigger', 'Back', 'Start'],
    ...['LeftStick', 'RightStick', 'Up', 'Down', 'Left', 'Right', 'Home'],
  ],
  Axis: ['LeftX', 'LeftY', 'RightX', 'RightY'],
}

/** Gamepad, then a standard name or a kind and a number, then perhaps half an axis, then perhaps one pad. */
const PAD_CONTROL = /^Gamepad(?:(Button|Axis)(\d{1,3})|([A-Za-z]+))([+-])?(?::(\d{1,3}))?$/

export interface PadControl {
  readonly kind: 'Button' | 'Axis'
  readonly index: number
  /** One direction of an axis, which then reads from 0 to 1. */
  readonly half?: '+' | '-'
  /** Without it, whichever pad is pushed furthest. */
  readonly pad?: number
}

/** Every control that has a name of its own, as opposed to a number. */
export function namedControls(): string[] {
  const run = (length: number, name: (index: number) => string) => Array.from({ length }, (_, index) => name(index))
  return [
    ...run(26, (index) => `Key${String.fromCharCode(65 + index)}`),
    ...run(10, (index) => `Digit${index}`),
    ...run(10, (index) => `Numpad${index}`),
    ...run(24, (index) => `F${index + 1}`),
    ...NAMED_KEYS.trim().split(/\s+/),
    ...MOUSE_BUTTONS,
    'Touch',
    ...[...PAD_NAMES.Button, ...PAD_NAMES.Axis].map((name) => `Gamepad${name}`),
  ]
}

export function isMouseButton(name: string): name is MouseButton {
  return MOUSE_BUTTONS.includes(name as MouseButton)
}

export function parsePadControl(name: string): PadControl | undefined {
  const match = PAD_CONTROL.exec(name)
  if (!match) return
  const [, numberedKind, number, standardName, half, pad] = match
  const kind = numberedKind === 'Axis' || PAD_NAMES.Axis.includes(standardName) ? 'Axis' : 'Button'
  const index = number ? Number(number) : PAD_NAMES[kind].indexOf(standardName)
  if (index < 0 || (half && kind === 'Button')) return
  return { kind, index, half: half as PadControl['half'], pad: pad ? Number(pad) : undefined }
}

/** The one spelling under which a control is kept: `GamepadButton0` is `GamepadA`. */
export function padControlName({ kind, index, half, pad }: PadControl): string {
  return `Gamepad${PAD_NAMES[kind][index] ?? kind + index}${half ?? ''}${pad === undefined ? '' : `:${pad}`}`
}
