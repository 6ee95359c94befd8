import { describe, expect, test } from 'vitest'
import { Runtime } from '../../../ecs/runtime.ts'
import { inputPlugin } from '../../../systems/input/plugin.ts'
import { expectError } from '../../support/errors.ts'

function setUp() {
  const app = new Runtime({ capacity: 4, fixedStep: 1 }).use(inputPlugin)
  const input = app.service(inputPlugin)
  /** What `read` gives in each fixed step from now on. */
  function inFixedSteps(read) {
    const seen = []
    app.addSystem({ name: 'watch', phase: 'fixedUpdate', run: () => void seen.push(read()) })
    return seen
  }
  return { app, input, inFixedSteps }
}

describe('controls', () => {
  test.each(['KeyW', 'MouseLeft', 'Touch', 'GamepadA', 'GamepadButton40:2', 'GamepadLeftY-', 'fire'])(
    '%s goes through its four states, and only in the input phase',
    (name) => {
      const { app, input } = setUp()
      input.bind('fire', [])
      const next = () => {
        app.step()
        return [input.state(name), input.value(name)]
      }
      input.press(name)
      expect(input.state(name)).toBe('up')
      expect(next()).toEqual(['justPressed', 1])
      expect(next()).toEqual(['held', 1])
      input.release(name)
      expect(next()).toEqual(['justReleased', 0])
      expect(next()).toEqual(['up', 0])
    },
  )

  test('pressedControl names what just went down, for one frame', () => {
    const { app, input } = setUp()
    input.drive('GamepadAxis0:1', -1)
    app.step()
    expect(input.pressedControl).toBe('GamepadLeftX-')
    app.step()
    expect(input.pressedControl).toBe(null)
  })

  test('a key that no list knows can be used once it has been seen', () => {
    const { app, input } = setUp()
    input.inject({ type: 'key.down', code: 'LaunchToaster' })
    app.step()
    expect(input.held('LaunchToaster')).toBe(true)
  })

  test('losing focus releases everything, and makes no press on the way', () => {
    const { app, input } = setUp()
    input.bind('boost', []).bind('steer', [{ negative: 'KeyA', positive: 'KeyD' }])
    const names = ['KeyA', 'KeyD', 'MouseRight', 'Touch', 'GamepadB', 'GamepadLeftX', 'boost']
    for (const name of names) input.press(name)
    app.step()
    input.inject({ type: 'blur' })
    app.step()
    for (const name of names) expect(input.state(name), name).toBe('justReleased')
    expect(input.state('steer')).toBe('up')
    expect(input.touches[0].state).toBe('justReleased')
  })
})

describe('actions', () => {
  test('an axis is one key minus another, or the stick if that is pushed further', () => {
    const { app, input } = setUp()
    input.deadZone = 0
    input.bind('up', [{ negative: 'KeyS', positive: 'KeyW' }, { negative: 'GamepadLeftY' }])
    const upAfter = (name, value) => {
      input.drive(name, value)
      app.step()
      return input.value('up')
    }
    expect(upAfter('GamepadLeftY', -0.5)).toBe(0.5)
    expect(upAfter('KeyS', 1)).toBe(-1)
    expect(upAfter('KeyW', 1)).toBe(0.5)
    expect(upAfter('up', -0.75)).toBe(-0.75)
  })

  test('rebinding to a key that is down makes no press; rebinding away from it releases', () => {
    const { app, input } = setUp()
    input.bind('fire', ['Space']).press('KeyF')
    app.step()
    input.bind('fire', [input.pressedControl])
    expect(input.state('fire')).toBe('held')
    app.step()
    expect(input.state('fire')).toBe('held')
    input.bind('fire', ['Space'])
    app.step()
    expect(input.state('fire')).toBe('justReleased')
  })

  test('bindings are copies', () => {
    const { input } = setUp()
    const given = [{ positive: 'KeyD' }]
    input.bind('go', given)
    given[0].positive = 'KeyX'
    input.bindings('go').pop()
    expect(input.bindings('go')).toEqual([{ positive: 'KeyD' }])
  })
})

