import { ColonnadeError, checkName, checkNumber, show } from '../../ecs/errors.ts'
import type { Time } from '../../ecs/time.ts'
import { Action, type Binding, checkBindings, unknownAction } from './action.ts'
import { Controls, unknownControl } from './controls.ts'
import { EventQueue } from './event-queue.ts'
import { type ConnectedGamepad, Gamepads } from './gamepads.ts'
import { type Mouse, MouseState } from './mouse.ts'
import { checkEvent, eventFor, type RawInputEvent } from './raw-event.ts'
import type { ButtonState, Signal } from './signal.ts'
import { Touches, type TouchPoint } from './touches.ts'

/** What a device needs beyond `inject`. */
export interface InputSource {
  /** Called as each input phase begins, for a device that sends no events of its own. */
  poll?(): void
  setPointerLock?(locked: boolean): void
}

/**
 * The state of every control and action. It changes only in the input phase, from a queue of raw events.
 * "Just" means since the last frame, and in `fixedUpdate` since the last fixed step.
 */
export class Input {
  private readonly queue = new EventQueue()
  /** @internal @friend */
  readonly controls: Controls
  /** @internal @friend */
  readonly mouseState: MouseState
  /** @internal @friend */
  readonly fingers: Touches
  /** @internal @friend */
  readonly pads: Gamepads
  /** @internal @friend */
  readonly actions = new Map<string, Action>()
  private readonly time: Time
  private sources: readonly InputSource[] = []
  /** @internal @friend */
  locked = false
  private wasRebound = false

  /** @internal */
  constructor(time: Time) {
    this.time = time
    this.controls = new Controls(time)
    this.mouseState = new MouseState(time, this.controls)
    this.fingers = new Touches(time, this.controls)
    this.pads = new Gamepads(this.controls)
  }

  /** Whether a control or action went down, even if it is already up again. */
  justPressed(name: string): boolean {
    return this.presses(name) > 0
  }

  /** Whether it is down now. */
  held(name: string): boolean {
    return this.signal(name).held
  }

  justReleased(name: string): boolean {
    return this.signal(name).releases.sum > 0
  }

  state(name: string): ButtonState {
    return this.signal(name).state
  }

  /** From 0 to 1 for a key, button or trigger; from -1 to 1 for an axis. */
  value(name: string): number {
    return this.signal(name).value
  }

  /** How many times it just went down: a long frame may hold several taps. */
  presses(name: string): number {
    return this.signal(name).presses.sum
  }

  /** The control that just went down, or the last of several: for "press any key", and for rebinding. */
  get pressedControl(): string | null {
    const { latest } = this.controls
    return latest !== null && this.controls.signal(latest).presses.sum > 0 ? latest : null
  }

  get mouse(): Mouse {
    return this.mouseState
  }

  /** The fingers that are down or have just lifted, oldest first. The array is reused. */
  get touches(): readonly TouchPoint[] {
    return this.fingers.current
  }

  get gamepads(): readonly ConnectedGamepad[] {
    return this.pads.connected
  }

  /** The share of a gamepad axis's travel that reads as 0. Default 0.15. */
  get deadZone(): number {
    return this.pads.deadZone
  }

  set deadZone(share: number) {
    this.pads.deadZone = checkNumber('input.deadZone', share, { min: 0, max: 0.99 })
  }

  get pointerLocked(): boolean {
    return this.locked
  }

  /** Browsers agree only just after a click or key press. A refusal is no error: `pointerLocked` stays false. */
  requestPointerLock(): void {
    for (const source of this.sources) source.setPointerLock?.(true)
  }

  exitPointerLock(): void {
    for (const source of this.sources) source.setPointerLock?.(false)
  }

  /** Defines an action, or replaces its bindings. */
  bind(name: string, bindings: readonly Binding[]): this {
    if (this.controls.has(checkName('An action', name))) {
      throw new ColonnadeError('INVALID_ARGUMENT', `${show(name)} is a control. Give the action another name.`)
    }
    checkBindings(name, bindings, this.controls)
    const action = this.actions.get(name) ?? new Action(this.time)
    action.bind(bindings, this.controls)
    this.actions.set(name, action)
    this.wasRebound = true
    return this
  }

