import {
  assetsPlugin,
  collectionsPlugin,
  definePlugin,
  fixedCollectionsPlugin,
  fixedTriggersPlugin,
  keepResource,
  libraryOf,
  sectorsPlugin,
  sequencesPlugin,
} from 'colonnade'
import { physicsPlugin } from 'colonnade/physics'
import { shell } from '../../shared/shell/plugin.ts'
import * as components from './components.ts'
import { bindControls } from './controls.ts'
import { obeyLevel } from './director.ts'
import { directGuards } from './guards.ts'
import { Heist, keepTime } from './heist.ts'
import { breakPots, handleProps } from './props.ts'
import { buildRooms } from './rooms.ts'
import { hearNoises, watch } from './senses.ts'
import { collectFinds, lookAbout, walk } from './thief.ts'

const RULES = [buildRooms, keepTime, lookAbout, walk, handleProps, watch, directGuards]

/** The rules, which touch no DOM. `art` is what the level's files name. Load physics first, and call `openLevel` after. */
export function vault(art: ReadonlyMap<string, object>) {
  return definePlugin({
    name: 'vault',
    requires: [shell],
    start(app) {
      const { world } = app
      bindControls(app.input)
      world.register(...Object.values(components))
      keepResource(world, Heist)
      for (const [name, object] of art) libraryOf(world).define(name, object)

      // A fixed step runs in this order: the level's sequences, the rules, and then what follows from moving.
      app.use(assetsPlugin).use(sequencesPlugin).use(collectionsPlugin).use(fixedCollectionsPlugin)
      for (const rule of RULES) app.addSystem({ ...rule, phase: 'fixedUpdate' })
      app.use(physicsPlugin).use(sectorsPlugin).use(fixedTriggersPlugin)

      obeyLevel(app)
      collectFinds(app)
      breakPots(app)
      hearNoises(app)
    },
  })
}