describe('mouse and touch', () => {
  test('movement and wheel reach the frame and one fixed step', () => {
    const { app, input, inFixedSteps } = setUp()
    const seen = inFixedSteps(() => [input.mouse.movement.x, input.mouse.wheel.y])
    for (const seconds of [0.5, 2.5]) {
      input.inject({ type: 'mouse.move', x: 7, y: 8, dx: 3, dy: 0 })
      input.inject({ type: 'wheel', dx: 0, dy: 100 })
      app.step(seconds)
      expect([input.mouse.x, input.mouse.y, input.mouse.movement.x, input.mouse.wheel.y]).toEqual([7, 8, 3, 100])
    }
    expect(seen.flat()).toEqual([6, 200, 0, 0, 0, 0])
  })

  test('a drag is only what moved while the button was down', () => {
    const { app, input } = setUp()
    const move = (dx) => input.inject({ type: 'mouse.move', x: 0, y: 0, dx, dy: 0 })
    move(1)
    input.press('MouseLeft')
    move(10)
    input.release('MouseLeft')
    move(100)
    app.step()
    const { mouse } = input
    expect([mouse.movement.x, mouse.drag('MouseLeft').x, mouse.drag('MouseRight').x]).toEqual([111, 10, 0])
  })

  test('fingers are tracked apart, and Touch lasts until the last lifts', () => {
    const { app, input } = setUp()
    input.inject({ type: 'touch.start', id: 5, x: 10, y: 10 })
    input.inject({ type: 'touch.start', id: 9, x: 50, y: 50 })
    app.step()
    input.inject({ type: 'touch.move', id: 9, x: 54, y: 50 })
    input.inject({ type: 'touch.end', id: 5 })
    app.step()
    expect(input.touches.map(({ id, x, movement, state }) => [id, x, movement.x, state])).toEqual([
      [5, 10, 0, 'justReleased'],
      [9, 54, 4, 'held'],
    ])
    app.step()
    expect(input.touches).toHaveLength(1)
    expect(input.state('Touch')).toBe('held')
  })

  test('a tap of a finger waits for a fixed step', () => {
    const { app, input, inFixedSteps } = setUp()
    const seen = inFixedSteps(() => input.touches.map((touch) => touch.state))
    input.press('Touch')
    input.release('Touch')
    for (const seconds of [0.25, 0.25, 1.5]) app.step(seconds)
    expect(seen).toEqual([['justPressed'], []])
  })
})

describe('gamepads', () => {
  test('a name without a number is any pad, and disconnecting releases', () => {
    const { app, input } = setUp()
    for (const name of ['GamepadA:0', 'GamepadButton0:1', 'GamepadAxis9:1']) input.press(name)
    app.step()
    expect(input.presses('GamepadA')).toBe(1)
    expect(input.gamepads.map(({ pad }) => pad)).toEqual([0, 1])
    input.inject({ type: 'gamepad.disconnect', pad: 1 })
    app.step()
    const states = ['GamepadA', 'GamepadA:1', 'GamepadAxis9'].map((name) => input.state(name))
    expect(states).toEqual(['held', 'justReleased', 'justReleased'])
    expect(input.gamepads).toHaveLength(1)
  })

  test("a stick's dead zone is round; on an unknown layout each axis has its own", () => {
    const { app, input } = setUp()
    input.deadZone = 0.2
    input.inject({ type: 'gamepad.connect', pad: 1, id: 'Pedals', standard: false })
    for (const pad of [0, 1]) {
      input.drive(`GamepadAxis0:${pad}`, 0.18)
      input.drive(`GamepadAxis1:${pad}`, 0.24)
    }
    app.step()
    expect(input.value('GamepadLeftX:0')).toBeCloseTo(0.125 * 0.6)
    expect(input.value('GamepadLeftY:0')).toBeCloseTo(0.125 * 0.8)
    expect(input.value('GamepadAxis0:1')).toBe(0)
    expect(input.value('GamepadAxis1:1')).toBeCloseTo(0.05)
  })

  test('a trigger that trembles about halfway is pressed once', () => {
    const { app, input } = setUp()
    for (const value of [0.49, 0.51, 0.48, 0.52]) input.drive('GamepadRightTrigger', value)
    app.step()
    expect(input.presses('GamepadRightTrigger')).toBe(1)
  })
})

