import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { cdp, userEvent } from 'vitest/browser'
import { Runtime } from '../../../ecs/runtime.ts'
import { connectDom } from '../../../systems/input/dom-source.ts'
import type { Input } from '../../../systems/input/input.ts'
import { inputPlugin } from '../../../systems/input/plugin.ts'

let app: Runtime
let input: Input
let canvas: HTMLCanvasElement
let disconnect: () => void

beforeEach(async () => {
  document.body.innerHTML = `
    <canvas style="position: fixed; left: 20px; top: 40px; width: 200px; height: 100px"></canvas>
    <input><button>Start</button>`
  canvas = document.querySelector('canvas')
  await userEvent.click(canvas)
  app = new Runtime({ capacity: 1 }).use(inputPlugin)
  input = app.service(inputPlugin)
  disconnect = connectDom(input, canvas)
})

afterEach(() => {
  disconnect()
  vi.restoreAllMocks()
})

function stateOf(name) {
  app.step()
  return input.state(name)
}

/** A point on the canvas as the browser's window has it: tests run in a frame, which may be scaled. */
function onScreen(x, y) {
  const frame = window.frameElement.getBoundingClientRect()
  const scale = frame.width / window.innerWidth
  return { x: frame.left + (20 + x) * scale, y: frame.top + (40 + y) * scale }
}

const mouse = (type, x, y, more) => cdp().send('Input.dispatchMouseEvent', { type, ...onScreen(x, y), ...more })

/** Whether the last event of this type that `action` causes has its default prevented. */
async function isPrevented(type, action) {
  let last: Event
  window.addEventListener(type, (event) => (last = event))
  await action()
  await expect.poll(() => last).toBeDefined()
  return last.defaultPrevented
}

describe('keyboard', () => {
  test('a tap between two frames is seen', async () => {
    await userEvent.keyboard('w')
    expect(stateOf('KeyW')).toBe('justPressed')
    expect(input.justReleased('KeyW')).toBe(true)
  })

  test('key repeat is no edge', async () => {
    await userEvent.keyboard('{a>5}')
    app.step()
    expect([input.presses('KeyA'), input.held('KeyA')]).toEqual([1, true])
    await userEvent.keyboard('{/a}')
    expect(stateOf('KeyA')).toBe('justReleased')
  })

  test('typing in a field does not drive the game, but a release there counts', async () => {
    input.bind('fire', ['Space'])
    const field = document.querySelector('input')
    await userEvent.keyboard('{d>}')
    app.step()
    field.focus()
    await userEvent.keyboard('{/d}a b')
    expect([stateOf('fire'), input.state('KeyD'), field.value]).toEqual(['up', 'justReleased', 'a b'])
  })

  test('keys that the game uses are kept from the page, except in shortcuts and on buttons', async () => {
    input.bind('fire', ['Space', 'KeyA'])
    const isKept = (keys) => isPrevented('keydown', () => userEvent.keyboard(keys))
    expect(await isKept(' ')).toBe(true)
    expect(await isKept('{ArrowDown}')).toBe(false)
    expect(await isKept('{Control>}a{/Control}')).toBe(false)
    document.querySelector('button').focus()
    expect(await isKept(' ')).toBe(false)
  })

  test('releasing Command releases the keys whose own release macOS withholds', async () => {
    await userEvent.keyboard('{Meta>}{k>}{/Meta}')
    app.step()
    expect([input.justPressed('KeyK'), input.held('KeyK')]).toEqual([true, false])
    await userEvent.keyboard('{/k}')
  })

  test('odd key events do no harm', () => {
    window.dispatchEvent(new Event('keydown'))
    window.dispatchEvent(new KeyboardEvent('keydown', { code: 'BrowserSearch' }))
    expect(stateOf('BrowserSearch')).toBe('justPressed')
  })
})

describe('releasing everything', () => {
  const ways = {
    'the focus moves to another frame': () => document.body.appendChild(document.createElement('iframe')).focus(),
    'the tab is hidden': () => {
      vi.spyOn(document, 'hidden', 'get').mockReturnValue(true)
      document.dispatchEvent(new Event('visibilitychange'))
    },
    'the source is disconnected': () => disconnect(),
  }

  test.each(Object.keys(ways))('when %s', async (way) => {
    await userEvent.keyboard('{w>}')
    expect(stateOf('KeyW')).toBe('justPressed')
    ways[way]()
    expect(stateOf('KeyW')).toBe('justReleased')
    await userEvent.keyboard('{/w}')
  })

  test('nothing is heard after disconnecting, and the canvas is as it was', async () => {
    disconnect()
    await userEvent.keyboard('w')
    await userEvent.click(canvas)
    expect([stateOf('KeyW'), input.state('MouseLeft'), canvas.style.touchAction]).toEqual(['up', 'up', ''])
  })
})

