import { type App, definePlugin, type Entity, type World } from 'colonnade'
import { createDisplay, element } from '../../shared/display.ts'
import { RECHARGE } from '../shared/flight.ts'
import { Craft, Hull, Match, Pilot } from '../shared/protocol.ts'
import { ownCraft } from '../view/own-craft.ts'
import { nameOf, standings } from './pilots.ts'
import { nameTags } from './tags.ts'

const FEED_LINES = 5
const LINGER = { opacity: [1, 1, 0], offset: [0, 0.85, 1] }
/** The standings are shown this often, since each change lays the page out again. */
const SECONDS_PER_TALLY = 0.25

/** Mirrors the game into the page, where style.css does the rest. */
export const hud = definePlugin({
  name: 'hud',
  start(app) {
    const { input, world } = app
    const show = createDisplay()
    let sinceTally = 0
    tellOfImpacts(app)
    app.addSystem(nameTags(app))
    app.addSystem({
      name: 'hud',
      run({ time }) {
        const [craft, match] = [ownCraft(world), world.first(Match)]
        show('flying', craft !== null)
        if (craft === null || match === null) return
        const { health, shield, triples } = world.store(Hull)
        const { isOver, seconds } = world.store(Match)
        show('health', health[craft])
        show('shield', shield[craft])
        show('triples', triples[craft])
        show('dash', Math.floor(10 - (10 * world.store(Craft).recharge[craft]) / RECHARGE))
        show('over', isOver[match] === 1)
        show('scores', isOver[match] === 1 || input.held('scores'))

        sinceTally += time.realDelta
        if (sinceTally < SECONDS_PER_TALLY) return
        sinceTally = 0
        const ranked = standings(world)
        show('clock', `${Math.floor(seconds[match] / 60)}:${String(seconds[match] % 60).padStart(2, '0')}`)
        show('rank', `${ranked.indexOf(craft) + 1} of ${ranked.length}`)
        fillTable(world, element('leaders'), ranked, (e, rank) => rank < 3 || e === craft)
        fillTable(world, element('standings'), ranked, () => true)
        element('winner').replaceChildren(nameOf(world, ranked[0]))
      },
    })
  },
})

function fillTable(world: World, body: HTMLElement, ranked: Entity[], isListed: (e: Entity, rank: number) => boolean) {
  const { kills, deaths } = world.store(Pilot)
  const rows = ranked.flatMap((e, rank) => {
    if (!isListed(e, rank)) return []
    const row = document.createElement('tr')
    for (const cell of [`${rank + 1}`, nameOf(world, e), `${kills[e]}`, `${deaths[e]}`]) row.insertCell().append(cell)
    return row
  })
  body.replaceChildren(...rows)
}

function tellOfImpacts({ events, world }: App): void {
  const feed = element('feed')
  events.on('game.start', () => feed.replaceChildren())
  events.on('arena.impact', ({ kind, craft, by }) => {
    const own = ownCraft(world)
    if (own === null || craft === null) return
    if (craft === own && (kind === 'hit' || kind === 'kill')) element('hurt').animate({ opacity: [1, 0] }, 400)
    if (kind !== 'kill') return

    // Whoever fired may have left since.
    const killer = () => (by === null ? 'A stray bolt' : nameOf(world, by))
    const line = feed.appendChild(document.createElement('li'))
    line.append(killer(), ' ▸ ', nameOf(world, craft))
    line.animate(LINGER, 6000).onfinish = () => line.remove()
    if (feed.children.length > FEED_LINES) feed.firstElementChild?.remove()
    if (craft === own) element('killer').replaceChildren(killer())
    if (by !== own) return
    element('victim').replaceChildren(nameOf(world, craft))
    element('triumph').animate(LINGER, 1600)
  })
}
