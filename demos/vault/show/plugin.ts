import { definePlugin, particlesPlugin, vertexLightingPlugin } from 'colonnade'
import { showEffects } from './effects.ts'
import { followThief } from './eyes.ts'
import { showMoods, spreadSight, swingLimbs } from './guards.ts'
import { flicker, twirl } from './ornaments.ts'

/** All that moves only to be seen. The rules do not know that it is there. */
export const show = definePlugin({
  name: 'show',
  start(app) {
    app.use(vertexLightingPlugin).use(particlesPlugin)
    showEffects(app)
    for (const system of [followThief(app), swingLimbs, spreadSight, showMoods, flicker, twirl]) app.addSystem(system)
  },
})
