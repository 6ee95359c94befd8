import { type App, defineSystem, inputPlugin } from 'colonnade'
import { Game, Orders } from './state.ts'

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
    const orders = world.resource(Orders)
    const start = () => {
      orders.next = 'game.start'
      // Or no step would come to obey.
      if (game.screen === 'paused') game.screen = 'playing'
    }
    switch (game.screen) {
      case 'title':
        if (confirmed) start()
        break
      case 'playing':
        if (input.justPressed('pause')) game.screen = 'paused'
        else if (confirmed && game.inOpening) orders.next ??= 'game.play'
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

export const obeyOrders = defineSystem({
  name: 'obey-orders',
  phase: 'fixedUpdate',
  before: ['fixed-sequences'],
  run({ world, events }) {
    const orders = world.resource(Orders)
    const { next } = orders
    orders.next = null
    if (next) events.notify(next)
  },
})

export function pauseOnBlur({ events, world }: App): void {
  const game = world.resource(Game)
  events.on('app.blur', () => {
    if (game.screen === 'playing') game.screen = 'paused'
  })
}
