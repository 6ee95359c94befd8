import {
  animationPlugin,
  Camera,
  definePlugin,
  type Entity,
  FlyController,
  framingOf,
  InSector,
  lookAt,
  type ModelMeasures,
  measureEntity,
  Name,
  OrbitController,
  type SceneFile,
  Sector,
  type SpawnedScene,
  Transform,
} from 'colonnade'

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
    function overlook(root: Entity, bounds: ModelMeasures['bounds']): Entity {
      const { position, target, radius } = framingOf(bounds, FOV, 1)
      const depths = { near: Math.min(0.1, radius / 10), far: Math.max(1000, 10 * radius) }
      const camera = world.spawn(Transform({ position }), Camera({ fov: FOV, ...depths }))
      lookAt(world, camera, target)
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
