import { definePlugin } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { tap } from '../../shared/tap.ts'
import { projector } from '../projector.ts'

const WARP_SECONDS = 4

/** Keys and buttons. Both press the same actions. */
export const controls = definePlugin({
  name: 'controls',
  requires: [projector],
  start(app) {
    const { input, time, events } = app
    const film = app.service(projector)
    const master = app.service(soundsPlugin).bus('master')
    // A browser allows no sound before a click or key, so it starts muted, and the button that turns it on is that click.
    master.muted = true
    const commands: [action: string, keys: string[], run: () => void][] = [
      [
        'pause',
        ['Space', 'KeyP'],
        () => {
          time.paused = !time.paused
        },
      ],
      ['back', ['ArrowLeft'], () => film.warp(-WARP_SECONDS)],
      ['forward', ['ArrowRight'], () => film.warp(WARP_SECONDS)],
      ['skip', ['KeyS'], () => film.warp(WARP_SECONDS, 'skip')],
      ['restart', ['KeyR'], () => film.restart()],
      [
        'mute',
        ['KeyM'],
        () => {
          master.muted = !master.muted
        },
      ],
      ['kindle', ['KeyF'], () => events.notify('dawn.kindle', true)],
    ]
    for (const [action, keys] of commands) input.bind(action, keys)

    app.addSystem({
      name: 'obey-controls',
      phase: 'input',
      after: ['input'],
      run() {
        // By count, since a slow frame may hold several presses.
        for (const [action, , run] of commands) {
          for (let presses = input.presses(action); presses > 0; presses--) run()
        }
      },
    })

    for (const button of document.querySelectorAll<HTMLElement>('[data-action]')) {
      button.addEventListener('click', () => tap(input, button.dataset.action ?? ''))
      // Space works a focused button by itself, and must not pause as well.
      button.addEventListener('keydown', (event) => event.code === 'Space' && event.stopPropagation())
      button.addEventListener('mousedown', (event) => event.preventDefault())
    }
  },
})
