import { type App, definePlugin, Transform } from 'colonnade'
import { createDisplay, element } from '../../shared/display.ts'
import { CAMPAIGN } from '../campaign/campaign.ts'
import { WAVES } from '../campaign/waves.ts'
import { Mote, Pod } from '../game/components.ts'
import { healthOfQueen } from '../game/queen.ts'
import { Game, multiplierOf, UPGRADES } from '../game/state.ts'

/** Fades in, stays and fades out. */
const APPEAR = { opacity: [0, 1, 1, 0], offset: [0, 0.12, 0.85, 1] }
const NUMERALS = ['I', 'II', 'III']
/** Figures that change in every frame are shown this often, since each change lays the page out again. */
const SECONDS_PER_TALLY = 0.12

/** Mirrors the game into the page, where style.css does the rest. */
export const hud = definePlugin({
  name: 'hud',
  start(app) {
    const { events, world } = app
    const game = world.resource(Game)
    const show = createDisplay()
    function announce(title: string, hint: string): void {
      show('title', title)
      show('hint', hint)
      element('banner').animate(APPEAR, 3400)
    }

    events.on('game.start', () => show('caption', ''))
    events.on('ship.launch', () => show('caption', ''))
    events.on('caption', ({ text }) => show('caption', text))
    events.on('chapter.start', ({ title, hint }) => announce(title, hint))
    events.on('upgrade.offer', () => announce('Sky clear', 'Fly into an upgrade'))
    events.on('ship.hit', () => element('hurt').animate({ opacity: [1, 0] }, 600))
    events.on('queen.die', () => element('glare').animate({ opacity: [0.85, 0] }, 1100))

    let sinceTally = SECONDS_PER_TALLY
    events.on('game', () => {
      sinceTally = SECONDS_PER_TALLY
    })
    app.addSystem({
      name: 'hud',
      run({ time }) {
        show('cutscene', game.inCutscene)
        show('chapter', game.chapter)
        show('stage', stageOf(game.chapter))
        show('shields', game.shields)
        show('offer', world.count(Pod) > 0)
        if (world.count(Pod) > 0) labelPods(app)
        sinceTally += time.realDelta
        if (sinceTally < SECONDS_PER_TALLY) return
        sinceTally = 0
        show('score', game.score)
        show('kills', game.kills)
        show('swarm', world.count(Mote))
        show('multiplier', multiplierOf(game))
        show('charge', Math.floor(game.charge * 100))
        show('queen', Math.ceil(healthOfQueen(world) * 100))
      },
    })
  },
})

function stageOf(chapter: number): string {
  // After the opening, each wave is followed by its refit.
  const wave = Math.max(Math.ceil(chapter / 2), 1)
  return wave <= WAVES.length ? `Wave ${wave} of ${WAVES.length}` : CAMPAIGN[chapter].name
}

function labelPods({ world, view }: App): void {
  const pods = world.query(Pod)
  for (const upgrade of UPGRADES) {
    const label = element(upgrade)
    const pod = pods.find((e) => world.get(e, Pod).upgrade === upgrade)
    label.hidden = pod === undefined
    if (pod === undefined) continue
    const [x, y] = world.get(pod, Transform).position
    const [left, top] = view.toScreen([x, y - 4.4, 0])
    label.style.translate = `calc(${left}px - 50%) ${top}px`
    label.style.setProperty('--level', `'${NUMERALS[world.resource(Game).levels[upgrade]]}'`)
  }
}
