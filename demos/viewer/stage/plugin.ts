import {
  Camera,
  definePlugin,
  disc,
  type Entity,
  Environment,
  Light,
  lookRotation,
  Mesh,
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
import { viewpoint } from './framing.ts'
import { dimOwnLights, MOST_LUX } from './own-lights.ts'
import { floorMaterial, KEY, studioSky } from './studio.ts'

const FOV = 0.6
const SUN_LUX = 1.5
/** In radii of the model, as is every length here, so that a screw looks as good as a mountain. */
const FLOOR_RADIUS = 2.2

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
    const environment = { sky: studioSky(), showSky: false, background: '#434957' }
    const surroundings = world.spawn()
    const rotation = lookRotation([0, 0, 0, 1], vec3.negate([0, 0, 0], KEY))
    const sun = world.spawn(Transform({ rotation }))
    const ground = Mesh({ geometry: disc({ radius: FLOOR_RADIUS }), material: floorMaterial(), castShadow: false })
    const floor = world.spawn(Transform())
    let shown: Entity | null = null
    let radius = 1

    function setUp(): void {
      world.add(surroundings, Environment(environment))
      world.add(sun, Light({ shadows: true, shadowSoftness: 2 }))
      world.add(floor, ground)
    }

    function clear(): void {
      if (shown === null) return
      world.despawn(shown)
      shown = null
      world.remove(surroundings, Environment)
      world.remove(sun, Light)
      world.remove(floor, Mesh)
      world.set(orbiter, OrbitController, { enabled: false })
    }

    function frame(half: Vec3): void {
      const { clientWidth, clientHeight } = app.canvas ?? { clientWidth: 1, clientHeight: 1 }
      world.set(orbiter, Transform, { position: viewpoint(half, FOV, clientWidth / clientHeight || 1) })
      world.set(orbiter, OrbitController, { target: [0, 0, 0], minDistance: radius / 100, maxDistance: radius * 50 })
      // Just under the model, whose own floor it would otherwise flicker through.
      world.set(floor, Transform, { position: [0, -half[1] - radius / 500, 0], scale: [radius, radius, radius] })
    }

    /** The studio gives way to the model's own lights, but never leaves it in the dark. */
    function light(): void {
      world.set(sun, Light, { intensity: 0 })
      const share = 1 - (0.65 * dimOwnLights(world)) / MOST_LUX
      world.set(sun, Light, { intensity: SUN_LUX * share })
      world.set(surroundings, Environment, { skyIntensity: share })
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
        const reach = radius * (FLOOR_RADIUS + 1)
        cameras.near[orbiter] = Math.max(distance - reach, distance / 200, radius / 1000)
        cameras.far[orbiter] = distance + reach
        lights.shadowDistance[sun] = distance + reach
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
        if (shown === null) setUp()
        else world.despawn(shown)
        shown = spawned
        // A lone point has no size to go by.
        if (vec3.length(half) === 0) half.fill(0.5)
        radius = vec3.length(half)
        frame(half)
        light()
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
      setSky(sky) {
        Object.assign(environment, { sky, showSky: true })
        if (shown !== null) world.set(surroundings, Environment, environment)
      },
    }
  },
})
