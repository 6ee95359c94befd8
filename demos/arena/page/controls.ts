import { type App, definePlugin, type Entity, type Input, type Ray, Transform } from 'colonnade'
import { shell } from '../../shared/shell/plugin.ts'
import { headingOf } from '../shared/map.ts'
import { Controls } from '../shared/protocol.ts'
import { ownCraft } from '../view/own-craft.ts'

/** An aiming stick turns the craft from the first tilt on, and fires from the second. */
const TILT_TO_AIM = 0.25
const TILT_TO_FIRE = 0.7

function bind(input: Input): void {
  input.bind('right', [{ negative: 'KeyA', positive: 'KeyD' }, 'GamepadLeftX'])
  input.bind('up', [{ negative: 'KeyS', positive: 'KeyW' }, { negative: 'GamepadLeftY' }])
  input.bind('aim.right', [{ negative: 'ArrowLeft', positive: 'ArrowRight' }, 'GamepadRightX'])
  input.bind('aim.up', [{ negative: 'ArrowDown', positive: 'ArrowUp' }, { negative: 'GamepadRightY' }])
  input.bind('fire', ['MouseLeft', 'GamepadRightTrigger'])
  input.bind('dash', ['Space', 'MouseRight', 'GamepadA', 'GamepadLeftTrigger', 'GamepadLeftBumper'])
  input.bind('scores', ['Tab', 'GamepadBack'])
}

function headingToMouse({ input, view, world }: App, craft: Entity, ray: Ray): number {
  const { x, z } = world.store(Transform).position
  const { origin, direction } = view.rayThrough(input.mouse.x, input.mouse.y, ray)
  const reach = -origin[1] / direction[1]
  return headingOf(origin[0] + direction[0] * reach - x[craft], origin[2] + direction[2] * reach - z[craft])
}

/** Writes the player's `Controls`. With a server, the engine sends them from there. */
export const controls = definePlugin({
  name: 'controls',
  requires: [shell],
  start(app) {
    const { input, world } = app
    const ray: Ray = { origin: [0, 0, 0], direction: [0, 0, 0] }
    const isDown = (action: string) => input.held(action) || input.justPressed(action)
    let aimsByMouse = false
    bind(input)
    app.events.on('input.mouse', () => {
      aimsByMouse = true
    })
    app.addSystem({
      name: 'controls',
      phase: 'input',
      after: ['screens', 'net-receive'],
      run() {
        const craft = ownCraft(world)
        if (craft === null) return
        const { x, z, aim, fire, dash } = world.store(Controls)
        if (app.service(shell).current !== 'playing') {
          x[craft] = z[craft] = fire[craft] = dash[craft] = 0
          return
        }
        const tilt = Math.hypot(input.value('aim.right'), input.value('aim.up'))
        if (tilt > TILT_TO_AIM) {
          aimsByMouse = false
          aim[craft] = headingOf(input.value('aim.right'), -input.value('aim.up'))
        } else if (aimsByMouse) aim[craft] = headingToMouse(app, craft, ray)
        x[craft] = input.value('right')
        z[craft] = -input.value('up')
        fire[craft] = Number(isDown('fire') || tilt > TILT_TO_FIRE)
        dash[craft] = Number(isDown('dash'))
      },
    })
  },
})
