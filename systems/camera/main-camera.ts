import type { Resource } from '../../ecs/resource.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Camera } from './components.ts'

/** Viewports bring a rule of their own. */
export const CameraRule: Resource<(world: World) => Entity | null> = {
  name: 'CameraRule',
  create: () => firstActive,
  saved: false,
}

/** The camera of `app.view`, which also hears, and has terrain around it. */
export function mainCamera(world: World): Entity | null {
  return world.resource(CameraRule)(world)
}

function firstActive(world: World): Entity | null {
  for (const entity of world.query(Camera)) if (world.store(Camera).active[entity]) return entity
  return null
}