  /** A copy of an action's bindings: plain data, which `bind` takes back. */
  bindings(name: string): Binding[] {
    return structuredClone([...this.action(name).bindings])
  }

  /** Whether the game has bound or asked about this control, or `'Wheel'`. What it has not is left to the page. */
  uses(control: string): boolean {
    return control === 'Wheel' ? this.mouseState.isWheelUsed : this.controls.isUsed(control)
  }

  /** Queues an event for the next input phase. Real devices come this way too. */
  inject(event: RawInputEvent): void {
    checkEvent(event)
    if (event.type === 'action') this.action(event.name)
    this.queue.push({ ...event })
  }

  /** Queues a value for a control or action, which keeps it until told otherwise: for tests and on-screen sticks. */
  drive(name: string, value: number): void {
    checkNumber('The value given to input.drive', value, { min: -1, max: 1 })
    if (this.actions.has(name)) this.inject({ type: 'action', name, value })
    else if (this.controls.has(name)) this.inject(eventFor(name, value))
    else throw this.unknown(name)
  }

  press(name: string): void {
    this.drive(name, 1)
  }

  release(name: string): void {
    this.drive(name, 0)
  }

  /** Returns a function that takes the source away again. */
  addSource(source: InputSource): () => void {
    this.sources = [...this.sources, source]
    return () => {
      this.sources = this.sources.filter((other) => other !== source)
    }
  }

  /** @internal The input phase. */
  update(publish: (event: RawInputEvent) => void): void {
    for (const source of this.sources) source.poll?.()
    this.fingers.prune()
    if (this.wasRebound) this.refreshActions()
    if (this.queue.length === 0) return
    for (const event of this.queue.take()) {
      this.apply(event)
      this.refreshActions() // after every event, or a tap would be over before its action noticed
      publish(event)
    }
  }

  private apply(event: RawInputEvent): void {
    const { controls, mouseState, fingers, pads } = this
    switch (event.type) {
      case 'key.down':
      case 'key.up':
        controls.set(event.code, event.type === 'key.down' ? 1 : 0)
        break
      case 'mouse.down':
      case 'mouse.up':
        controls.set(event.button, event.type === 'mouse.down' ? 1 : 0)
        break
      case 'mouse.move':
        mouseState.move(event.x, event.y, event.dx, event.dy)
        break
      case 'mouse.lock':
        this.locked = event.locked
        break
      case 'wheel':
        mouseState.scroll(event.dx, event.dy)
        break
      case 'touch.start':
        fingers.start(event.id, event.x, event.y)
        break
      case 'touch.move':
        fingers.move(event.id, event.x, event.y)
        break
      case 'touch.end':
        fingers.end(event.id)
        break
      case 'gamepad.connect':
        pads.connect(event.pad, event.id, event.standard)
        break
      case 'gamepad.disconnect':
        pads.disconnect(event.pad)
        break
      case 'gamepad.button':
        pads.setButton(event.pad, event.index, event.value)
        break
      case 'gamepad.axis':
        pads.setAxis(event.pad, event.index, event.value)
        break
      case 'action':
        this.action(event.name).driven = event.value
        break
      case 'blur':
        this.releaseAll()
    }
  }

  private releaseAll(): void {
    this.controls.releaseAll()
    this.fingers.releaseAll()
    this.pads.centerAll()
    for (const action of this.actions.values()) action.driven = 0
  }

  private refreshActions(): void {
    for (const action of this.actions.values()) action.refresh()
    this.wasRebound = false
  }

  private signal(name: string): Signal {
    const action = this.actions.get(name)
    if (action) return action
    if (this.controls.isUsed(name) || this.controls.has(name)) return this.controls.use(name)
    throw this.unknown(name)
  }

  private action(name: string): Action {
    const action = this.actions.get(name)
    if (action) return action
    throw unknownAction(name, this.actions.keys())
  }

  /** Controls begin with a capital, so the spelling tells which of the two was meant. */
  private unknown(name: string): ColonnadeError {
    const known = [...this.actions.keys(), ...this.controls.names]
    return /^[A-Z]/.test(name) ? unknownControl(name, known) : unknownAction(name, known)
  }
}
