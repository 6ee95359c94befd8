import { defineSystem, inputPlugin, type World } from 'colonnade'
import { Actor } from './components.ts'
import { spawnShip } from './ship.ts'
import { Game, newGame } from './state.ts'

/** Fire also confirms, so a player who is still mashing it gets this long to see the score. */
export const SECONDS_BEFORE_RETRY = 1

/** In the input phase, because no fixed step runs while the game is paused. */
export const switchScreens = defineSystem({
  name: 'switch-screens',
  phase: 'input',
  after: ['input'],
  run({ world, time, service }) {
    const input = service(inputPlugin)
    const game = world.resource(Game)
    const confirmed = input.justPressed('confirm')
    switch (game.screen) {
      case 'title':
        if (confirmed) startGame(world)
        break
      case 'playing':
        if (input.justPressed('pause')) game.screen = 'paused'
        break
      case 'paused':
        if (input.justPressed('restart')) startGame(world)
        else if (confirmed || input.justPressed('pause')) game.screen = 'playing'
        break
      case 'over':
        game.overFor += time.delta
        if (input.justPressed('restart') || (confirmed && game.overFor >= SECONDS_BEFORE_RETRY)) startGame(world)
    }
    time.paused = game.screen === 'paused'
  },
})

function startGame(world: World): void {
  for (const e of world.query(Actor)) world.despawn(e)
  Object.assign(world.resource(Game), newGame('playing'))
  spawnShip(world)
}
