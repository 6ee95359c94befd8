import { definePlugin, fixedSequencePlugin, keepResource, type World } from 'colonnade'
import { shell } from '../../shared/shell/plugin.ts'
import { launchAttacks } from './attacks.ts'
import { fitArena, shakeCamera, shakeOnImpacts, spawnCamera } from './camera.ts'
import { collectCells, destroyEnemies, hitEnemies, hitShip, spreadBlasts } from './combat.ts'
import * as components from './components.ts'
import { bindControls } from './controls.ts'
import { directGame } from './director.ts'
import { coolFlashes, fade, showEffects } from './effects.ts'
import { aimGunners } from './enemies.ts'
import { move, spin } from './motion.ts'
import { skipOpening } from './opening.ts'
import { flyShip, showGrace, steerShip, trailExhaust } from './ship.ts'
import { Arena, Game } from './state.ts'
import { flock } from './swarm.ts'
import { fireGun, fireNova } from './weapons.ts'

/** One fixed step of the game, in order. The sequences go before them all. */
const RULES = [
  skipOpening,
  steerShip,
  flyShip,
  trailExhaust,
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

/** The whole game but for its page, sound and backdrop. It touches no DOM, so it also runs in Node. */
export const starfall = definePlugin({
  name: 'starfall',
  requires: [shell, fixedSequencePlugin],
  start(app) {
    bindControls(app.input)
    keepGame(app.world)
    spawnCamera(app.world)
    app.addSystem(fitArena(app.view))
    for (const rule of RULES) app.addSystem({ ...rule, phase: 'fixedUpdate' })
    app.addSystem(shakeCamera)

    directGame(app)
    launchAttacks(app)
    showEffects(app)
    shakeOnImpacts(app)
  },
})

/** What snapshots and replays have to know. */
function keepGame(world: World): void {
  world.register(...Object.values(components))
  keepResource(world, Game, { unhashed: ['shake'] })
  keepResource(world, Arena, { role: 'input' })
}
