import type { Input } from 'colonnade'

export function bindControls(input: Input): void {
  input.bind('right', [
    { negative: 'KeyA', positive: 'KeyD' },
    { negative: 'ArrowLeft', positive: 'ArrowRight' },
    'GamepadLeftX',
  ])
  input.bind('forward', [
    { negative: 'KeyS', positive: 'KeyW' },
    { negative: 'ArrowDown', positive: 'ArrowUp' },
    { negative: 'GamepadLeftY' },
  ])
  input.bind('look', [{ negative: 'KeyQ', positive: 'KeyE' }, 'GamepadRightX'])
  input.bind('sprint', ['ShiftLeft', 'ShiftRight', 'GamepadRightTrigger', 'GamepadB'])
  input.bind('bark', ['Space', 'MouseRight', 'GamepadA'])
}
