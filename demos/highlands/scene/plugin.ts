import { animationPlugin, Cosmetic, definePlugin, Mesh, Static, Transform, type World } from 'colonnade'
import { LOOKS } from '../art/looks.ts'
import { bothy, fold } from '../art/steading.ts'
import { highlands } from '../game/plugin.ts'
import { groundIn } from '../game/state.ts'
import { BOTHY, FOLD } from '../land/glen.ts'
import { dressAnimals, moveLegs } from './animals.ts'
import { raiseAurora } from './aurora.ts'
import { followDog } from './camera.ts'
import { turnSky } from './daylight.ts'
import { scaleDetail } from './detail.ts'
import { kickUpDust, lightBeacon, showEffects } from './effects.ts'
import { markLure, rippleBarks } from './rings.ts'

/** All that is seen of the game, which does not know that it is there. */
export const scene = definePlugin({
  name: 'scene',
  requires: [highlands, animationPlugin],
  start(app) {
    const { world } = app
    buildSteading(world)
    lightBeacon(world)
    showEffects(app)
    const systems = [
      dressAnimals(app),
      moveLegs,
      kickUpDust(world),
      markLure(app),
      rippleBarks(app),
      followDog(app),
      scaleDetail(app),
      turnSky(world),
      raiseAurora(world),
    ]
    for (const system of systems) app.addSystem(system)
  },
})

function buildSteading(world: World): void {
  const { x, z } = BOTHY
  const pose = Transform({ position: [x, groundIn(world).heightAt(x, z), z], rotation: [0, -0.15, 0, 1] })
  world.spawn(pose, Mesh({ geometry: bothy(), material: LOOKS.solid }), Static, Cosmetic)
  world.spawn(
    Transform({ position: [0, FOLD.level, 0] }),
    Mesh({ geometry: fold(), material: LOOKS.solid }),
    Static,
    Cosmetic,
  )
}
