import { definePlugin } from 'colonnade'
import { soundsPlugin, synthesize } from 'colonnade/audio'
import { keptNumber } from './kept.ts'
import { shell } from './plugin.ts'

export const LOUDEST = 10

/** The master volume in steps up to `LOUDEST`, and mute, both shared by all games. Also the menus' own sounds. */
export const volume = definePlugin({
  name: 'volume',
  requires: [shell, soundsPlugin],
  start(app) {
    const { events, input } = app
    const screens = app.service(shell)
    const sound = app.service(soundsPlugin)
    const kept = { level: keptNumber('volume', 8, LOUDEST), muted: keptNumber('muted', 0, 1) }
    const setting = { level: Math.round(kept.level.load()), muted: kept.muted.load() === 1, set }

    sound.define('menu.blip', synthesize({ wave: 'triangle', pitch: 'A5', volume: 0.25, decay: 0.09, sustain: 0 }))
    const blip = (rate: number) => void sound.play('menu.blip', { bus: 'menu', rate })
    events.on('menu.move', () => blip(1))
    events.on('menu.choose', () => blip(1.5))

    function set(level: number, muted = false): void {
      setting.level = Math.min(Math.max(level, 0), LOUDEST)
      setting.muted = muted
      kept.level.save(setting.level)
      kept.muted.save(Number(muted))
      blip(1)
    }

    input.bind('mute', ['KeyM'])
    input.bind('louder', ['Equal'])
    input.bind('quieter', ['Minus'])
    input.bind('menu.right', ['ArrowRight', 'KeyD', 'GamepadRight', 'GamepadLeftX+'])
    input.bind('menu.left', ['ArrowLeft', 'KeyA', 'GamepadLeft', 'GamepadLeftX-'])
    app.addSystem({
      name: 'volume',
      run() {
        const inMenu = screens.current === 'title' || screens.current === 'paused'
        const sideways = inMenu ? input.presses('menu.right') - input.presses('menu.left') : 0
        const steps = sideways + input.presses('louder') - input.presses('quieter')
        if (steps !== 0) set(setting.level + steps)
        if (input.justPressed('mute') || (inMenu && input.justPressed('GamepadY'))) set(setting.level, !setting.muted)

        const master = sound.bus('master')
        // Squared, so that the steps sound even.
        master.volume = (setting.level / LOUDEST) ** 2
        master.muted = setting.muted
      },
    })
    return setting
  },
})
