import { vec3 } from 'gl-matrix'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Bounds } from '../../geometry/bounds.ts'
import { disc } from '../../geometry/round-shapes.ts'
import { Environment, Light } from '../../systems/light/components.ts'
import { Transform } from '../../systems/transform/components.ts'
import { lookRotation } from '../../systems/transform/look-at.ts'
import { Mesh } from '../../systems/visibility/components.ts'
import { dimOwnLights, MOST_LUX } from './own-lights.ts'
import { floorMaterial, KEY, studioSky } from './props.ts'
import { extentOf } from './viewpoint.ts'

const SUN_LUX = 1.5
/** In radii of the model, as is every length here, so that a screw looks as good as a mountain. */
const FLOOR_RADIUS = 2.2

/** Soft lamps, a sun and a floor, in which any model looks well. */
export interface Studio {
  /** It has the `Environment` while the studio stands. */
  readonly surroundings: Entity
  readonly sun: Entity
  /** Sets it up around a box. Lights that came with models are dimmed until they suit the screen. */
  fit(bounds: Pick<Bounds, 'min' | 'max'>): void
  /** Takes it down until the next `fit`. */
  clear(): void
}

/** Makes a studio in which to show models. Nothing of it is seen until `fit`. */
export function createStudio(world: World): Studio {
  const environment = { sky: studioSky(), showSky: false, background: '#434957' }
  const ground = Mesh({ geometry: disc({ radius: FLOOR_RADIUS }), material: floorMaterial(), castShadow: false })
  const surroundings = world.spawn()
  const sun = world.spawn(Transform({ rotation: lookRotation([0, 0, 0, 1], vec3.negate([0, 0, 0], KEY)) }))
  const floor = world.spawn(Transform())

  function clear(): void {
    if (!world.has(floor, Mesh)) return
    world.remove(surroundings, Environment)
    world.remove(sun, Light)
    world.remove(floor, Mesh)
  }

  function fit(bounds: Pick<Bounds, 'min' | 'max'>): void {
    const { middle, half } = extentOf(bounds)
    const radius = vec3.length(half)
    // Just under the model, whose own floor it would otherwise flicker through.
    const position = [middle[0], middle[1] - half[1] - radius / 500, middle[2]]
    world.set(floor, Transform, { position, scale: [radius, radius, radius] })
    clear()
    // The studio gives way to the model's own lights, but never leaves it in the dark.
    const share = 1 - (0.65 * dimOwnLights(world)) / MOST_LUX
    world.add(surroundings, Environment({ ...environment, skyIntensity: share }))
    world.add(sun, Light({ intensity: SUN_LUX * share, shadows: true, shadowSoftness: 2 }))
    world.add(floor, ground)
  }

  return { surroundings, sun, fit, clear }
}
