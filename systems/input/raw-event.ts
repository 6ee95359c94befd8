import { ColonnadeError, checkChoice, checkName, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import { isMouseButton, MOUSE_BUTTONS, type MouseButton, parsePadControl } from './control-names.ts'

/**
 * One thing that a device did, as plain data. The state of the input follows from these alone.
 * Positions are CSS pixels from the canvas's top left corner; gamepad values come before the dead zone.
 */
export type RawInputEvent = Readonly<
  | { type: 'key.down' | 'key.up'; code: string }
  | { type: 'mouse.down' | 'mouse.up'; button: MouseButton }
  | { type: 'mouse.move'; x: number; y: number; dx: number; dy: number }
  | { type: 'mouse.lock'; locked: boolean }
  | { type: 'wheel'; dx: number; dy: number }
  | { type: 'touch.start' | 'touch.move'; id: number; x: number; y: number }
  | { type: 'touch.end'; id: number }
  | { type: 'gamepad.connect'; pad: number; id: string; standard: boolean }
  | { type: 'gamepad.disconnect'; pad: number }
  | { type: 'gamepad.button' | 'gamepad.axis'; pad: number; index: number; value: number }
  | { type: 'action'; name: string; value: number }
  | { type: 'blur' }
>

type Check = (label: string, value: unknown) => void

const finite: Check = (label, value) => checkNumber(label, value)
const slot: Check = (label, value) => checkNumber(label, value, { integer: true, min: 0, max: 999 })
const unit: Check = (label, value) => checkNumber(label, value, { min: 0, max: 1 })
const signedUnit: Check = (label, value) => checkNumber(label, value, { min: -1, max: 1 })
const button: Check = (label, value) => checkChoice(label, value, MOUSE_BUTTONS)
const text: Check = (label, value) => checkType(label, value, 'string')
const flag: Check = (label, value) => checkType(label, value, 'boolean')

const FIELDS: Record<RawInputEvent['type'], Record<string, Check>> = {
  'key.down': { code: text },
  'key.up': { code: text },
  'mouse.down': { button },
  'mouse.up': { button },
  'mouse.move': { x: finite, y: finite, dx: finite, dy: finite },
  'mouse.lock': { locked: flag },
  wheel: { dx: finite, dy: finite },
  'touch.start': { id: finite, x: finite, y: finite },
  'touch.move': { id: finite, x: finite, y: finite },
  'touch.end': { id: finite },
  'gamepad.connect': { pad: slot, id: text, standard: flag },
  'gamepad.disconnect': { pad: slot },
  'gamepad.button': { pad: slot, index: slot, value: unit },
  'gamepad.axis': { pad: slot, index: slot, value: signedUnit },
  action: { name: checkName, value: signedUnit },
  blur: {},
}

/** The name on the event tree of each type. */
export const EVENT_NAMES: Readonly<Record<string, string>> = /* @__PURE__ */ Object.fromEntries(
  Object.keys(FIELDS).map((type) => [type, `input.${type}`]),
)

export function checkEvent(event: RawInputEvent): void {
  const type = checkChoice('The type of an input event', event?.type, Object.keys(FIELDS) as RawInputEvent['type'][])
  const label = `The input event ${show(type)}`
  const values: Record<string, unknown> = event
  checkOptions(label, event, ['type', ...Object.keys(FIELDS[type])])
  for (const [field, check] of Object.entries(FIELDS[type])) check(`${label}: "${field}"`, values[field])
}

/** What a device would send to bring a control to `value`. A gamepad control that names no pad means pad 0. */
export function eventFor(control: string, value: number): RawInputEvent {
  const down = value !== 0
  if (control === 'Touch') return down ? { type: 'touch.start', id: 0, x: 0, y: 0 } : { type: 'touch.end', id: 0 }
  if (isMouseButton(control)) return { type: down ? 'mouse.down' : 'mouse.up', button: control }
  const padControl = parsePadControl(control)
  if (!padControl) return { type: down ? 'key.down' : 'key.up', code: control }
  const { kind, index, half, pad = 0 } = padControl
  return { type: kind === 'Axis' ? 'gamepad.axis' : 'gamepad.button', pad, index, value: half === '-' ? -value : value }
}

function checkType(label: string, value: unknown, type: 'string' | 'boolean'): void {
  if (typeof value === type) return
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} must be a ${type}; got ${show(value)}.`)
}
