import type { ServiceKey } from '../../../ecs/plugin.ts'
import type { Runtime } from '../../../ecs/runtime.ts'
import type { Entity } from '../../../ecs/schema.ts'
import type { Site } from '../../terrain/site.ts'
import type { Sites } from '../../terrain/sites.ts'

const TERRAINS = { name: 'terrain' } as ServiceKey<Sites>

/** The terrain of an entity, if it has a sound one. Found by name, so that physics does not bring the code of terrains. */
export function siteOf(app: Runtime, entity: Entity): Site | undefined {
  const { world } = app
  const component = world.registry.componentNamed.get('Terrain')
  if (!component || !world.has(entity, component)) return
  const site = app.service(TERRAINS).of(entity)
  try {
    return site.description && site
  } catch {
    // Its own system reports what is wrong with it.
    return
  }
}
