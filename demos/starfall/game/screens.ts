import { type App, defineSystem, inputPlugin } from 'colonnade'
import { Game } from './state.ts'

/** Fire also confirms, so a player who is still mashing it gets this long to see the score. */
export const SECONDS_BEFORE_RETRY = 1

/** In the input phase, because no fixed step runs while the game is paused. */
export const switchScreens = defineSystem({
  name: 'switch-screens',
  phase: 'input',
  after: ['input'],
  run({ world, time, events, service }) {
    const input = service(inputPlugin)
    const game = world.resource(Game)
    const confirmed = input.justPressed('confirm')
    const start = () => events.notify('game.start')
    switch (game.screen) {
      case 'title':
        if (confirmed) start()
        break
      case 'playing':
        if (input.justPressed('pause')) game.screen = 'paused'
        else if (confirmed && game.inOpening) events.notify('game.play')
        break
      case 'paused':
        if (input.justPressed('restart')) start()
        else if (confirmed || input.justPressed('pause')) game.screen = 'playing'
        break
      case 'over':
        game.overFor += time.delta
        if (input.justPressed('restart') || (confirmed && game.overFor >= SECONDS_BEFORE_RETRY)) start()
    }
    time.paused = game.screen === 'paused'
  },
})

export function pauseOnBlur({ events, world }: App): void {
  const game = world.resource(Game)
  events.on('app.blur', () => {
    if (game.screen === 'playing') game.screen = 'paused'
  })
}
