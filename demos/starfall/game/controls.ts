import type { Input } from 'colonnade'

export function bindControls(input: Input): void {
  input.bind('right', [
    { negative: 'KeyA', positive: 'KeyD' },
    { negative: 'ArrowLeft', positive: 'ArrowRight' },
    { negative: 'GamepadLeft', positive: 'GamepadRight' },
    'GamepadLeftX',
  ])
  input.bind('up', [
    { negative: 'KeyS', positive: 'KeyW' },
    { negative: 'ArrowDown', positive: 'ArrowUp' },
    { negative: 'GamepadDown', positive: 'GamepadUp' },
    { negative: 'GamepadLeftY' },
  ])
  input.bind('fire', ['Space', 'MouseLeft', 'Touch', 'GamepadA', 'GamepadRightTrigger'])
  input.bind('nova', ['KeyE', 'KeyX', 'MouseRight', 'GamepadB', 'GamepadLeftTrigger'])
  input.bind('skip', ['Enter', 'Space', 'MouseLeft', 'Touch', 'GamepadA'])
}
