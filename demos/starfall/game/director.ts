import { type App, fixedSequencePlugin, keepState, type Sequence } from 'colonnade'
import { Actor, Ship } from './components.ts'
import { OPENING } from './opening.ts'
import { handOverShip, homeOf, spawnShip } from './ship.ts'
import { Game, newGame } from './state.ts'
import { ENDLESS_SWARM, waveOf } from './waves.ts'

/** Takes a game from its opening through wave after wave. Its clock is the fixed one, so a seed always plays alike. */
export function directGame(app: App): void {
  const { events, world } = app
  const sequences = app.service(fixedSequencePlugin)
  const game = world.resource(Game)
  let running = sequences.run(ENDLESS_SWARM)
  keepState(world, { name: 'Director', save: () => running, restore: (id) => (running = id) })

  /** One sequence runs at a time, so a restart or a skip drops all that is left of the last. */
  const cutTo = (sequence: Sequence) => {
    sequences.cancel(running)
    running = sequences.run(sequence, { params: { ship: world.first(Ship), home: homeOf(world) } })
  }

  const startGame = () => {
    for (const e of world.query(Actor)) world.despawn(e)
    Object.assign(game, newGame())
    spawnShip(world)
    cutTo(OPENING)
  }

  // Named, so that a subscriber that needs the new ship can ask to come after it.
  events.on('game.start', startGame, { name: 'director' })
  events.on('game.play', () => {
    cutTo(waveOf(game.wave))
    handOverShip(world)
    game.inOpening = false
  })
  events.on('wave.end', () => cutTo(waveOf(++game.wave)))
  events.on('game.lost', () => cutTo(ENDLESS_SWARM))
  events.on('game.quit', () => {
    for (const e of world.query(Actor)) world.despawn(e)
    cutTo(ENDLESS_SWARM)
  })
}
