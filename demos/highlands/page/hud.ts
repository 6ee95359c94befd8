import { definePlugin } from 'colonnade'
import { createDisplay, element } from '../../shared/display.ts'
import { Dog } from '../game/components.ts'
import { DAYS, DUSK } from '../game/days.ts'
import { REST_SECONDS } from '../game/director.ts'
import { multiplierOf } from '../game/fold.ts'
import { findGroups } from '../game/groups.ts'
import { highlands } from '../game/plugin.ts'
import { Game } from '../game/state.ts'
import { hintFor } from './hints.ts'
import { createPins } from './pins.ts'

/** Fades in, stays and fades out. */
const APPEAR = { opacity: [0, 1, 1, 0], offset: [0, 0.12, 0.85, 1] }

/** Mirrors the game into the page, where style.css does the rest. */
export const hud = definePlugin({
  name: 'hud',
  requires: [highlands],
  start(app) {
    const { events, world } = app
    const game = world.resource(Game)
    const show = createDisplay()
    const placePins = createPins(app)
    const sun = element('sun')

    function announce(headline: string, detail: string, seconds: number): void {
      show('headline', headline)
      show('detail', detail)
      for (const earlier of element('banner').getAnimations()) earlier.cancel()
      element('banner').animate(APPEAR, seconds * 1000)
    }
    events.on('day.start', () => {
      const { name, quota } = DAYS[game.day]
      announce(name, `Day ${game.day + 1} of ${DAYS.length}: bring in ${quota} by nightfall`, 4)
    })
    events.on('day.dusk', () =>
      announce('The light is going', `${DAYS[game.day].quota - game.penned} more to bring in`, 3),
    )
    events.on('day.done', ({ bonus }) =>
      announce('That’ll do', `${bonus.toLocaleString('en')} for daylight to spare`, 5),
    )
    events.on('sheep.pen', () => element('tally').animate({ scale: [1.18, 1] }, 180))

    app.addSystem({
      name: 'hud',
      phase: 'render',
      run() {
        const { seconds, quota } = DAYS[game.day]
        const [dog] = world.query(Dog)
        const { breath, winded } = world.store(Dog)
        const groups = findGroups(world)
        const left = Math.ceil(Math.max(1 - game.hour, 0) * seconds)
        const isLastDay = game.day === DAYS.length - 1
        placePins(groups)
        show('hint', hintFor(world, groups))
        show('day', game.day + 1)
        show('penned', game.penned)
        show('quota', quota)
        show('progress', Math.round((100 * game.penned) / quota))
        show('score', game.score)
        show('multiplier', multiplierOf(game.streak))
        show('clock', `${Math.floor(left / 60)}:${String(left % 60).padStart(2, '0')}`)
        show('late', game.hour > DUSK)
        show('resting', game.rested !== null)
        show('asleep', !isLastDay && (game.rested ?? 0) > REST_SECONDS - 0.8)
        show('breath', Math.round(breath[dog] * 25) * 4)
        show('winded', winded[dog] === 1)
        sun.style.rotate = `${Math.round(Math.min(game.hour, 1) * 180)}deg`
      },
    })
  },
})