describe('while the app is not stepping', () => {
  test('old events go, but the last state of each control stays', () => {
    const { app, input } = setUp()
    input.press('KeyA')
    app.step()
    input.release('KeyA')
    input.press('KeyB')
    for (let x = 1; x <= 20_000; x++) input.inject({ type: 'mouse.move', x, y: 0, dx: 1, dy: 0 })
    app.step()
    expect([input.held('KeyA'), input.held('KeyB'), input.mouse.x]).toEqual([false, true, 20_000])
    expect(input.mouse.movement.x).toBeLessThanOrEqual(4096)
  })

  test('nothing sticks even if no two events are about the same thing', () => {
    const { app, input } = setUp()
    input.press('KeyA')
    app.step()
    input.release('KeyA')
    for (let id = 0; id < 10_000; id++) input.inject({ type: 'touch.end', id })
    app.step()
    expect(input.held('KeyA')).toBe(false)
  })
})

describe('bad input', () => {
  test('an unknown name is refused with the nearest', () => {
    const { input } = setUp()
    input.bind('fire', ['Space'])
    expectError(() => input.held('fier'), 'UNKNOWN_ACTION', '"fier"', '"fire"')
    expectError(() => input.held('space'), 'UNKNOWN_ACTION', '"Space"')
    expectError(() => input.press('Spcae'), 'UNKNOWN_CONTROL', '"Space"')
    expectError(() => input.value('GamepadA+'), 'UNKNOWN_CONTROL', '"GamepadA"')
    expectError(() => input.bindings('fir'), 'UNKNOWN_ACTION', '"fire"')
    expectError(() => input.inject({ type: 'action', name: 'fir', value: 1 }), 'UNKNOWN_ACTION', '"fire"')
  })

  test('a refused binding changes nothing', () => {
    const { input } = setUp()
    input.bind('fire', ['Space'])
    expectError(() => input.bind('fire', ['KeyF', 'MouseLetf']), 'UNKNOWN_CONTROL', '"MouseLeft"')
    expectError(() => input.bind('fire', 'KeyF'), 'INVALID_ARGUMENT', 'list')
    expectError(() => input.bind('fire', [{ postive: 'KeyF' }]), 'INVALID_ARGUMENT', '"positive"')
    expectError(() => input.bind('fire', [{}]), 'INVALID_ARGUMENT', 'axis')
    expectError(() => input.bind('Space', ['KeyF']), 'INVALID_ARGUMENT', 'is a control')
    expect(input.bindings('fire')).toEqual(['Space'])
    expect(input.uses('KeyF')).toBe(false)
  })

  test('a malformed event is refused as it is injected', () => {
    const { input } = setUp()
    expectError(() => input.inject({ type: 'keydown', code: 'KeyA' }), 'INVALID_ARGUMENT', '"key.down"')
    expectError(() => input.inject({ type: 'key.down' }), 'INVALID_ARGUMENT', '"code"')
    expectError(() => input.inject({ type: 'wheel', dx: 0, dy: NaN }), 'INVALID_ARGUMENT', '"dy"', 'NaN')
    expectError(() => input.drive('GamepadLeftX', 2), 'INVALID_ARGUMENT', 'at most 1')
    expectError(() => Object.assign(input, { deadZone: 1 }), 'INVALID_ARGUMENT', 'deadZone')
  })
})
