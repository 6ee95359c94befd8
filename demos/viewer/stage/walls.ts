import {
  createHit,
  definePlugin,
  type Entity,
  FlyController,
  InSector,
  inputPlugin,
  sectorsPlugin,
  spatialPlugin,
  Transform,
  type Vec3,
  worldPosition,
} from 'colonnade'
import { vec3 } from 'gl-matrix'

/** The metres that are kept from a wall, so that the near plane stays clear of it. */
const CLEARANCE = 0.2
/** A corner has three walls. */
const MOST_SLIDES = 3

/** Slides a flying camera along the walls of its sector, so that it leaves by portals. Boosting goes through them. */
export const wallsPlugin = definePlugin({
  name: 'walls',
  requires: [sectorsPlugin, spatialPlugin],
  start(app) {
    const { world } = app
    const input = app.service(inputPlugin)
    const sectors = app.service(sectorsPlugin)
    const spatial = app.service(spatialPlugin)
    const { position } = world.store(Transform)
    const { enabled } = world.store(FlyController)
    const ray = { origin: [0, 0, 0] as Vec3, direction: [0, 0, 0] as Vec3 }
    const move: Vec3 = [0, 0, 0]
    const hit = createHit()
    const filter = (mesh: Entity) => sectors.of(mesh) === sectors.cameraSector
    const options = { far: 0, faces: 'front' as const, filter }
    let flier: Entity | undefined
    const isFlying = (entity: Entity) => enabled[entity]

    /** One that rides on something which is moved is left alone. */
    function isInWorldSpace(camera: Entity): boolean {
      const [x, y, z] = worldPosition(world, camera, move)
      return Math.hypot(x - position.x[camera], y - position.y[camera], z - position.z[camera]) < 1e-3
    }

    function slide(camera: Entity): void {
      vec3.subtract(move, vec3.set(move, position.x[camera], position.y[camera], position.z[camera]), ray.origin)
      for (let slides = 0; slides < MOST_SLIDES && vec3.length(move) > 0; slides++) {
        vec3.normalize(ray.direction, move)
        options.far = vec3.length(move) + 10 * CLEARANCE
        if (!spatial.castRay(ray, hit, options)) break
        const height = -hit.distance * vec3.dot(ray.direction, hit.normal)
        const excess = -vec3.dot(move, hit.normal) - Math.max(height - CLEARANCE, 0)
        if (excess <= 0) break
        vec3.scaleAndAdd(move, move, hit.normal, excess)
      }
      position.x[camera] = ray.origin[0] + move[0]
      position.y[camera] = ray.origin[1] + move[1]
      position.z[camera] = ray.origin[2] + move[2]
    }

    app.addSystem({
      name: 'note-flier',
      phase: 'postUpdate',
      before: ['fly'],
      run() {
        flier = world.query(FlyController, InSector).find(isFlying)
        if (flier !== undefined) vec3.set(ray.origin, position.x[flier], position.y[flier], position.z[flier])
      },
    })
    app.addSystem({
      name: 'stop-at-walls',
      phase: 'postUpdate',
      after: ['fly'],
      before: ['transform'],
      run() {
        if (flier !== undefined && !input.held('fly.boost') && isInWorldSpace(flier)) slide(flier)
      },
    })
  },
})
