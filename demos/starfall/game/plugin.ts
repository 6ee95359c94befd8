import { definePlugin } from 'colonnade'
import { fitArena, shakeCamera, spawnCamera } from './camera.ts'
import { collectCells, destroyEnemies, hitEnemies, hitShip, spreadBlasts } from './combat.ts'
import { bindControls } from './controls.ts'
import { coolFlashes, fade } from './effects.ts'
import { aimGunners } from './enemies.ts'
import { move, spin } from './motion.ts'
import { switchScreens } from './screens.ts'
import { flyShip, showGrace, steerShip } from './ship.ts'
import { flock } from './swarm.ts'
import { runWaves } from './waves.ts'
import { fireGun, fireNova } from './weapons.ts'

/** One fixed step of the game, in order. */
const RULES = [
  runWaves,
  steerShip,
  flyShip,
  fireGun,
  fireNova,
  aimGunners,
  flock,
  move,
  spin,
  hitEnemies,
  spreadBlasts,
  destroyEnemies,
  collectCells,
  hitShip,
  showGrace,
  coolFlashes,
  fade,
]

/** The whole game but for its page and backdrop. It touches no DOM, so it also runs in Node. */
export const starfall = definePlugin({
  name: 'starfall',
  start(app) {
    bindControls(app.input)
    spawnCamera(app.world)
    app.addSystem(fitArena(app.view))
    app.addSystem(switchScreens)
    for (const rule of RULES) app.addSystem({ ...rule, phase: 'fixedUpdate' })
    app.addSystem(shakeCamera)
  },
})
