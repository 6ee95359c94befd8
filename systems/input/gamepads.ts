import { type PadControl, padControlName } from './control-names.ts'
import type { Controls } from './controls.ts'
import { stronger } from './signal.ts'

/** One of `input.gamepads`. */
export interface ConnectedGamepad {
  /** The number that picks it out in a control's name, as in `'GamepadA:1'`. */
  readonly pad: number
  /** The browser's description of it. */
  readonly id: string
  /** Whether its layout is the standard one, so that names such as `'GamepadA'` match what is printed on it. */
  readonly standard: boolean
}

/** With its raw values, as far as any have been reported. */
interface Pad extends ConnectedGamepad {
  readonly buttons: number[]
  readonly axes: number[]
}

/** The standard mapping's first four axes are two sticks. */
const STICK_AXES = 4

/** Turns raw gamepad values into controls: one for each pad, and one for all pads together. */
export class Gamepads {
  /** In order of `pad`. */
  connected: readonly Pad[] = []
  deadZone = 0.15
  private readonly controls: Controls

  constructor(controls: Controls) {
    this.controls = controls
  }

  connect(pad: number, id: string, standard: boolean): Pad {
    this.disconnect(pad)
    const added = { pad, id, standard, buttons: [], axes: [] }
    this.connected = [...this.connected, added].sort((a, b) => a.pad - b.pad)
    return added
  }

  disconnect(pad: number): void {
    const gone = this.find(pad)
    if (!gone) return
    for (const index of gone.buttons.keys()) this.setButton(pad, index, 0)
    for (const index of gone.axes.fill(0).keys()) this.publishAxis(gone, index)
    this.connected = this.connected.filter((other) => other !== gone)
  }

  setButton(pad: number, index: number, value: number): void {
    this.findOrConnect(pad).buttons[index] = value
    this.publish({ kind: 'Button', index, pad }, value)
  }

  setAxis(pad: number, index: number, value: number): void {
    const state = this.findOrConnect(pad)
    state.axes[index] = value
    if (isStick(state, index)) this.publishAxis(state, index ^ 1)
    this.publishAxis(state, index)
  }

  /** Forgets the raw values, once their controls have been released. */
  centerAll(): void {
    for (const { buttons, axes } of this.connected) {
      buttons.fill(0)
      axes.fill(0)
    }
  }

  /** A stick's dead zone is round, so that it does not snap to the axes; beyond it, values grow from 0. */
  private publishAxis(state: Pad, index: number): void {
    const { axes, pad } = state
    const raw = axes[index] ?? 0
    const tilt = Math.hypot(raw, isStick(state, index) ? (axes[index ^ 1] ?? 0) : 0)
    const live = (Math.min(tilt, 1) - this.deadZone) / (1 - this.deadZone)
    const value = live > 0 && raw !== 0 ? (raw / tilt) * live : 0
    this.publish({ kind: 'Axis', index, pad }, value)
    this.publish({ kind: 'Axis', index, pad, half: '+' }, Math.max(value, 0))
    this.publish({ kind: 'Axis', index, pad, half: '-' }, Math.max(-value, 0))
  }

  private publish(control: PadControl, value: number): void {
    const nameOn = (pad?: number) => padControlName({ ...control, pad })
    this.controls.set(nameOn(control.pad), value)
    const values = this.connected.map(({ pad }) => this.controls.signal(nameOn(pad)).value)
    this.controls.set(nameOn(undefined), values.reduce(stronger, 0))
  }

  private find(pad: number): Pad | undefined {
    return this.connected.find((each) => each.pad === pad)
  }

  /** A test may press a button without connecting a pad first. */
  private findOrConnect(pad: number): Pad {
    return this.find(pad) ?? this.connect(pad, '', true)
  }
}

function isStick({ standard }: Pad, axis: number): boolean {
  return standard && axis < STICK_AXES
}
