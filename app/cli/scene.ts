import { type ModelMeasures, measureEntity } from '../../assets/model/measure.ts'
import type { SceneFile } from '../../assets/scene/scene-file.ts'
import { animationPlugin } from '../../systems/animation/plugin.ts'
import { Light } from '../../systems/light/components.ts'
import { Portal, Sector } from '../../systems/sector/plugin.ts'
import type { App } from '../app.ts'

export interface SceneFigures extends ModelMeasures {
  lights: number
  entities: number
  sectors: number
  portals: number
}

/** Spawns a scene in an empty app, and measures what is then there. */
export function measureScene(app: App, scene: SceneFile): SceneFigures {
  const { world } = app.use(animationPlugin)
  const root = world.spawn()
  scene.spawn(app, { parent: root })
  const all = [root]
  for (const entity of all) for (const child of world.childrenOf(entity)) all.push(child)
  return {
    ...measureEntity(world, root, app.service(animationPlugin)),
    lights: world.count(Light),
    // The root is not the file's.
    entities: all.length - 1,
    sectors: world.count(Sector),
    portals: world.count(Portal),
  }
}
