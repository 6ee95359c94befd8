import { definePlugin, type Input, keepResource } from 'colonnade'
import { isPlaying, Orders, obeyOrders, Round } from './round.ts'
import { Screens } from './screens.ts'

/** Title, play, pause and the two endings, driven by input alone. It touches no DOM, so it also runs in Node. */
export const shell = definePlugin({
  name: 'shell',
  start(app) {
    const { events, input, world } = app
    const screens = new Screens(app)
    bindMenus(input)
    keepResource(world, Round)
    keepResource(world, Orders, { role: 'input' })
    app.addSystem(obeyOrders)

    function end(stage: 'won' | 'lost'): void {
      if (isPlaying(app)) world.resource(Round).stage = stage
    }
    events.on('game.won', () => end('won'))
    events.on('game.lost', () => end('lost'))
    events.on('app.blur', () => screens.pause())
    events.on('inspector.show', () => {
      screens.isInspected = true
    })
    events.on('inspector.hide', () => {
      screens.isInspected = false
    })

    let wasLocked = false
    let isBeingFreed = false
    app.addSystem({
      name: 'screens',
      phase: 'input',
      after: ['input'],
      run() {
        screens.update()
        // Escape frees a locked pointer, and most browsers then keep the key from the page.
        if (wasLocked && !input.pointerLocked && !screens.isInspected) screens.pause()
        // A menu frees it too, a little late, which must not pause a game that has gone on since.
        isBeingFreed = input.pointerLocked && (isBeingFreed || (wasLocked && screens.current !== 'playing'))
        wasLocked = input.pointerLocked && screens.current === 'playing' && !isBeingFreed
      },
    })
    return screens
  },
})

function bindMenus(input: Input): void {
  input.bind('confirm', ['Enter', 'Space', 'GamepadA'])
  input.bind('pause', ['KeyP', 'Escape', 'GamepadStart'])
  input.bind('restart', ['KeyR', 'GamepadBack'])
  input.bind('menu.up', ['ArrowUp', 'KeyW', 'GamepadUp', 'GamepadLeftY-'])
  input.bind('menu.down', ['ArrowDown', 'KeyS', 'GamepadDown', 'GamepadLeftY+'])
}
