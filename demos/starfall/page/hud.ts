import { definePlugin } from 'colonnade'
import { createDisplay, element } from '../../shared/display.ts'
import { tap } from '../../shared/tap.ts'
import { SECONDS_BEFORE_RETRY } from '../game/screens.ts'
import { Game, multiplierOf } from '../game/state.ts'
import { soundtrack } from '../sound/plugin.ts'
import { loadBest, saveBest } from './best-score.ts'

/** Fades in, stays and fades out. */
const APPEAR = { opacity: [0, 1, 1, 0], offset: [0, 0.15, 0.85, 1] }

/** Mirrors the game into the page, where style.css does the rest. It talks back only through input. */
export const hud = definePlugin({
  name: 'hud',
  requires: [soundtrack],
  start(app) {
    const listeners = new AbortController()
    const { signal } = listeners
    const { events } = app
    const game = app.world.resource(Game)
    const master = app.service(soundtrack)
    const show = createDisplay()
    let best = loadBest()

    events.on('game.start', () => show('caption', ''), { signal })
    events.on('opening.caption', ({ text }) => show('caption', text), { signal })
    events.on('wave.start', () => element('banner').animate(APPEAR, 2800), { signal })
    events.on('hit.ship', () => element('hurt').animate({ opacity: [1, 0] }, 600), { signal })
    events.on('game.over', ({ score }) => keepScore(score), { signal })

    function keepScore(score: number): void {
      show('record', score > best)
      best = Math.max(best, score)
      saveBest(best)
    }

    app.addSystem({
      name: 'hud',
      run({ world }) {
        show('screen', game.screen)
        show('opening', game.inOpening)
        show('score', game.score)
        show('best', best)
        show('wave', game.wave)
        show('shields', game.shields)
        show('multiplier', multiplierOf(game))
        show('charge', Math.floor(game.charge * 100))
        show('entities', Math.round(world.count() / 100) * 100)
        show('muted', master.muted)
        show('retry', game.overFor >= SECONDS_BEFORE_RETRY)
      },
    })

    for (const button of document.querySelectorAll<HTMLElement>('[data-action]')) {
      const press = () => tap(app.input, button.dataset.action ?? '')
      // Not `click`, which a second finger does not make while the first is flying the ship.
      button.addEventListener('pointerdown', press, { signal })
    }
    return listeners
  },
  stop: (listeners) => listeners.abort(),
})
