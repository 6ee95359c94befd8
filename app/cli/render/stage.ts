import { type ModelMeasures, measureEntity } from '../../../assets/model/measure.ts'
import { Model } from '../../../assets/model/model.ts'
import type { SceneFile } from '../../../assets/scene/scene-file.ts'
import { ColonnadeError, show } from '../../../ecs/errors.ts'
import { Name } from '../../../ecs/name.ts'
import type { Entity } from '../../../ecs/schema.ts'
import type { World } from '../../../ecs/world.ts'
import { animationPlugin } from '../../../systems/animation/plugin.ts'
import { Camera } from '../../../systems/camera/components.ts'
import { mainCamera } from '../../../systems/camera/main-camera.ts'
import { Environment, Light } from '../../../systems/light/components.ts'
import { Transform } from '../../../systems/transform/components.ts'
import { lookAt } from '../../../systems/transform/pose.ts'
import type { App } from '../../app.ts'
import { dimOwnLights } from '../../studio/own-lights.ts'
import { createStudio } from '../../studio/studio.ts'
import { framingOf } from '../../studio/viewpoint.ts'

const FOV = 0.6

/** Spawns a file in an empty app, adds the camera and the light that it lacks, and returns the camera. */
export function stage(app: App, asset: Model | SceneFile, aspect: number, cameraName?: string): Entity {
  const { world } = app.use(animationPlugin)
  const root = world.spawn()
  if (asset instanceof Model) world.setParent(world.spawn(asset), root)
  else asset.spawn(app, { parent: root })
  const { bounds } = measureEntity(world, root, app.service(animationPlugin))

  // In a fresh world, the order of ids is that of the file.
  const cameras = [...world.query(Camera)]
  const own = cameraName === undefined ? (mainCamera(world) ?? cameras[0]) : pick(world, cameras, cameraName)
  const camera = own ?? overlook(world, bounds, aspect)
  if (asset instanceof Model) {
    // A model says nothing of shadows or tone mapping, and its lights are in physical units.
    for (const light of world.query(Light)) world.set(light, Light, { shadows: true })
    world.set(camera, Camera, { toneMapping: 'neutral' })
    dimOwnLights(world)
  }
  if (world.count(Light) + world.count(Environment) === 0) createStudio(world).fit(bounds)
  app.step(0)
  return camera
}

function pick(world: World, cameras: readonly Entity[], wanted: string): Entity {
  const names = cameras.map((camera) => (world.has(camera, Name) ? world.get(camera, Name).value : undefined))
  const camera = cameras[names.indexOf(wanted)] ?? (/^\d+$/.test(wanted) ? cameras[Number(wanted)] : undefined)
  if (camera !== undefined) return camera
  const listed = names.slice(0, 12).map((name, index) => (name ? `${index} ${show(name)}` : index))
  const choice = names.length > 0 ? `${listed.join(', ')}${names.length > listed.length ? ' and more' : ''}` : 'none'
  throw new ColonnadeError('INVALID_ARGUMENT', `There is no camera ${show(wanted)}. The file has ${choice}.`)
}

function overlook(world: World, bounds: ModelMeasures['bounds'], aspect: number): Entity {
  const { position, target, radius } = framingOf(bounds, FOV, aspect)
  const distance = Math.hypot(...position.map((part, axis) => part - target[axis]))
  const lens = Camera({ fov: FOV, near: distance / 100, far: distance + 4 * radius, toneMapping: 'neutral' })
  const camera = world.spawn(Transform({ position }), lens)
  lookAt(world, camera, target)
  return camera
}
