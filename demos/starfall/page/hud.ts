import { definePlugin } from 'colonnade'
import { createDisplay, element } from '../../shared/display.ts'
import { Game, multiplierOf } from '../game/state.ts'

/** Fades in, stays and fades out. */
const APPEAR = { opacity: [0, 1, 1, 0], offset: [0, 0.15, 0.85, 1] }

/** Mirrors the game into the page, where style.css does the rest. */
export const hud = definePlugin({
  name: 'hud',
  start(app) {
    const { events } = app
    const game = app.world.resource(Game)
    const show = createDisplay()

    events.on('game.start', () => show('caption', ''))
    events.on('opening.caption', ({ text }) => show('caption', text))
    events.on('wave.start', () => element('banner').animate(APPEAR, 2800))
    events.on('hit.ship', () => element('hurt').animate({ opacity: [1, 0] }, 600))

    app.addSystem({
      name: 'hud',
      run({ world }) {
        show('opening', game.inOpening)
        show('score', game.score)
        show('wave', game.wave)
        show('shields', game.shields)
        show('multiplier', multiplierOf(game))
        show('charge', Math.floor(game.charge * 100))
        show('entities', Math.round(world.count() / 100) * 100)
      },
    })
  },
})
