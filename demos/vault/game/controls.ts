import type { Input } from 'colonnade'

export function bindControls(input: Input): void {
  input.bind('forward', [{ negative: 'KeyS', positive: 'KeyW' }, { negative: 'GamepadLeftY' }])
  input.bind('right', [{ negative: 'KeyA', positive: 'KeyD' }, 'GamepadLeftX'])
  input.bind('look.right', [{ negative: 'ArrowLeft', positive: 'ArrowRight' }, 'GamepadRightX'])
  input.bind('look.up', [{ negative: 'ArrowDown', positive: 'ArrowUp' }, { negative: 'GamepadRightY' }])
  input.bind('run', ['ShiftLeft', 'ShiftRight', 'GamepadLeftTrigger'])
  // A thumb cannot hold a button and look about, so this one runs until the thief stops.
  input.bind('dash', ['GamepadLeftStick'])
  input.bind('sneak', ['KeyC', 'GamepadB'])
  input.bind('use', ['KeyE', 'Space', 'GamepadA', 'GamepadRightTrigger'])
}

/** A click counts only once the pointer is captured: until then, the button drags the view. */
export function justUsed(input: Input): boolean {
  return input.justPressed('use') || (input.pointerLocked && input.justPressed('MouseLeft'))
}
