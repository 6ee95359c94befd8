import { type App, createApp, restoreSnapshot, takeSnapshot } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { keepBestScore } from '../../demos/shared/shell/best-score.ts'
import { lookDrag } from '../../demos/shared/shell/look.ts'
import { shell } from '../../demos/shared/shell/plugin.ts'
import { volume } from '../../demos/shared/shell/volume.ts'
import { tap } from '../../demos/shared/tap.ts'

function open() {
  const app = createApp().use(shell).use(soundsPlugin).use(volume)
  onTestFinished(() => app.dispose())
  const screens = app.service(shell)
  const heard: string[] = []
  app.events.on('game', (_, name) => void heard.push(name))
  /** Taps each control, with a frame to spare for the clock to start again, and gives the screen that follows. */
  function press(...controls: string[]) {
    for (const control of controls) {
      tap(app.input, control)
      app.step()
      app.step()
    }
    return screens.current
  }
  return { app, screens, heard, press }
}

function store(text?: string): void {
  const items = new Map<string, string>()
  vi.stubGlobal('localStorage', { getItem: (key: string) => items.get(key) ?? text, setItem: items.set.bind(items) })
}

afterEach(() => vi.unstubAllGlobals())

describe('the screens', () => {
  test.each([
    ['keyboard', 'Enter', 'Escape', 'ArrowUp', 'ArrowDown'],
    ['gamepad', 'GamepadA', 'GamepadStart', 'GamepadUp', 'GamepadLeftY'],
  ])('start, pause, resume, restart and quit by %s', (_, confirm, pause, up, down) => {
    const { app, heard, press } = open()
    expect([press(pause), app.time.paused]).toEqual(['title', false])
    expect(press(confirm)).toBe('playing')
    expect([press(pause), app.time.paused]).toEqual(['paused', true])
    expect([press(confirm), app.time.paused]).toEqual(['playing', false])
    expect(press(pause, down, confirm)).toBe('playing')
    expect(press(pause, up, confirm)).toBe('title')
    expect(heard).toEqual(['game.start', 'game.start', 'game.quit'])
  })

  test.each(['won', 'lost'] as const)('a key that is still mashed does not skip the screen "%s"', (ending) => {
    const { app, screens, press } = open()
    press('Enter')
    app.step(2)
    app.events.notify(`game.${ending}`, { score: 1 })
    expect(screens.choices).toEqual([])
    expect(press('Space', 'Space')).toBe(ending)
    app.step(1)
    expect(press('Space')).toBe('playing')
  })

  test('R restarts from a pause, but not in play', () => {
    const { heard, press } = open()
    press('Enter', 'KeyR')
    expect(heard).toHaveLength(1)
    expect(press('KeyP', 'KeyR')).toBe('playing')
    expect(heard).toHaveLength(2)
  })

  test.each<[string, (app: App) => void]>([
    ['the focus', (app) => app.events.notify('app.blur')],
    ['the pointer lock', (app) => app.input.inject({ type: 'mouse.lock', locked: false })],
  ])('losing %s pauses', (_, lose) => {
    const { app, screens, press } = open()
    app.input.inject({ type: 'mouse.lock', locked: true })
    press('Enter')
    lose(app)
    app.step()
    expect(screens.current).toBe('paused')
  })

  test('the inspector takes the pointer without pausing', () => {
    const { app, press } = open()
    app.input.inject({ type: 'mouse.lock', locked: true })
    press('Enter')
    app.events.notify('inspector.show')
    app.input.inject({ type: 'mouse.lock', locked: false })
    expect(press('KeyX')).toBe('playing')
  })

  test("a game's own choice continues a save that was made in a pause", () => {
    const { app, screens, heard, press } = open()
    press('Enter', 'KeyP')
    const save = takeSnapshot(app)
    press('ArrowUp', 'Enter')
    screens.menus.title = ['continue', 'start']
    const chosen: string[] = []
    app.events.on('menu.choose', ({ choice }) => void chosen.push(choice))
    expect([press('Enter'), chosen]).toEqual(['title', ['continue']])
    restoreSnapshot(app, save)
    expect([screens.current, app.time.paused, heard]).toEqual(['playing', false, ['game.start', 'game.quit']])
  })

  test('a pause of the clock by someone else is left alone', () => {
    const { app, press } = open()
    press('Enter')
    app.time.paused = true
    expect([press('Space'), app.time.paused]).toEqual(['playing', true])
  })
})

test('the view is dragged by a finger, a held button or a locked pointer, but not by a free one', () => {
  const { app } = open()
  const { input } = app
  function dragAfter(...events: Parameters<typeof input.inject>[0][]) {
    for (const event of events) input.inject(event)
    app.step()
    return lookDrag(input, [0, 0])
  }
  const move = { type: 'mouse.move', x: 0, y: 0, dx: 3, dy: 4 } as const
  expect(dragAfter(move)).toEqual([0, 0])
  expect(dragAfter({ type: 'mouse.down', button: 'MouseLeft' }, move)).toEqual([3, 4])
  expect(dragAfter({ type: 'blur' }, { type: 'mouse.lock', locked: true }, move)).toEqual([3, 4])
  const finger = { id: 1, x: 0, y: 0 }
  expect(dragAfter({ type: 'touch.start', ...finger }, { type: 'touch.move', ...finger, x: 5 })).toEqual([10, 0])
})

test('the volume follows keys always and the pad in menus, and is kept with mute', () => {
  store()
  const { app, press } = open()
  press('GamepadLeft', 'GamepadLeft', 'Enter', 'GamepadLeft', 'Minus', 'KeyM')
  const later = open().app
  later.step()
  for (const each of [app, later]) {
    const { volume, muted } = each.service(soundsPlugin).bus('master')
    expect([volume, muted]).toEqual([0.25, true])
  }
})

describe('the best score', () => {
  function finish(game: string, score: number) {
    const { app } = open()
    const best = keepBestScore(app, game)
    app.events.notify('game.lost', { score })
    return best
  }

  test('is kept for each game, and never lowered', () => {
    store()
    expect(finish('chess', 120)).toEqual({ score: 120, isNew: true })
    expect(finish('chess', 50)).toEqual({ score: 120, isNew: false })
    expect(finish('go', 50)).toEqual({ score: 50, isNew: true })
  })

  test.each(['', '{', 'null', '{"version":2,"value":9}', '{"version":1,"value":"9"}', '{"version":1,"value":-9}'])(
    'is 0 when storage holds %j',
    (junk) => {
      store(junk)
      expect(keepBestScore(open().app, 'chess').score).toBe(0)
    },
  )

  test('does without storage that is denied', () => {
    const deny = () => {
      throw new Error('Denied')
    }
    vi.stubGlobal('localStorage', { getItem: deny, setItem: deny })
    expect(finish('chess', 120).score).toBe(120)
  })
})
