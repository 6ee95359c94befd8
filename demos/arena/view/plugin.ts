import { definePlugin, Environment, Light, lookAt, Mesh, Transform } from 'colonnade'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { followCraft } from './camera.ts'
import { fade, noticeOwnDeeds, noticeShots, showEffects } from './effects.ts'
import { dress, poseCraft, posePrizes } from './looks.ts'

/** Shows the replicated components, and changes none. It cannot tell whether a server or the page runs the rules. */
export const view = definePlugin({
  name: 'arena-view',
  start(app) {
    const { world } = app
    world.spawn(Environment({ background: PALETTE.night }))
    const moon = world.spawn(Transform({ position: [-5, 8, 3] }), Light({ color: '#b4c2ff', intensity: 2.6 }))
    lookAt(world, moon, [0, 0, 0])
    for (const model of world.resource(Models).scenery) world.spawn(Mesh(model))

    showEffects(app)
    for (const system of [noticeOwnDeeds, noticeShots, dress, poseCraft, posePrizes, followCraft(app), fade]) {
      app.addSystem(system)
    }
  },
})
