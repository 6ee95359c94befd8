import { definePlugin, type Input } from 'colonnade'
import { starfall } from '../game/plugin.ts'
import { SECONDS_BEFORE_RETRY } from '../game/screens.ts'
import { Game, multiplierOf } from '../game/state.ts'
import { loadBest, saveBest } from './best-score.ts'

const BANNER_SECONDS = 2.5
const HURT_SECONDS = 0.3

/** Mirrors the game into the page, where style.css does the rest. It talks back only through input. */
export const hud = definePlugin({
  name: 'hud',
  requires: [starfall],
  start(app) {
    const listeners = new AbortController()
    const game = app.world.resource(Game)
    const show = createDisplay()
    let best = loadBest()
    let isRecord = false
    let { screen, shields } = game
    let hurtUntil = 0

    app.addSystem({
      name: 'hud',
      run({ world, time }) {
        if (game.screen !== screen && game.screen === 'over') {
          isRecord = game.score > best
          best = Math.max(best, game.score)
          saveBest(best)
        }
        if (game.shields < shields) hurtUntil = time.elapsed + HURT_SECONDS
        screen = game.screen
        shields = game.shields

        show('screen', screen)
        show('score', game.score)
        show('best', best)
        show('wave', game.wave)
        show('shields', shields)
        show('multiplier', multiplierOf(game))
        show('charge', Math.floor(game.charge * 100))
        show('entities', Math.round(world.count() / 100) * 100)
        show('banner', game.waveTime < BANNER_SECONDS)
        show('hurt', time.elapsed < hurtUntil)
        show('record', isRecord)
        show('retry', game.overFor >= SECONDS_BEFORE_RETRY)
      },
    })

    const { signal } = listeners
    for (const button of document.querySelectorAll<HTMLElement>('[data-action]')) {
      const press = () => tap(app.input, button.dataset.action ?? '')
      // Not `click`, which a second finger does not make while the first is flying the ship.
      button.addEventListener('pointerdown', press, { signal })
    }
    window.addEventListener('blur', () => game.screen === 'playing' && tap(app.input, 'pause'), { signal })
    return listeners
  },
  stop: (listeners) => listeners.abort(),
})

function tap(input: Input, action: string): void {
  input.press(action)
  input.release(action)
}

/** Puts a value in the body's `data-NAME` and in each `data-show="NAME"` element, but only when it has changed. */
function createDisplay() {
  const shown = new Map<string, unknown>()
  return (name: string, value: string | number | boolean) => {
    if (shown.get(name) === value) return
    shown.set(name, value)
    document.body.dataset[name] = String(value)
    for (const element of document.querySelectorAll(`[data-show="${name}"]`)) {
      if (element instanceof HTMLProgressElement) element.value = Number(value)
      else element.textContent = value.toLocaleString('en')
    }
  }
}
