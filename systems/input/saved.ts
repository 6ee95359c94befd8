import { checkSaved, fits, orNull, type Shape } from '../../ecs/plain-data.ts'
import type { SavedState } from '../../ecs/saved-state.ts'
import type { Time } from '../../ecs/time.ts'
import type { Input } from './input.ts'
import type { Signal } from './signal.ts'
import type { MovementTally, Tally } from './tally.ts'
import { Finger } from './touches.ts'

/** The input as the next fixed step will see it. What is at rest is left out, and so are zeros at the end of a list. */
interface SavedInput {
  /** Controls and actions: value, held, presses, releases, and what an action is driven to. */
  readonly signals: Record<string, number[]>
  /** x, y and whether it is locked; then x and y of its movement, its wheel and each drag. */
  readonly mouse: number[]
  /** id, x, y, the movement's x and y, and then as for a signal. */
  readonly fingers: number[][]
  readonly pads: { pad: number; id: string; standard: boolean; buttons: number[]; axes: number[] }[]
  readonly latest: string | null
}

const NUMBERS: Shape = [Number.isFinite]
const SHAPE: Shape = {
  signals: (signals) => fits(signals, {}) && fits(Object.values(signals as object), [NUMBERS]),
  mouse: NUMBERS,
  fingers: [NUMBERS],
  pads: [{ pad: 'number', id: 'string', standard: 'boolean', buttons: NUMBERS, axes: NUMBERS }],
  latest: orNull('string'),
}

export function savedInput(input: Input, time: Time): SavedState<SavedInput> {
  return {
    name: 'colonnade.input',
    role: 'input',
    save: () => saveInput(input),
    check: (data) => checkSaved(fits(data, SHAPE), 'input'),
    restore: (data) => restoreInput(input, time, data),
  }
}

function saveInput(input: Input): SavedInput {
  const { controls, actions, mouseState, fingers, pads } = input
  const signals: [string, number[]][] = []
  for (const [name, signal] of controls.signals) signals.push([name, trim(readSignal(signal))])
  for (const [name, action] of actions) signals.push([name, trim([...readSignal(action), action.driven])])
  const { latest } = controls
  return {
    signals: Object.fromEntries(signals.filter(([, numbers]) => numbers.length > 0)),
    mouse: trim([mouseState.x, mouseState.y, Number(input.locked), ...mouseTallies(input).map(owed)]),
    fingers: fingers.fingers
      .filter((finger) => readSignal(finger).some(Boolean))
      .map((finger) => [finger.id, finger.x, finger.y, ...halves(finger.movement).map(owed), ...readSignal(finger)]),
    pads: pads.connected.map((pad) => ({ ...pad, buttons: filled(pad.buttons), axes: filled(pad.axes) })),
    latest: latest !== null && owed(controls.signal(latest).presses) > 0 ? latest : null,
  }
}

function restoreInput(input: Input, time: Time, data: SavedInput): void {
  const { controls, actions, mouseState, fingers, pads } = input
  const owe = (tally: Tally, sum = 0) => {
    tally.tick = sum === 0 ? -1 : time.tick + 1
    tally.tickSum = sum
  }
  const writeSignal = (signal: Signal, [value = 0, held, presses, releases]: number[]) => {
    signal.value = value
    signal.held = held === 1
    owe(signal.presses, presses)
    owe(signal.releases, releases)
  }

  const signals = new Map(Object.entries(data.signals))
  // Controls begin with a capital. An action that the game no longer has is passed over.
  for (const name of signals.keys()) if (!actions.has(name) && /^[A-Z]/.test(name)) controls.signal(name)
  for (const [name, signal] of controls.signals) writeSignal(signal, signals.get(name) ?? [])
  for (const [name, action] of actions) {
    writeSignal(action, signals.get(name) ?? [])
    action.driven = signals.get(name)?.[4] ?? 0
  }
  controls.latest = data.latest

  const [x = 0, y = 0, locked, ...sums] = data.mouse
  mouseState.x = x
  mouseState.y = y
  input.locked = locked === 1
  for (const [index, tally] of mouseTallies(input).entries()) owe(tally, sums[index])

  fingers.fingers.length = 0
  for (const [id, x, y, dx, dy, ...signal] of data.fingers) {
    const finger = Object.assign(new Finger(id, time), { x, y })
    owe(finger.movement.right, dx)
    owe(finger.movement.down, dy)
    writeSignal(finger, signal)
    fingers.fingers.push(finger)
  }
  pads.connected = structuredClone(data.pads)
}

function readSignal({ value, held, presses, releases }: Signal): number[] {
  return [value, Number(held), owed(presses), owed(releases)]
}

function owed(tally: Tally): number {
  return tally.isOwed ? tally.tickSum : 0
}

function halves({ right, down }: MovementTally): Tally[] {
  return [right, down]
}

function mouseTallies({ mouseState }: Input): Tally[] {
  return [mouseState.movement, mouseState.scrolled, ...mouseState.drags].flatMap(halves)
}

function filled(sparse: readonly number[]): number[] {
  return Array.from(sparse, (value) => value ?? 0)
}

function trim(numbers: number[]): number[] {
  while (numbers.at(-1) === 0) numbers.pop()
  return numbers
}
