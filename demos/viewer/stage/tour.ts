import {
  animationPlugin,
  Camera,
  definePlugin,
  type Entity,
  FlyController,
  InSector,
  lookRotation,
  type ModelMeasures,
  measureEntity,
  Name,
  OrbitController,
  type SceneFile,
  Sector,
  type SpawnedScene,
  Transform,
  type Vec3,
} from 'colonnade'
import { vec3 } from 'gl-matrix'
import { viewpoint } from './framing.ts'

const FOV = 1

export interface Tour {
  /** Replaces the scene. Of its cameras, the one that it starts at is first. */
  show(scene: SceneFile): { measures: ModelMeasures; cameras: { name: string; entity: Entity }[] }
  lookThrough(camera: Entity): void
  clear(): void
}

/** Shows a scene in its own light, and lets the visitor fly from any of its cameras. */
export const tourPlugin = definePlugin({
  name: 'tour',
  start(app): Tour {
    const { world } = app
    let shown: { root: Entity; spawned: SpawnedScene } | undefined

    function clear(): void {
      shown?.spawned.despawn()
      if (shown) world.despawn(shown.root)
      shown = undefined
    }

    /** What is shown goes only once this has worked. */
    function replace(scene: SceneFile): Entity {
      const root = world.spawn(Transform())
      try {
        const spawned = scene.spawn(app, { parent: root })
        clear()
        shown = { root, spawned }
        return root
      } catch (error) {
        world.despawn(root)
        throw error
      }
    }

    /** For a scene that has no camera. */
    function overlook(root: Entity, { min, max }: ModelMeasures['bounds']): Entity {
      const half = min.map((low, axis) => Math.max((max[axis] - low) / 2, 0.5)) as Vec3
      const back = viewpoint(half, FOV, 1)
      const position = back.map((offset, axis) => offset + (min[axis] + max[axis]) / 2)
      const rotation = lookRotation([0, 0, 0, 1], vec3.negate([0, 0, 0], back))
      const far = Math.max(1000, 4 * vec3.length(back))
      const camera = world.spawn(Transform({ position, rotation }), Camera({ fov: FOV, far }))
      world.setParent(camera, root)
      return camera
    }

    function lookThrough(chosen: Entity): void {
      for (const camera of world.query(Camera)) world.set(camera, Camera, { active: camera === chosen })
      for (const flier of world.query(FlyController)) world.set(flier, FlyController, { enabled: flier === chosen })
      if (!world.has(chosen, FlyController) && !world.has(chosen, OrbitController))
        world.add(chosen, FlyController({ speed: 4 }))
      if (world.count(Sector) > 0 && !world.has(chosen, InSector)) world.add(chosen, InSector())
    }

    return {
      show(scene) {
        const root = replace(scene)
        const measures = measureEntity(world, root, app.service(animationPlugin))
        const entities = [root]
        for (const entity of entities) for (const child of world.childrenOf(entity)) entities.push(child)
        const own = entities.filter((entity) => world.has(entity, Camera))
        const { active } = world.store(Camera)
        const ordered =
          own.length > 0 ? own.toSorted((a, b) => active[b] - active[a]) : [overlook(root, measures.bounds)]
        const cameras = ordered.map((entity, index) => ({
          name: world.has(entity, Name) ? world.get(entity, Name).value : `Camera ${index + 1}`,
          entity,
        }))
        lookThrough(ordered[0])
        return { measures, cameras }
      },
      lookThrough,
      clear,
    }
  },
})
