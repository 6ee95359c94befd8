import { Bloom, definePlugin, sequencesPlugin } from 'colonnade'
import { flyBirds } from './birds.ts'
import { swingCrane, turnBillboards } from './camera.ts'
import { Bird, Crane, Daylight, Prop } from './components.ts'
import { lightTheDay } from './daylight.ts'
import { createProps } from './props.ts'
import { reflect } from './reflections.ts'

/** An empty sea, and all that the script may name. */
export const stage = definePlugin({
  name: 'stage',
  requires: [sequencesPlugin],
  start(app) {
    const { world } = app
    const { variables } = app.service(sequencesPlugin)
    world.register(Bird, Bloom, Crane, Daylight, Prop)
    for (const [name, prefab] of Object.entries(createProps())) variables.set(name, prefab)

    app.addSystem(swingCrane(app.view))
    app.addSystem(turnBillboards)
    app.addSystem(flyBirds)
    app.addSystem(lightTheDay(world))
    app.addSystem(reflect(world))
  },
})
