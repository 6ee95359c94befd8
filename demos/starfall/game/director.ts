import { type App, defineSystem, fixedSequencesPlugin, inputPlugin, keepState } from 'colonnade'
import { isPlaying } from '../../shared/shell/round.ts'
import { CAMPAIGN, DEFEAT, TITLE, VICTORY } from '../campaign/campaign.ts'
import { Actor, Ship } from './components.ts'
import { offerUpgrades } from './pickups.ts'
import { handOverShip, homeOf, spawnShip } from './ship.ts'
import { Game, newGame } from './state.ts'

const POINTS_PER_SHIELD = 20_000

/** Plays the campaign's sequences one after another. Their clock is the fixed one, so a seed always plays alike. */
export function directGame(app: App): void {
  const { events, world } = app
  const sequences = app.service(fixedSequencesPlugin)
  const game = world.resource(Game)
  for (const { name, sequence } of [TITLE, DEFEAT, VICTORY, ...CAMPAIGN]) sequences.define(name, sequence)
  let running = sequences.run(TITLE.name)
  keepState(world, { name: 'Director', save: () => running, restore: (id) => (running = id) })

  /** One sequence runs at a time, so a restart or a skip drops all that is left of the last. */
  function cutTo({ name }: { name: string }): void {
    sequences.cancel(running)
    running = sequences.run(name, { params: { ship: world.first(Ship), home: homeOf(world) } })
  }

  function clearArena(): void {
    for (const e of world.query(Actor)) if (world.isAlive(e)) world.despawn(e)
    Object.assign(game, newGame())
  }

  function advance(): void {
    if (game.shields === 0) return
    if (game.chapter + 1 < CAMPAIGN.length) {
      cutTo(CAMPAIGN[++game.chapter])
    } else {
      game.score += game.shields * POINTS_PER_SHIELD
      cutTo(VICTORY)
      events.notify('game.won', { score: game.score })
    }
  }

  function startGame(): void {
    clearArena()
    spawnShip(world)
    cutTo(CAMPAIGN[0])
  }

  // Named, so that a subscriber that needs the new ship can ask to come after it.
  events.on('game.start', startGame, { name: 'director' })
  events.on('game.quit', () => {
    clearArena()
    cutTo(TITLE)
  })
  events.on('sequence.end', ({ id }) => void (id === running && isPlaying(app) && advance()))
  events.on('ship.launch', () => {
    handOverShip(world)
    advance()
  })
  events.on('ship.lost', () => cutTo(DEFEAT))
  events.on('campaign.fail', () => events.notify('game.lost', { score: game.score }))
  events.on('upgrade.offer', () => offerUpgrades(app))
  events.on('queen.wounded', advance)
  events.on('queen.die', () => {
    game.inCutscene = true
  })
}

export const keepTime = defineSystem({
  name: 'keep-time',
  runIf: isPlaying,
  run({ world, time, events, service }) {
    const game = world.resource(Game)
    // Not in its first step, or the press that starts a game would skip its opening too.
    const canSkip = game.chapter === 0 && game.seconds > 0
    if (canSkip && service(inputPlugin).justPressed('skip')) events.notify('ship.launch')
    game.seconds += time.delta
  },
})
