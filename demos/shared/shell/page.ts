import { type App, definePlugin } from 'colonnade'
import { createDisplay } from '../display.ts'
import { inspectOnKey } from '../inspect.ts'
import { tap } from '../tap.ts'
import { keepBestScore } from './best-score.ts'
import { shell } from './plugin.ts'
import { connectButton, connectStick } from './touch.ts'
import { LOUDEST, volume } from './volume.ts'

export interface PageOptions {
  /** What the best score is kept under. */
  readonly name: string
  /** Whether the mouse is captured during play. */
  readonly pointerLock?: boolean
}

const all = (selector: string) => [...document.querySelectorAll<HTMLElement>(selector)]

/** Joins the shell to a game's own HTML, by the attributes that README.md lists. */
export function shellPage({ name, pointerLock = false }: PageOptions) {
  return definePlugin({
    name: 'shell-page',
    requires: [shell, volume],
    start(app) {
      const listeners = new AbortController()
      const { signal } = listeners
      for (const button of all('[data-action]')) connectButton(app.input, button, signal)
      for (const stick of all('[data-stick]')) connectStick(app.input, stick, signal)
      for (const button of all('[data-choice]')) connectChoice(app, button, signal)
      for (const slider of all('input.volume')) connectSlider(app, slider as HTMLInputElement, signal)
      if (pointerLock) lockPointerInPlay(app, signal)
      mirrorShell(app, name)
      inspectOnKey(app)
      return listeners
    },
    stop: (listeners) => listeners.abort(),
  })
}

function mirrorShell(app: App, name: string): void {
  const screens = app.service(shell)
  const sound = app.service(volume)
  const best = keepBestScore(app, name)
  const show = createDisplay()
  const [layers, buttons] = [all('[data-on]'), all('[data-choice]')]
  let shown = ''
  app.addSystem({
    name: 'shell-page',
    after: ['volume'],
    run() {
      const { current, choices, selected, menus } = screens
      show('screen', current)
      show('best', best.score)
      show('record', best.isNew)
      show('volume', sound.level)
      show('muted', sound.muted)

      const menu = `${current} ${choices} ${selected}`
      if (menu === shown) return
      shown = menu
      for (const layer of layers) layer.hidden = !layer.dataset.on?.split(' ').includes(current)
      for (const button of buttons) {
        const { choice = '' } = button.dataset
        button.hidden = !menus[current].includes(choice)
        button.toggleAttribute('disabled', !choices.includes(choice))
        button.ariaCurrent = String(choice === selected)
      }
    },
  })
}

function connectChoice(app: App, button: HTMLElement, signal: AbortSignal): void {
  const select = () => app.service(shell).select(button.dataset.choice ?? '')
  function choose(): void {
    select()
    tap(app.input, 'confirm')
    // With the focus, it would be clicked again by the Space or Enter that is meant for the game.
    button.blur()
  }
  button.addEventListener('pointermove', select, { signal })
  button.addEventListener('focus', select, { signal })
  button.addEventListener('click', choose, { signal })
}

function connectSlider(app: App, slider: HTMLInputElement, signal: AbortSignal): void {
  slider.max = String(LOUDEST)
  slider.addEventListener('input', () => app.service(volume).set(slider.valueAsNumber), { signal })
  // With the focus, an arrow key would move it twice.
  slider.addEventListener('focus', () => setTimeout(() => slider.blur()), { signal })
}

function lockPointerInPlay(app: App, signal: AbortSignal): void {
  const { events, input } = app
  function follow(): void {
    const { current, isInspected } = app.service(shell)
    if (current !== 'playing' || isInspected) input.exitPointerLock()
    else if (matchMedia('(pointer: fine)').matches) input.requestPointerLock()
  }
  events.on('screen.change', follow, { signal })
  // A browser refuses the lock just after Escape, so a click asks again.
  events.on('input.mouse.down', follow, { signal })
}