describe('mouse', () => {
  test('a click has a button and a place on the canvas; one elsewhere is not ours', async () => {
    await userEvent.click(canvas, { position: { x: 30, y: 60 } })
    expect(stateOf('MouseLeft')).toBe('justPressed')
    expect(Math.hypot(input.mouse.x - 30, input.mouse.y - 60)).toBeLessThan(2)
    await userEvent.click(document.querySelector('button'))
    expect(stateOf('MouseLeft')).toBe('up')
  })

  test('a drag with two buttons is followed off the canvas, and released there', async () => {
    await mouse('mousePressed', 10, 10, { button: 'left', buttons: 1 })
    await mouse('mousePressed', 10, 10, { button: 'middle', buttons: 5 })
    await mouse('mouseMoved', 250, 10, { button: 'left', buttons: 5 })
    expect([stateOf('MouseLeft'), input.state('MouseMiddle')]).toEqual(['justPressed', 'justPressed'])
    expect(input.mouse.drag('MouseLeft').x).toBeCloseTo(240, 0)
    await mouse('mouseReleased', 250, 10, { button: 'left', buttons: 4 })
    expect([stateOf('MouseLeft'), input.state('MouseMiddle')]).toEqual(['justReleased', 'held'])
    await mouse('mouseReleased', 250, 10, { button: 'middle', buttons: 0 })
    expect(stateOf('MouseMiddle')).toBe('justReleased')
  })

  test('the context menu is kept away once the game uses the right button', async () => {
    input.bind('aim', ['MouseRight'])
    expect(await isPrevented('contextmenu', () => userEvent.click(canvas, { button: 'right' }))).toBe(true)
    expect(stateOf('aim')).toBe('justPressed')
  })

  test('the wheel scrolls the page until the game looks at it', async () => {
    const turn = () => userEvent.wheel(canvas, { delta: { y: 100 } })
    expect(await isPrevented('wheel', turn)).toBe(false)
    app.step()
    expect(input.mouse.wheel.y).toBeGreaterThan(0)
    expect(await isPrevented('wheel', turn)).toBe(true)
  })

  test('lines and pages of the wheel become pixels', () => {
    canvas.dispatchEvent(new WheelEvent('wheel', { deltaY: 3, deltaMode: WheelEvent.DOM_DELTA_LINE }))
    canvas.dispatchEvent(new WheelEvent('wheel', { deltaX: 1, deltaMode: WheelEvent.DOM_DELTA_PAGE }))
    app.step()
    expect([input.mouse.wheel.x, input.mouse.wheel.y]).toEqual([100, 96])
  })

  test('the pointer locks after a click, and unlocks', async () => {
    const isLocked = () => {
      app.step()
      return input.pointerLocked
    }
    await userEvent.click(canvas)
    input.requestPointerLock()
    await expect.poll(isLocked, { timeout: 10_000 }).toBe(true)
    input.exitPointerLock()
    await expect.poll(isLocked, { timeout: 10_000 }).toBe(false)
  })

  test('a refused lock leaves no unhandled rejection', async () => {
    canvas.remove()
    const refused = new Promise((resolve) => document.addEventListener('pointerlockerror', resolve))
    input.requestPointerLock()
    await refused
    app.step()
    expect(input.pointerLocked).toBe(false)
  })
})

test('two fingers are two touches, and no mouse', async () => {
  const touch = (type, ...xs) =>
    cdp().send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((x, id) => ({ id, ...onScreen(x, 50) })) })
  const places = () => {
    app.step()
    return input.touches.map(({ x }) => Math.round(x))
  }
  await touch('touchStart', 50, 100)
  await expect.poll(places).toEqual([50, 100])
  expect(input.held('MouseLeft')).toBe(false)
  await touch('touchMove', 20, 160)
  await expect.poll(places).toEqual([20, 160])
  await touch('touchEnd')
  await expect.poll(places).toEqual([])
})

test('a gamepad is polled only while it is connected and the page has the focus', () => {
  // No browser can be told that a pad is plugged in, so this one is a stand-in.
  const gamepad = { index: 1, id: 'Pad', mapping: 'standard', buttons: [{ value: 1 }], axes: [0, 0, 0, 0, 1.29] }
  const getGamepads = vi.spyOn(navigator, 'getGamepads').mockReturnValue([null, gamepad])
  const announce = (type) => window.dispatchEvent(Object.assign(new Event(type), { gamepad }))
  app.step()
  expect(getGamepads).not.toHaveBeenCalled()

  announce('gamepadconnected')
  expect([stateOf('GamepadA:1'), input.value('GamepadAxis4')]).toEqual(['justPressed', 1])
  announce('blur')
  expect(stateOf('GamepadA')).toBe('justReleased')
  announce('focus')
  expect(stateOf('GamepadA')).toBe('justPressed')

  announce('gamepaddisconnected')
  getGamepads.mockClear()
  expect(stateOf('GamepadA')).toBe('justReleased')
  expect(getGamepads).not.toHaveBeenCalled()
})
