import {
  Camera,
  createStudio,
  definePlugin,
  type Entity,
  Environment,
  framingOf,
  Light,
  type Model,
  type ModelMeasures,
  ModelPart,
  Name,
  OrbitController,
  type Sky,
  Transform,
  type Vec3,
  worldPosition,
} from 'colonnade'
import { vec3 } from 'gl-matrix'

const FOV = 0.6
/** How far the studio's floor reaches, with some to spare, in radii of the model. */
const REACH = 3.2

export interface Stage {
  /** Replaces the model, and frames and lights it. Of the cameras to choose from, the viewer's own is first.
   * `makeRoom` is called once the model has spawned. */
  show(
    model: Model,
    bounds: ModelMeasures['bounds'],
    makeRoom: () => void,
  ): { spawned: Entity; cameras: { name: string; entity: Entity }[] }
  lookThrough(camera: Entity): void
  /** Takes away the model and the studio, until the next is shown. */
  clear(): void
  setSky(sky: Sky): void
}

/** A studio that fits itself around one model, with the middle of the model at the origin. */
export const stagePlugin = definePlugin({
  name: 'stage',
  start(app): Stage {
    const { world } = app
    const orbiter = world.spawn(Camera({ fov: FOV }), OrbitController())
    const studio = createStudio(world)
    let shown: Entity | null = null
    let sky: Sky | undefined
    let radius = 1

    function clear(): void {
      if (shown === null) return
      world.despawn(shown)
      shown = null
      studio.clear()
      world.set(orbiter, OrbitController, { enabled: false })
    }

    function frame(bounds: ModelMeasures['bounds']): void {
      const { clientWidth, clientHeight } = app.canvas ?? { clientWidth: 1, clientHeight: 1 }
      const framing = framingOf(bounds, FOV, clientWidth / clientHeight || 1)
      radius = framing.radius
      world.set(orbiter, Transform, { position: framing.position })
      world.set(orbiter, OrbitController, { target: [0, 0, 0], minDistance: radius / 100, maxDistance: radius * 50 })
    }

    function hangSky(): void {
      if (sky && shown !== null) world.set(studio.surroundings, Environment, { sky, showSky: true })
    }

    function lookThrough(chosen: Entity): void {
      for (const camera of world.query(Camera))
        world.set(camera, Camera, { active: camera === chosen, toneMapping: 'neutral' })
      world.set(orbiter, OrbitController, { enabled: chosen === orbiter })
    }

    const cameras = world.store(Camera)
    const lights = world.store(Light)
    const eye: Vec3 = [0, 0, 0]
    app.addSystem({
      name: 'fit-depth',
      phase: 'postUpdate',
      after: ['orbit'],
      before: ['transform'],
      // Depth and shadows are only as sharp as their range is short.
      run() {
        const distance = vec3.length(worldPosition(world, orbiter, eye))
        const reach = radius * REACH
        cameras.near[orbiter] = Math.max(distance - reach, distance / 200, radius / 1000)
        cameras.far[orbiter] = distance + reach
        lights.shadowDistance[studio.sun] = distance + reach
      },
    })

    return {
      show(model, { min, max }, makeRoom) {
        const half: Vec3 = [0, 0, 0]
        vec3.scale(half, vec3.subtract(half, max, min), 0.5)
        const position = half.map((side, axis) => side - max[axis])
        // First, since spawning can fail, and the old model should then stay.
        const spawned = world.spawn(model, Transform({ position }))
        makeRoom()
        if (shown !== null) world.despawn(shown)
        shown = spawned
        const centred = { min: half.map((side) => -side) as Vec3, max: half }
        frame(centred)
        studio.fit(centred)
        hangSky()
        lookThrough(orbiter)
        // Ids are recycled, so a query's order is not the file's.
        const { node } = world.store(ModelPart)
        const asInFile = world.query(Camera, ModelPart).toSorted((a, b) => node[a] - node[b])
        const own = asInFile.map((entity, index) => ({
          name: world.has(entity, Name) ? world.get(entity, Name).value : `Camera ${index + 1}`,
          entity,
        }))
        return { spawned, cameras: [{ name: 'Orbit', entity: orbiter }, ...own] }
      },
      lookThrough,
      clear,
      setSky(chosen) {
        sky = chosen
        hangSky()
      },
    }
  },
})
