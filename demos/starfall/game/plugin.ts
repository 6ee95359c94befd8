import { definePlugin, Emitter, fixedSequencesPlugin, keepResource, Light, libraryOf, type World } from 'colonnade'
import { shell } from '../../shared/shell/plugin.ts'
import { nameModels } from '../art/materials.ts'
import { Models } from '../art/models.ts'
import { Effects } from '../art/particles.ts'
import { fitArena, shakeCamera, shakeOnImpacts, spawnCamera } from './camera.ts'
import { clearDead, hitShip } from './combat.ts'
import * as components from './components.ts'
import { bindControls } from './controls.ts'
import { directGame, keepTime } from './director.ts'
import { gatherDust } from './dust.ts'
import { coolFlashes, fade, showEffects } from './effects.ts'
import { fireGuns, launchAttacks } from './enemies.ts'
import { move, spin } from './motion.ts'
import { choosePod, collectCells } from './pickups.ts'
import { guideSeekers, spreadBlasts, strikeBolts, whirlBlades } from './projectiles.ts'
import { attendQueen, moveQueen } from './queen.ts'
import { sweepRadar } from './radar.ts'
import { flyShip, showGrace, steerShip } from './ship.ts'
import { Arena, Game } from './state.ts'
import { flyMotes, hatchMotes } from './swarm.ts'
import { fireNova, fireWeapons } from './weapons.ts'

/** One fixed step of the game, in order. The shell's orders and the sequences go before them all. */
const RULES = [
  [keepTime, steerShip, flyShip, moveQueen, fireGuns, hatchMotes, flyMotes, move, spin],
  [sweepRadar, fireWeapons, fireNova, strikeBolts, guideSeekers, whirlBlades, spreadBlasts, hitShip, clearDead],
  [collectCells, choosePod, gatherDust, showGrace, coolFlashes, fade],
].flat()

/** The whole game but for its page, sound and backdrop. It touches no DOM, so it also runs in Node. */
export const starfall = definePlugin({
  name: 'starfall',
  requires: [shell, fixedSequencesPlugin],
  start(app) {
    bindControls(app.input)
    keepGame(app.world)
    spawnCamera(app.world)
    app.addSystem(fitArena(app.view))
    for (const rule of RULES) app.addSystem({ ...rule, phase: 'fixedUpdate' })
    app.addSystem(shakeCamera)

    directGame(app)
    launchAttacks(app)
    attendQueen(app)
    showEffects(app)
    shakeOnImpacts(app)
  },
})

/** What saves and replays have to know. */
function keepGame(world: World): void {
  world.register(...Object.values(components), Emitter, Light)
  nameModels(world, world.resource(Models))
  for (const [name, effect] of Object.entries(world.resource(Effects))) libraryOf(world).define(name, effect)
  keepResource(world, Game, { unhashed: ['shake'] })
  keepResource(world, Arena, { role: 'input' })
}
