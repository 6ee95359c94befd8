import { definePlugin, keepResource } from 'colonnade'
import { shell } from '../../shared/shell/plugin.ts'
import { createTerrain } from '../land/terrain.ts'
import { dodgeTrunks, keepOffWalls } from './collide.ts'
import { bindControls } from './controls.ts'
import { directGame, passTime } from './director.ts'
import { bark, breathe, steerDog } from './dog.ts'
import { flock, heedBarks } from './flock.ts'
import { countSheep } from './fold.ts'
import { Game } from './state.ts'
import { stand, walk } from './walk.ts'

/** Animals have weight, and are drawn between steps, so they need no more than this. */
export const FIXED_STEP = 1 / 30

/** The land and the rules. They touch no DOM and need no camera, so they also run in Node. */
export const highlands = definePlugin({
  name: 'highlands',
  requires: [shell],
  start(app) {
    const { input, world } = app
    bindControls(input)
    keepResource(world, Game)
    world.spawn(createTerrain())

    const rules = [
      steerDog(input),
      breathe,
      bark(input),
      flock(),
      walk,
      keepOffWalls,
      dodgeTrunks(),
      stand,
      countSheep,
      passTime,
    ]
    for (const rule of rules) app.addSystem({ ...rule, phase: 'fixedUpdate' })
    heedBarks(app)
    directGame(app)
  },
})
