import { vec3 } from 'gl-matrix'
import { toColor } from '../../ecs/color.ts'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { type Lighting, MOST_DIRECTIONAL_LIGHTS } from '../../render/frame.ts'
import { worldMatrix } from '../transform/pose.ts'
import { DEFAULT_ENVIRONMENT, Environment, Light } from './components.ts'

/** Collects the world's lights and surroundings in the form that the renderer takes. */
export class LightGatherer implements Lighting {
  readonly background = new Float32Array(4)
  readonly ambient = new Float32Array(4)
  readonly directional = new Float32Array(MOST_DIRECTIONAL_LIGHTS * 8)
  directionalCount = 0
  private readonly defaultBackground = toColor(DEFAULT_ENVIRONMENT.background)
  private readonly defaultAmbient = toColor(DEFAULT_ENVIRONMENT.ambient)
  private readonly matrix = new Float32Array(16)
  private readonly towards = new Float32Array(3)

  update(world: World, alpha: number): void {
    const { matrix, towards } = this
    const environments = world.store(Environment)
    const environment = world.first(Environment)
    if (environment === null) {
      this.background.set(this.defaultBackground)
      this.ambient.set(this.defaultAmbient)
    } else {
      copyColor(this.background, 0, environments.background, environment, 1)
      copyColor(this.ambient, 0, environments.ambient, environment, 1)
    }

    const lights = world.store(Light)
    const entities = world.query(Light)
    this.directionalCount = Math.min(entities.length, MOST_DIRECTIONAL_LIGHTS)
    for (let index = 0; index < this.directionalCount; index++) {
      const entity = entities[index]
      worldMatrix(world, entity, matrix, alpha)
      vec3.normalize(towards, vec3.set(towards, matrix[8], matrix[9], matrix[10]))
      this.directional.set(towards, index * 8)
      copyColor(this.directional, index * 8 + 4, lights.color, entity, lights.intensity[entity])
    }
  }
}

type ColorColumns = Store<typeof Light.schema>['color']

function copyColor(out: Float32Array, start: number, { r, g, b }: ColorColumns, entity: Entity, gain: number): void {
  out[start] = r[entity] * gain
  out[start + 1] = g[entity] * gain
  out[start + 2] = b[entity] * gain
}
